package org.tailshare.api;

/**
 * Capability, beside {@link Projections}: E[X | Z] = rest + Σₖ meanₖ·Sₖ for each position's loss X, where the Sₖ are
 * independent, each is a function of factor k alone, and each has mean 1 and a least value of 0.
 */
@FunctionalInterface
public interface LinearFactors {
    /** Returns meanₖ: the part of a position's expected loss that moves in proportion to a factor in its support. */
    double mean(int position, int factor);
}
