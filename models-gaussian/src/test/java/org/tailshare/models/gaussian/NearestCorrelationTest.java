package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NearestCorrelationTest {
    /** The example of Higham (2002), section 4. */
    @Test
    void findsThePublishedNearestMatrix() {
        double[][] nearest = NearestCorrelation.nearest(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}}, "");
        assertThat(nearest[0]).containsExactly(new double[] {1, 0.7607, 0.1573}, within(5e-5));
        assertThat(nearest[1]).containsExactly(new double[] {0.7607, 1, 0.7607}, within(5e-5));
    }

    @Property(seed = "1", tries = 50)
    void isValidAndNoFurtherThanClipping(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] given =
                NearestCorrelation.fill(random.nextInt(3, 12), (k, j) -> k == j ? 1 : random.nextDouble(-1, 1));
        double[][] nearest = NearestCorrelation.nearest(given, "");
        assertThat(new Eigensystem(nearest, "").isSemidefinite()).isTrue();
        assertThat(distance(given, nearest))
                .isLessThanOrEqualTo(distance(given, NearestCorrelation.clipped(new Eigensystem(given, ""))) + 1e-9);
    }

    private static double distance(double[][] one, double[][] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> IntStream.range(0, k)
                        .mapToDouble(j -> Math.pow(one[k][j] - other[k][j], 2))
                        .sum())
                .sum();
    }
}
