package org.tailshare.estimators.quantiles;

import java.util.Arrays;
import org.tailshare.api.ExactLoss;

/** An analytic method's view of a loss: its quantiles, and each position's part in them. */
public interface QuantileFunction {
    /** Returns the quantile at level Φ(score) for each score, which rise; NaN where the method has none. */
    double[] quantiles(double[] scores);

    /** Returns {@code [weighting][position]}: Σ weights[weighting][i] × the position's Euler part of quantile i. */
    double[][] weightedParts(double[] scores, double[][] weights);

    /** Returns each position's expected loss. */
    double[] means();

    /** Returns the expected loss. */
    default double mean() {
        return Arrays.stream(means()).sum();
    }

    /**
     * Passes on weighted factor scenarios as {@code ExactLoss.Solution#scenarios} does, for the weight that is a constant
     * for each weighting plus the given masses on quantiles. Only a method that offers factor contributions is asked.
     */
    default void scenarios(double[] scores, double[][] weights, double[] constants, ExactLoss.ScenarioSink sink) {
        throw new UnsupportedOperationException("this method should have refused factor contributions");
    }
}
