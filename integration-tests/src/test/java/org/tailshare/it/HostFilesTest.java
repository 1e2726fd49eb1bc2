package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.InputException;
import org.tailshare.api.Plugin;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

/** What a host reads and writes through the runner. */
class HostFilesTest {
    @TempDir
    Path folder;

    private static void assertSame(Result stored, Result run) {
        assertThat(stored.risks()).isEqualTo(run.risks());
        assertThat(stored.splits()).isEqualTo(run.splits());
        assertThat(stored.tailFactors()).isEqualTo(run.tailFactors());
        assertThat(List.of(
                        stored.warnings(),
                        stored.notes(),
                        stored.diagnostics(),
                        stored.controlTotals(),
                        stored.versions()))
                .isEqualTo(
                        List.of(run.warnings(), run.notes(), run.diagnostics(), run.controlTotals(), run.versions()));
    }

    @Test
    void aResultIsWrittenAndReadBackWhole() throws IOException {
        Result result = Jobs.run(Jobs.gaussian(Jobs.smallBook(), Map.of())
                .estimator("importance-sampling", Map.of("scenarios", 4096))
                .measure("el", Map.of())
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of("by", List.of("region", "desk")))
                .decomposition("hoeffding", Map.of()));
        List<Path> files = Jobs.TAILSHARE.write(result, folder.resolve("new"));
        assertThat(files)
                .allMatch(Files::isRegularFile)
                .map(file -> file.getFileName().toString())
                .contains("report.html", "results.xlsx", "measures.csv");
        Result stored = Tailshare.readResult(folder.resolve("new/results.json"));
        assertSame(stored, result);
        assertThatThrownBy(stored::distribution).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> Jobs.TAILSHARE.write(stored, folder)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void theReleasesResultsAreRead() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".results.json"))
                            .map(Tailshare::readResult))
                    .hasSizeGreaterThan(1)
                    .allSatisfy(Jobs::assertAddsUp);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "``|the file is empty",
                "{\"formatVersion\": 1,|line 1, column",
                "[]|there should be an object",
                "{\"formatVersion\": 2}|line 1, column 19: the format is version 2",
                "{\"formatVersion\": 1}|the key 'measures' is missing",
                "{\"formatVersion\": 1} {}|more after the end",
                "{\"formatVersion\": 1, \"measures\": [{\"measure\": \"el\", \"value\": \"1\"}]}|there should be a number"
            })
    void aDamagedResultIsRefusedWithItsPlace(String content, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("results.json"), content);
        assertThatThrownBy(() -> Tailshare.readResult(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("results.json")
                .hasMessageContaining(message);
    }

    @Test
    void aTableFromAPathIsReadAsAJobWouldAndItsRemarksReachTheResult() throws IOException {
        Path loans = Files.writeString(
                folder.resolve("loans.csv"),
                "id;Exposure;pd;lgd;sector\na;100,5;2%;1;A\nb;200;1%;1;B\nTotal;300,5;;;\n");
        Path matrix = Files.writeString(folder.resolve("sectors.csv"), ",A,B\nA,1,0.5\nB,0.5,1\n");
        Table book = Jobs.TAILSHARE.readTable(loans, Map.of("columns", Map.of("ead", "Exposure"), "totals", "skip"));
        Job job = Jobs.gaussian(
                        book, Map.of("rho", 0.2, "factor-correlation", Jobs.TAILSHARE.readTable(matrix, Map.of())))
                .measure("el", Map.of());
        Result result = Jobs.run(job);
        assertThat(result.risk("el").value()).isCloseTo(4.01, within(1e-6));
        assertThat(Stream.concat(result.notes().stream(), result.warnings().stream()))
                .anyMatch(note -> note.contains("loans.csv") && note.contains("total"));
        assertThatThrownBy(() -> Jobs.TAILSHARE.write(result, loans)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Jobs.TAILSHARE.readTable(folder.resolve("absent.csv"), Map.of()))
                .isInstanceOf(InputException.class);
    }

    @Test
    void aJobIsCheckedAndThePluginsAreListed() {
        assertThat(Jobs.TAILSHARE.check(Jobs.gaussian(Jobs.table("obligor,ead,pd", "n/a,1,0.01"), Map.of("rho", 0.2))
                        .measure("el", Map.of())))
                .anyMatch(warning -> warning.contains("names no borrower"));
        assertThatThrownBy(() -> Jobs.TAILSHARE.check(Jobs.gaussian(Jobs.smallBook(), Map.of())))
                .isInstanceOf(InputException.class);
        assertThat(Jobs.TAILSHARE.plugins()).map(Plugin::name).contains("gaussian", "tranches", "auto", "es", "euler");
    }

    @Test
    void noShippedJarReplacesAHostsXmlParser() throws IOException {
        try (Stream<Path> files = Files.walk(Command.HOME)) {
            List<Path> jars =
                    files.filter(file -> file.toString().endsWith(".jar")).toList();
            assertThat(jars).isNotEmpty();
            for (Path jar : jars) {
                try (JarFile archive = new JarFile(jar.toFile())) {
                    assertThat(archive.stream().map(JarEntry::getName))
                            .as("%s", jar)
                            .noneMatch(name -> name.matches("META-INF/services/(javax\\.xml|org\\.xml|org\\.w3c).*"));
                }
            }
        }
    }
}
