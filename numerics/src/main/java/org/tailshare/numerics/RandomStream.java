package org.tailshare.numerics;

/**
 * Random numbers that are a pure function of (seed, purpose, index), so that any scenario can be drawn again alone.
 *
 * <p>The generator is Blackman and Vigna's xoshiro256++. It is written out because it moves to a new stream for every
 * scenario, which library generators cannot do without allocating. One thread uses an instance.
 */
public final class RandomStream extends SeededGenerator {
    /** 2⁶⁴ over the golden ratio: the increment of SplitMix64. */
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final long key;
    private long s0;
    private long s1;
    private long s2;
    private long s3;

    /** Creates the family of streams for a seed and a purpose, positioned at stream 0. */
    public RandomStream(long seed, long purpose) {
        key = mix(mix(seed + GOLDEN) + purpose * GOLDEN);
        moveTo(0);
    }

    /** Goes to the start of a stream, and returns this. */
    public RandomStream moveTo(long index) {
        s0 = mix(key + index * GOLDEN);
        s1 = mix((s0 ^ key) + GOLDEN);
        s2 = mix(s1 + GOLDEN);
        s3 = mix(s2 + GOLDEN);
        return this;
    }

    @Override
    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }
}
