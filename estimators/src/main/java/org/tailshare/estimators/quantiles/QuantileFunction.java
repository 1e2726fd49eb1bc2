package org.tailshare.estimators.quantiles;

/** An analytic method's view of a loss: its quantiles, and each position's part in them. */
public interface QuantileFunction {
    /** Returns the quantile at level Φ(score) for each score, which rise; NaN where the method has none. */
    double[] quantiles(double[] scores);

    /** Returns {@code [weighting][position]}: Σ weights[weighting][i] × the position's Euler part of quantile i. */
    double[][] weightedParts(double[] scores, double[][] weights);

    /** Returns each position's expected loss. */
    double[] means();
}
