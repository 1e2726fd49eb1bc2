package org.tailshare.runner.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.tailshare.loans.AgencyRating;

/** Holds rates against what their agency ratings usually mean, to tell a fraction from a percentage. */
public final class UsualRates {
    /** No grade has defaulted at this multiple of its long-run rate, even in its worst year. A percentage read as a fraction is about 100. */
    private static final double FAR = 20;

    /** Rates within this factor of their grades' agree with them. */
    private static final double NEAR = 3;

    /** Few books or markets average more, and percentages that all lie below 1 mostly do. */
    private static final double HIGH = 0.1;

    /** What the ratings say of the rates beside them. */
    public enum Verdict {
        /** They are no agency's, or say nothing clear. */
        SILENT,
        /** The rates fit them. */
        FITTING,
        /** The rates are far too high for them. */
        TOO_HIGH,
        /** The rates are far too low for them. */
        TOO_LOW;

        /** Returns whether rates with this average, read as fractions, may be percentages. */
        public boolean doubtsFractions(double average) {
            return this == TOO_HIGH || (this != FITTING && average > HIGH * (1 + 1e-9));
        }

        /** Returns whether they more likely are than not. */
        public boolean suggestsPercent(double average) {
            return this == TOO_HIGH || average > 2 * HIGH;
        }
    }

    private UsualRates() {}

    /** Judges rates by the geometric mean of their ratios to the usual ones. Single letters alone may be a lender's own grades. */
    public static Verdict judge(List<String> ratings, double[] rates, ToDoubleFunction<AgencyRating> usual) {
        Map<String, Optional<AgencyRating>> known = new HashMap<>();
        double logarithms = 0;
        int rated = 0;
        int others = 0;
        for (int row = 0; row < rates.length; row++) {
            if (rates[row] > 0 && rates[row] < 1) {
                Optional<AgencyRating> rating = known.computeIfAbsent(ratings.get(row), AgencyRating::of);
                if (rating.isPresent()) {
                    logarithms += Math.log(rates[row] / usual.applyAsDouble(rating.get()));
                    rated++;
                } else {
                    others++;
                }
            }
        }
        if (rated <= others || known.keySet().stream().allMatch(label -> label.length() < 2)) {
            return Verdict.SILENT;
        }
        double ratio = Math.exp(logarithms / rated);
        return ratio > FAR
                ? Verdict.TOO_HIGH
                : ratio < 1 / FAR
                        ? Verdict.TOO_LOW
                        : ratio < NEAR && ratio > 1 / NEAR ? Verdict.FITTING : Verdict.SILENT;
    }
}
