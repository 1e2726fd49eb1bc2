package org.tailshare.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RealFourierTest {
    @Property(seed = "1", tries = 20)
    void matchesTheDefinitionAndInverts(@ForAll @IntRange(min = 2, max = 9) int power, @ForAll long seed) {
        int length = 1 << power;
        double[] sequence = new SplittableRandom(seed).doubles(length, -1, 1).toArray();
        RealFourier fourier = new RealFourier(length);
        double[] spectrum = fourier.forward(sequence);
        for (int f = 0; f <= length / 2; f++) {
            double re = 0;
            double im = 0;
            for (int j = 0; j < length; j++) {
                re += sequence[j] * Math.cos(2 * Math.PI * (f * j % length) / length);
                im += sequence[j] * Math.sin(2 * Math.PI * (f * j % length) / length);
            }
            assertThat(new double[] {spectrum[2 * f], spectrum[2 * f + 1]})
                    .containsExactly(new double[] {re, im}, within(1e-12));
        }
        assertThat(Arrays.copyOf(fourier.inverse(spectrum), length)).containsExactly(sequence, within(1e-14));
    }

    @Test
    void aCommonUnitIsFoundThroughRounding() {
        assertThat(Lattices.commonUnit(new double[] {0.45 * 200, -35, 0, 0.1 * 3 * 50}, 1e-3))
                .hasValue(5);
        assertThat(Lattices.commonUnit(new double[] {106.3 - 106.59, 106.3 - 51.13}, 1e-3))
                .hasValue(0.01);
        assertThat(Lattices.commonUnit(new double[] {1, Math.PI}, 1e-5)).isEmpty();
    }
}
