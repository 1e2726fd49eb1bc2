package org.tailshare.api;

import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Capability, beside {@link ConditionalLosses} or {@link FactorDependentLosses}: a cohort depends on the factors Z through one
 * index b·Z. It says the same as they do, in a form that is many times faster to sample where borrowers all differ.
 *
 * <p>An obligor ends in one of some ordered states, and in state k or below with probability F(cutₖ·m − b·Z), where m is 1 unless
 * there is a {@link #mixing} variable. State k is event k, except that nothing happens in the {@link #calmState}. A state beyond
 * the last event must be the calm one. The arrays that the methods return are only lent.
 *
 * @since 1.2
 */
public interface LatentIndex {
    /** Returns the factors on which a cohort's index loads, in increasing order. */
    int[] indexFactors(int cohort);

    /** Returns the slope b on each of those. */
    double[] indexSlopes(int cohort);

    /** Returns the upper end of each state but the last. They never fall, and may be infinite. */
    double[] cuts(int cohort);

    /** Returns the state in which nothing happens to a cohort's obligor. */
    int calmState(int cohort);

    /** Returns F(x), a smooth distribution function that is symmetric about 0 and no narrower than the standard normal one. */
    double link(double x);

    /** Returns m as a function of the factors, if it is not always 1. */
    Optional<FactorFunction> mixing();

    /** Returns a position's mean loss in a default, over its {@link ConditionalLosses#loss}. Other events' losses do not move. */
    double meanSeverity(int position, double mixing, double index);

    /** Returns the variance of that ratio in one default. */
    double severityVariance(int position, double mixing, double index);

    /** Draws the sum of that ratio over some defaults, which are more than one only in a pool. */
    double drawSeverity(int position, double defaults, double mixing, double index, RandomGenerator random);
}
