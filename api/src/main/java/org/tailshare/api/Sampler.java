package org.tailshare.api;

import java.util.random.RandomGenerator;

/** Draws scenarios of a {@link BoundModel}. It may keep scratch space, but nothing that links two scenarios. */
@FunctionalInterface
public interface Sampler {
    /**
     * Draws one scenario. The same arguments must give the same losses, since scenarios are replayed and not stored.
     *
     * @param factors the value of each of the model's {@link Factors} in this scenario
     * @param random the only source of chance allowed, for all that the factors leave open
     * @param losses the output, which arrives empty; positions that lose nothing may be left out
     */
    void draw(double[] factors, RandomGenerator random, Losses losses);
}
