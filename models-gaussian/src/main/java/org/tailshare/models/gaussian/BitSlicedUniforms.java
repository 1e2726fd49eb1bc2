package org.tailshare.models.gaussian;

/**
 * Holds 64 uniform numbers at once against two limits. Only their first eight bits are drawn, one random word for each
 * bit, so a limit is a whole number of {@link #CELLS}. One thread uses it.
 *
 * <p>The words are those of SplitMix64 (Steele, Lea and Flood 2014). They are made in line, since a call for each would
 * cost more than all else.
 */
final class BitSlicedUniforms {
    private static final int BITS = 8;
    static final int CELLS = 1 << BITS;

    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    /** Bit i says whether number i of the last draw is below the lower limit, and below the higher. */
    long belowLow;

    long belowHigh;

    private long state;

    void seed(long seed) {
        state = seed;
    }

    /** Draws the numbers. Going up from the last bit, each one that differs from the limit's overrules those before. */
    void draw(int low, int high) {
        long underLow = 0;
        long underHigh = 0;
        long counter = state;
        for (int bit = 0; bit < BITS; bit++) {
            counter += GOLDEN;
            long zeros = mixed(counter);
            underLow = (underLow & zeros) | ((underLow | zeros) & -(low >> bit & 1));
            underHigh = (underHigh & zeros) | ((underHigh | zeros) & -(high >> bit & 1));
        }
        state = counter;
        belowLow = underLow | -(low >> BITS);
        belowHigh = underHigh | -(high >> BITS);
    }

    /** Draws in full a number that was found to lie between two limits. */
    double between(int low, int high) {
        state += GOLDEN;
        return (low + (high - low) * ((mixed(state) >>> 11) * 0x1p-53)) / CELLS;
    }

    private static long mixed(long counter) {
        long bits = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
