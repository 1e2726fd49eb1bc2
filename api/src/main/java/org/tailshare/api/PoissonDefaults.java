package org.tailshare.api;

/**
 * Capability, beside {@link Projections}: given the factors, obligors default independently, each a Poisson number of
 * times. The mean of that number is a position's conditional expected loss over its loss in one default. With it an
 * estimator can aim at a large name.
 */
public interface PoissonDefaults {
    /** Returns a number from 0 that is shared by the positions that default together. */
    int obligor(int position);

    /** Returns what a position loses each time that its obligor defaults. */
    double lossInDefault(int position);
}
