package org.tailshare.numerics.units;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Random numbers that are a pure function of a scenario's seed and a loan, for one block of scenarios. One thread uses it. */
final class Noise {
    /** 2⁶⁴ over the golden ratio: the increment of SplitMix64. */
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    /** Sets apart the streams of one loan in one scenario. */
    private static final long PURPOSE = 0xd1342543de82ef95L;

    private final long[] seeds;
    private final int[] lowHalves;
    private final int[] highHalves;
    private final ShortStream stream = new ShortStream();

    Noise(long[] seeds) {
        this.seeds = seeds;
        lowHalves = new int[seeds.length];
        highHalves = new int[seeds.length];
        for (int s = 0; s < seeds.length; s++) {
            lowHalves[s] = (int) seeds[s];
            highHalves[s] = (int) (seeds[s] >>> 32);
        }
    }

    static long obligorKey(int loan) {
        return (2L * loan + 1) * GOLDEN;
    }

    static long rowKey(int loan) {
        return (2L * loan + 2) * GOLDEN;
    }

    /** Writes the limits of an obligor that stays calm unless its uniform number is below some chance. */
    static void fillLimits(double[] chances, int[] low, int[] high) {
        for (int s = 0; s < low.length; s++) {
            low[s] = (int) (chances[s] * 0x1p31);
        }
        Arrays.fill(high, Integer.MAX_VALUE);
    }

    /** The rounds of MurmurHash3's finaliser and one more. It keeps to ints, since the compiler then does eight at once. */
    private static int leadingBits(int lowHalf, int highHalf, int key) {
        int z = lowHalf + key;
        z = (z ^ (z >>> 16)) * 0x85ebca6b;
        z = (z ^ (z >>> 13) ^ highHalf) * 0xc2b2ae35;
        z = (z ^ (z >>> 16)) * 0x7feb352d;
        return (z ^ (z >>> 15)) >>> 1;
    }

    /** Writes the leading 31 bits of an obligor's uniform number in each scenario. */
    void fillLeadingBits(long key, int[] bits) {
        int[] low = lowHalves;
        int[] high = highHalves;
        int own = (int) key;
        for (int s = 0; s < bits.length; s++) {
            bits[s] = leadingBits(low[s], high[s], own);
        }
    }

    /** Returns an obligor's uniform number. */
    double uniform(long key, int scenario) {
        return uniform(key, scenario, leadingBits(lowHalves[scenario], highHalves[scenario], (int) key));
    }

    /** Returns the same from its leading bits. The rest come from a round of SplitMix64. */
    double uniform(long key, int scenario, int leadingBits) {
        long z = seeds[scenario] + key;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        return (((long) leadingBits << 22) | (z >>> 42)) * 0x1p-53;
    }

    /** Returns the numbers of a key for one purpose. They are lent until the next are asked for. */
    RandomGenerator stream(long key, int purpose, int scenario) {
        return stream.moveTo(seeds[scenario] + key + purpose * PURPOSE);
    }
}
