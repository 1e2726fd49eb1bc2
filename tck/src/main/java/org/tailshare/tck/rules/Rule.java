package org.tailshare.tck.rules;

import java.util.function.Consumer;
import org.tailshare.api.InputException;
import org.tailshare.tck.Verdict;

/**
 * One numbered rule of the specification.
 *
 * @param check returns if the rule holds, and otherwise ends through {@link Check}
 */
public record Rule(String number, Verdict.Strength strength, String title, Consumer<Sample> check) {
    static Rule must(String number, String title, Consumer<Sample> check) {
        return new Rule(number, Verdict.Strength.MUST, title, check);
    }

    static Rule should(String number, String title, Consumer<Sample> check) {
        return new Rule(number, Verdict.Strength.SHOULD, title, check);
    }

    /** Checks the rule. Whatever the plugin throws is a failure. */
    public Verdict judge(Sample sample) {
        try {
            check.accept(sample);
            return verdict(Verdict.Outcome.PASS, "");
        } catch (Check.Finding finding) {
            return verdict(finding.outcome, String.valueOf(finding.getMessage()));
        } catch (InputException refusal) {
            return verdict(
                    Verdict.Outcome.FAIL,
                    "the sample was refused (" + refusal.getMessage()
                            + "). Give settings and a portfolio that the plugin accepts, and refuse only before computing.");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            return verdict(
                    Verdict.Outcome.FAIL,
                    Check.describe(thrown) + ". Fix that, or refuse the input with an InputException.");
        }
    }

    private Verdict verdict(Verdict.Outcome outcome, String message) {
        return new Verdict(number, title, strength, outcome, message);
    }
}
