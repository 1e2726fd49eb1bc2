package org.tailshare.estimators.sampling.scenarios;

import org.tailshare.numerics.RandomStream;

/** What the job says about the random numbers. */
public record Randomness(long seed, RandomInputs.Sampling sampling, boolean controlVariate) {
    /** Returns Sobol points that are independent of these numbers, and of those for any other purpose. */
    public Randomness apart(long purpose) {
        return new Randomness(
                new RandomStream(seed, purpose).moveTo(-2).nextLong(), RandomInputs.Sampling.SOBOL, false);
    }
}
