package org.tailshare.models.gaussian;

import java.util.random.RandomGenerator;

/**
 * The law of a loss given default in one scenario, in units of the row's {@code lgd}. A scenario is the mixing multiplier m
 * and the obligor's index b·Z, as in {@link LinkFunction}.
 */
interface MovingLgd {
    /** Draws the sum over some defaulters, in one scenario. */
    @FunctionalInterface
    interface Sums {
        double draw(double defaults, RandomGenerator random);
    }

    double mean(double multiplier, double index);

    /** Returns what the means of all laws of one cohort have in common, so that it is worked out once. */
    default double common(double multiplier, double index) {
        return 0;
    }

    /** Returns the mean, given that. */
    default double mean(double multiplier, double index, double common) {
        return mean(multiplier, index);
    }

    /** Writes the means in a block of scenarios, given what they have in common. */
    default void fillMeans(double[] multipliers, double[] indices, double[] common, double[] means) {
        for (int s = 0; s < means.length; s++) {
            means[s] = mean(multipliers[s], indices[s], common[s]);
        }
    }

    /** Returns whether the LGD is always its mean. */
    default boolean isCertain() {
        return false;
    }

    /** Returns the squared ratio of deviation to mean, over what it is without the link. */
    double varianceRatio(double multiplier, double index);

    /** Draws the sum over some defaulters. It leaves the generator alone if the factors fix the LGD. */
    double draw(double defaults, double multiplier, double index, RandomGenerator random);

    /** Returns the same for many draws in one scenario. */
    default Sums given(double multiplier, double index) {
        return (defaults, random) -> draw(defaults, multiplier, index, random);
    }

    /** Returns the distance in the index over which the mean may change much. */
    double width();

    /** Returns the quantile at the level Φ(score). */
    double quantile(double score, double multiplier, double index);
}
