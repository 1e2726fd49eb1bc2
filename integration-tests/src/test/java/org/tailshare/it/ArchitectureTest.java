package org.tailshare.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.tailshare");

    @ParameterizedTest
    @CsvSource({
        "api, ''",
        "numerics, org.tailshare.api org.apache.commons",
        "models.wrapping, org.tailshare.api",
        "loans, org.tailshare.api",
        "models.basel, org.tailshare.api org.tailshare.loans",
        "models.gaussian, org.tailshare.api org.tailshare.loans org.tailshare.numerics org.apache.commons.math3 org.ejml",
        "models.scenarios, org.tailshare.api",
        "models.creditriskplus, org.tailshare.api org.tailshare.loans org.tailshare.numerics",
        "estimators, org.tailshare.api org.tailshare.numerics org.apache.commons.math3",
        "decompositions, org.tailshare.api org.tailshare.numerics",
        "tck, org.tailshare.api org.junit.jupiter.api org.opentest4j",
        "launcher, org.tailshare.api",
        "runner, org.tailshare.api org.tailshare.loans com.google.inject jakarta.inject picocli de.siegmar org.snakeyaml tools.jackson me.tongfei org.dhatim javax.xml org.apache.poi org.ojalgo org.ddogleg org.ejml",
    })
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        String own = "org.tailshare." + module;
        String[] packages = Arrays.stream((own + " java org.jspecify " + allowed).split(" "))
                .map(name -> name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(own + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }

    @Test
    void theRunnersPackagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("org.tailshare.runner.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theEstimatorsPackagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("org.tailshare.estimators.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void eachStageOfSamplingUsesOnlyTheStagesBeforeIt() {
        String sampling = "org.tailshare.estimators.sampling";
        List<String> stages = Stream.of(
                        ".scenarios",
                        ".distribution",
                        ".aiming",
                        ".contributions",
                        ".convergence",
                        ".comparisons",
                        ".sharing",
                        "")
                .map(stage -> sampling + stage)
                .toList();
        classes()
                .that()
                .resideInAPackage(sampling + "..")
                .should()
                .resideInAnyPackage(stages.toArray(String[]::new))
                .check(CLASSES);
        for (int stage = 0; stage + 1 < stages.size(); stage++) {
            noClasses()
                    .that()
                    .resideInAPackage(stages.get(stage))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(stages.subList(stage + 1, stages.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void theEstimatorsRootHoldsNoClasses() {
        noClasses().should().resideInAPackage("org.tailshare.estimators").check(CLASSES);
    }

    @Test
    void onlyTheLauncherPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..launcher..", "..runner.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("..launcher..")
                .should()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void theApiStaysSmall() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().equals("org.tailshare.api")
                                && type.isTopLevelClass()
                                && java.lang.reflect.Modifier.isPublic(
                                        type.reflect().getModifiers())))
                .hasSizeBetween(4, 49);
    }

    @Test
    void pluginModulesExportNothingAndListTheirProvidersForTheClassPathToo() throws IOException {
        for (File folder : Command.HOME.resolve("plugins").toFile().listFiles()) {
            ModuleReference plugin = ModuleFinder.of(folder.toPath())
                    .find("org.tailshare." + folder.getName().replace('-', '.'))
                    .orElseThrow();
            assertThat(plugin.descriptor().exports()).isEmpty();
            assertThat(plugin.descriptor().provides()).isNotEmpty();
            try (var reader = plugin.open()) {
                for (ModuleDescriptor.Provides provides : plugin.descriptor().provides()) {
                    byte[] listed = reader.open("META-INF/services/" + provides.service())
                            .orElseThrow()
                            .readAllBytes();
                    assertThat(new String(listed, StandardCharsets.UTF_8).lines())
                            .containsExactlyElementsOf(provides.providers());
                }
            }
        }
    }
}
