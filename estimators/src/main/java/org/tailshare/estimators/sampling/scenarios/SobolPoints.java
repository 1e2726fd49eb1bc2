package org.tailshare.estimators.sampling.scenarios;

import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Sobol points by index, with Owen's nested scrambling by the hash of Burley (2020), so that batches are independent. */
final class SobolPoints {
    /** Beyond these, pseudo-random numbers do as well. */
    static final int DIMENSIONS = 33;

    private static final int BITS = 30;
    private static final int[][] DIRECTIONS = directions();

    private SobolPoints() {}

    /** The library counts in Gray code, in which point 2^(b+1) − 1 is direction number b alone. */
    private static int[][] directions() {
        SobolSequenceGenerator library = new SobolSequenceGenerator(DIMENSIONS);
        int[][] directions = new int[DIMENSIONS][BITS];
        for (int bit = 0; bit < BITS; bit++) {
            double[] point = library.skipTo((2 << bit) - 1);
            for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
                directions[dimension][bit] = (int) (long) (point[dimension] * 0x1p32);
            }
        }
        return directions;
    }

    /** Returns one coordinate as a 32-bit fraction. */
    static int scrambled(int index, int dimension, int seed) {
        int point = 0;
        for (int bits = index; bits != 0; bits &= bits - 1) {
            point ^= DIRECTIONS[dimension][Integer.numberOfTrailingZeros(bits)];
        }
        int x = Integer.reverse(point) + seed;
        x ^= x * 0x6c50b47c;
        x ^= x * 0xb82f1e52;
        x ^= x * 0xc7afe638;
        x ^= x * 0x8d22f6e6;
        return Integer.reverse(x);
    }
}
