package org.tailshare.numerics;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Turns a generator's bits into variables. The library's samplers, unlike the JDK's defaults, give the same numbers on every JDK. */
public abstract class SeededGenerator implements RandomGenerator {
    private final UniformRandomProvider bits = this::nextLong;
    private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(bits);
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(bits);

    /** Creates the samplers. */
    protected SeededGenerator() {}

    /** Returns the finaliser of Steele, Lea and Flood's SplitMix64. */
    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    @Override
    public final double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    @Override
    public final double nextGaussian() {
        return normal.sample();
    }

    @Override
    public final double nextGaussian(double mean, double deviation) {
        return mean + deviation * normal.sample();
    }

    @Override
    public final double nextExponential() {
        return exponential.sample();
    }
}
