package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.tck.Verdict;

/** The ways in which a rule's check ends. Every comparison fails on NaN. */
final class Check {
    /** The relative error allowed to a deterministic numerical method. */
    static final double NUMERICAL = 1e-6;

    /** The number of standard errors allowed to a sampled figure. */
    static final double SIGMAS = 6;

    /** Ends a check with anything but a pass. */
    static final class Finding extends RuntimeException {
        private static final long serialVersionUID = 1;
        final Verdict.Outcome outcome;

        Finding(Verdict.Outcome outcome, String message) {
            super(message, null, false, false);
            this.outcome = outcome;
        }
    }

    private Check() {}

    static Finding failure(String message) {
        return new Finding(Verdict.Outcome.FAIL, message);
    }

    static Finding notApplicable(String reason) {
        return new Finding(Verdict.Outcome.NOT_APPLICABLE, reason);
    }

    static void that(boolean holds, String message) {
        if (!holds) {
            throw failure(message);
        }
    }

    static void applies(boolean applies, String otherwise) {
        if (!applies) {
            throw notApplicable(otherwise);
        }
    }

    static void close(double actual, double expected, double tolerance, String what, String remedy) {
        if (!(Math.abs(actual - expected) <= tolerance) || !Double.isFinite(actual - expected)) {
            throw failure(String.format(
                    Locale.ROOT,
                    "%s is %.9g, but should be %.9g to within %.2g. %s",
                    what,
                    actual,
                    expected,
                    tolerance,
                    remedy));
        }
    }

    /** Compares arrays, to a tolerance relative to the largest entry. */
    static void close(double[] actual, double[] expected, double relative, String what, String remedy) {
        that(
                actual.length == expected.length,
                what + " has " + actual.length + " entries, not " + expected.length + ". " + remedy);
        double tolerance = relative * Math.max(largest(actual), largest(expected));
        for (int i = 0; i < actual.length; i++) {
            close(actual[i], expected[i], tolerance, what, remedy);
        }
    }

    /**
     * Checks that draws have the mean that is claimed for them, by Bernstein's inequality.
     *
     * @param reach the size of a value too rare to have been drawn, for which the sample's spread cannot allow
     */
    static void sameMean(
            int draws,
            IntToDoubleFunction claimed,
            IntToDoubleFunction drawn,
            double reach,
            String what,
            String remedy) {
        double claim = 0;
        double gap = 0;
        double squares = 0;
        for (int s = 0; s < draws; s++) {
            double value = claimed.applyAsDouble(s);
            double difference = drawn.applyAsDouble(s) - value;
            claim += value / draws;
            gap += difference / draws;
            squares += difference * difference / draws;
        }
        double error = Math.sqrt(Math.max(0, squares - gap * gap) / draws);
        close(claim, claim + gap, SIGMAS * error + 20 * reach / draws + NUMERICAL * Math.abs(claim), what, remedy);
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    static double error(Figure figure) {
        return figure.standardError().orElse(0);
    }

    /** Returns the faults with which the plugin refuses; none if it accepts. */
    static List<Fault> faults(Runnable action) {
        try {
            action.run();
            return List.of();
        } catch (InputException refusal) {
            return refusal.faults();
        }
    }

    /** Checks that a refusal of a model with only a sampler says what is missing. */
    static void namesCapability(List<Fault> faults) {
        applies(!faults.isEmpty(), "it accepts a model that has only a sampler");
        String letters = faults.toString().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        that(
                Stream.of("conditionalloss", "exactloss", "projection", "cumulant", "factors")
                        .anyMatch(letters::contains),
                "the refusal " + faults
                        + " does not say what the model lacks. Name the capability, such as ConditionalLosses.");
    }

    static String describe(Throwable thrown) {
        return "the plugin threw " + thrown
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> !frame.getClassName().startsWith("java."))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("");
    }
}
