package org.tailshare.models.gaussian;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * How factors move probabilities. An obligor ends at or below a state with probability cdf(cut·m − b·Z), where b is
 * its slopes on the factors Z, and m is 1 unless there is a mixing variable.
 */
interface LinkFunction {
    /** Returns the distribution function of the obligor's own noise, which is symmetric about 0. */
    double cdf(double x);

    /** Draws that noise. */
    double noise(RandomGenerator random);

    /** Returns the x below which cdf(x) is about 1e-16. */
    double floor();

    /** Returns the cut that gives an unconditional probability strictly inside (0, 1), if b·Z has this deviation. */
    double cut(double probability, double deviation);

    /** Returns the same for any probability; it is infinite at 0 and 1. */
    default double cutOfAny(double probability, double deviation) {
        return probability == 0
                ? Double.NEGATIVE_INFINITY
                : probability == 1 ? Double.POSITIVE_INFINITY : cut(probability, deviation);
    }

    /** Returns x ↦ E[cdf(x − deviation·N)] for a standard normal N. */
    DoubleUnaryOperator blurred(double deviation);

    /** Returns whether loadings are those of an asset return with variance 1, which leaves the rest to the noise. */
    boolean hasAssetReturn();

    /** Returns m as a function of the factor MIXING, if the model has one. */
    default Optional<DoubleUnaryOperator> mixing() {
        return Optional.empty();
    }
}
