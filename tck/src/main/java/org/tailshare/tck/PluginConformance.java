package org.tailshare.tck;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.tailshare.api.Plugin;
import org.tailshare.api.Table;
import org.tailshare.tck.fixtures.Portfolios;
import org.tailshare.tck.rules.Rulebook;
import org.tailshare.tck.rules.Sample;

/**
 * The specification as a JUnit suite. Extend it once for each provider:
 *
 * <pre>{@code
 * class MyModelTest extends PluginConformance {
 *     protected Plugin plugin() {
 *         return new MyModel();
 *     }
 * }
 * }</pre>
 */
public abstract class PluginConformance {
    /** Creates the suite. */
    protected PluginConformance() {}

    /** Returns the provider to check. */
    protected abstract Plugin plugin();

    /** Returns the settings to check it with: by default its sample settings. */
    protected Map<String, Object> settings() {
        return plugin().sampleSettings();
    }

    /** Returns the portfolio to check it on: by default the model's sample, or else one made from its columns. */
    protected Optional<Table> portfolio() {
        return Optional.of(Portfolios.sample(plugin()));
    }

    /** Returns one test for each rule of the plugin's service. A rule that does not apply is shown as aborted. */
    @TestFactory
    @SuppressWarnings("exports") // Callers of Kit should not need JUnit to compile.
    public final Stream<DynamicTest> rules() {
        Sample sample = new Sample(plugin(), this::settings, this::portfolio);
        return Rulebook.of(sample.plugin()).stream()
                .map(rule -> DynamicTest.dynamicTest(
                        rule.number() + " " + rule.strength() + " " + rule.title(), () -> report(rule.judge(sample))));
    }

    private static void report(Verdict verdict) {
        if (verdict.outcome() == Verdict.Outcome.FAIL) {
            throw new AssertionError(verdict.toString());
        }
        Assumptions.assumeTrue(verdict.outcome() == Verdict.Outcome.PASS, verdict.message());
    }
}
