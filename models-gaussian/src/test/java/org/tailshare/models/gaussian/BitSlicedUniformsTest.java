package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BitSlicedUniformsTest {
    private static final int DRAWS = 2000;

    /** Each count must lie within five errors of the binomial mean: a false-alarm rate of 6e-7 a count. */
    @Test
    void everyLimitTakesItsShareOfTheSameNumbers() {
        BitSlicedUniforms uniforms = new BitSlicedUniforms();
        uniforms.seed(1);
        for (int low = 0; low < BitSlicedUniforms.CELLS; low++) {
            long below = 0;
            long between = 0;
            long outside = 0;
            for (int draw = 0; draw < DRAWS; draw++) {
                uniforms.draw(low, low + 1);
                below += Long.bitCount(uniforms.belowLow);
                between += Long.bitCount(uniforms.belowHigh & ~uniforms.belowLow);
                outside |= uniforms.belowLow & ~uniforms.belowHigh;
            }
            assertThat(outside).isZero();
            assertShare(below, low);
            assertShare(between, 1);
        }
    }

    private static void assertShare(long count, int cells) {
        double share = (double) cells / BitSlicedUniforms.CELLS;
        double mean = share * DRAWS * Long.SIZE;
        assertThat((double) count).isCloseTo(mean, within(5 * Math.sqrt(mean * (1 - share))));
    }
}
