package org.tailshare.numerics.units;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** SplitMix64 from any state. Most severities take one number, so moving to a loan's stream must cost nothing. One thread uses it. */
final class ShortStream implements RandomGenerator {
    /** An odd increment that is unrelated to those between keys, so that streams do not overlap. */
    private static final long GAMMA = 0xda942042e4dd58b5L;

    // The library's samplers, unlike the JDK's defaults, give the same numbers on every JDK.
    private final UniformRandomProvider bits = this::nextLong;
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(bits);
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(bits);
    private long state;

    ShortStream moveTo(long start) {
        state = start;
        return this;
    }

    @Override
    public long nextLong() {
        state += GAMMA;
        long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    @Override
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    @Override
    public double nextGaussian() {
        return normal.sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        return mean + deviation * normal.sample();
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }
}
