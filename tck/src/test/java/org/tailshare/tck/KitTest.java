package org.tailshare.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Plugin;
import org.tailshare.api.Table;
import org.tailshare.tck.rules.Rule;
import org.tailshare.tck.rules.Rulebook;

class KitTest {
    private static List<String> numbers(List<Verdict> verdicts, Verdict.Outcome outcome) {
        return verdicts.stream()
                .filter(verdict -> verdict.outcome() == outcome)
                .map(Verdict::number)
                .toList();
    }

    @Test
    void soundPluginsFailNoRuleAndTogetherPassEvery() {
        List<Verdict> verdicts = Stream.of(
                        new Sound.Model(),
                        new SoundLargeNames.UniformSeverity(),
                        new SoundLargeNames.Poisson(),
                        new SoundWrappers.Gaussian(),
                        new SoundWrappers.Downturn(),
                        new SoundWrappers.Covered(),
                        new SoundScaling(),
                        new SoundIndex(),
                        new Sound.Shortfall(),
                        new Sound.Enumerator(),
                        new Sound.Simulator(),
                        new SoundAllocation())
                .flatMap(plugin -> Kit.verify(plugin).stream())
                .toList();
        assertThat(verdicts)
                .filteredOn(verdict -> verdict.outcome() == Verdict.Outcome.FAIL)
                .isEmpty();
        assertThat(numbers(verdicts, Verdict.Outcome.PASS))
                .containsAll(Rulebook.all().stream().map(Rule::number).toList());
    }

    @Test
    void capabilityRulesDoNotApplyToABareSampler() {
        List<Verdict> verdicts = Kit.verify(new Sound.BareModel());
        assertThat(verdicts)
                .allMatch(verdict -> verdict.outcome()
                        == (verdict.number().matches("[12]\\.\\d")
                                ? Verdict.Outcome.PASS
                                : Verdict.Outcome.NOT_APPLICABLE));
    }

    @Test
    void anApproximationThatSaysSoGetsTheLooserTolerance() {
        assertThat(numbers(Kit.verify(EstimatorFlaws.approximation(1.01)), Verdict.Outcome.PASS))
                .contains("10.2");
    }

    @Test
    void aRefusedSampleFailsInsteadOfBeingSkipped() {
        Table noPd = Table.of("loans", List.of("id", "ead"), List.of(List.of("a", 1)));
        assertThat(numbers(Kit.verify(new Sound.Model(), Map.of(), Optional.of(noPd)), Verdict.Outcome.FAIL))
                .contains("2.1", "4.1");
    }

    @Test
    void aBrokenShouldFailsUnderJUnit() {
        PluginConformance suite = new PluginConformance() {
            @Override
            protected Plugin plugin() {
                return Tamper.with(new Sound.Shortfall(), "Plugin.summary", call -> "");
            }
        };
        DynamicTest test = suite.rules()
                .filter(rule -> rule.getDisplayName().startsWith("1.5 SHOULD"))
                .findFirst()
                .orElseThrow();
        assertThat(catchThrowable(test.getExecutable()::execute))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Write one line");
    }

    @Test
    @SuppressWarnings("unchecked") // A service is looked up by its raw type.
    void theServicePrintsALineForEachRuleAndCountsFailures() {
        ToIntBiFunction<Plugin, Consumer<String>> service =
                ServiceLoader.load(ToIntBiFunction.class).findFirst().orElseThrow();
        List<String> lines = new ArrayList<>();
        Plugin plugin = Tamper.with(new Sound.Shortfall(), "Plugin.summary", call -> "");
        // A proxy has no constructor without arguments, so it fails 1.1 too.
        assertThat(service.applyAsInt(plugin, lines::add)).isEqualTo(2);
        assertThat(lines)
                .hasSameSizeAs(Rulebook.of(plugin))
                .anyMatch(line -> line.matches("1\\.5 +SHOULD +fail .*"))
                .anyMatch(line -> line.matches("1\\.4 +MUST +not applicable .*"))
                .anyMatch(line -> line.matches("9\\.1 +MUST +pass .*"));
    }

    @Test
    void theSpecificationListsExactlyTheRules() throws IOException {
        Pattern row = Pattern.compile("^\\| (\\d+\\.\\d+) \\| (\\w+) \\| ([^|]+) \\|", Pattern.MULTILINE);
        assertThat(row.matcher(Files.readString(Path.of("../docs/specification.md")))
                        .results()
                        .map(match -> match.group(1) + " " + match.group(2) + " " + match.group(3)))
                .doesNotHaveDuplicates()
                .containsExactlyElementsOf(Rulebook.all().stream()
                        .map(rule -> rule.number() + " " + rule.strength() + " " + rule.title())
                        .toList());
    }
}
