package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConditioningTest {
    private static final int SIZE = 6;

    /** Unit rows, by which some independent variables make the factors. */
    private static double[][] root(Random random, int variables) {
        return IntStream.range(0, SIZE)
                .mapToObj(factor -> {
                    double[] row = IntStream.range(0, variables)
                            .mapToDouble(variable -> random.nextGaussian() + (variable == factor ? 4 : 0))
                            .toArray();
                    double length = Math.sqrt(dot(row, row));
                    return Arrays.stream(row).map(entry -> entry / length).toArray();
                })
                .toArray(double[][]::new);
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }

    private static double[][] correlation(double[][] root) {
        return Arrays.stream(root)
                .map(row -> Arrays.stream(root)
                        .mapToDouble(other -> dot(row, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] among(int[] given, double[] row) {
        return Arrays.stream(given).mapToDouble(k -> row[k]).toArray();
    }

    /** A factor's coefficients on the given ones, from the normal equations by Gauss and Jordan's elimination. */
    private static double[] regression(double[][] correlation, int[] given, int factor) {
        double[][] system =
                Arrays.stream(given).mapToObj(k -> among(given, correlation[k])).toArray(double[][]::new);
        double[] right = among(given, correlation[factor]);
        for (int pivot = 0; pivot < given.length; pivot++) {
            for (int row = 0; row < given.length; row++) {
                double multiple = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                right[row] -= multiple * right[pivot];
                for (int column = 0; column < given.length; column++) {
                    system[row][column] -= multiple * system[pivot][column];
                }
            }
        }
        return IntStream.range(0, given.length)
                .mapToDouble(k -> right[k] / system[k][k])
                .toArray();
    }

    @Property(tries = 200, seed = "1")
    void theLawIsThatOfTheRegressionInAnyOrder(@ForAll long seed, @ForAll @IntRange(max = SIZE) int count) {
        Random random = new Random(seed);
        double[][] correlation = correlation(root(random, 2 * SIZE));
        List<Integer> order = IntStream.range(0, SIZE).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        int[] given = order.stream().limit(count).mapToInt(Integer::intValue).toArray();
        double[] values = random.doubles(count, -3, 3).toArray();

        Conditioning law = new Conditioning(correlation);
        law.reveal(order.get(SIZE - 1));
        law.forget();
        double[][] means = new double[SIZE][1];
        double[][] drawn = random.doubles(SIZE).mapToObj(z -> new double[] {z}).toArray(double[][]::new);
        double[] before = Arrays.stream(drawn).mapToDouble(z -> z[0]).toArray();
        for (int step = 0; step < count; step++) {
            assertThat(law.reveal(given[step])).isTrue();
            assertThat(law.revealed(step)).isEqualTo(given[step]);
            law.update(step, new double[] {values[step]}, means);
            law.update(step, new double[] {values[step]}, drawn);
        }
        for (int factor = 0; factor < SIZE; factor++) {
            double[] slopes = regression(correlation, given, factor);
            assertThat(means[factor][0]).isCloseTo(dot(slopes, values), within(1e-10));
            assertThat(drawn[factor][0])
                    .isCloseTo(before[factor] + dot(slopes, values) - dot(slopes, among(given, before)), within(1e-10));
            assertThat(law.variance(factor))
                    .isCloseTo(1 - dot(slopes, among(given, correlation[factor])), within(1e-10));
            for (int other = 0; other < SIZE; other++) {
                assertThat(law.covariance(factor, other))
                        .isCloseTo(
                                correlation[factor][other] - dot(slopes, among(given, correlation[other])),
                                within(1e-10));
            }
        }
    }

    @Property(tries = 200, seed = "1")
    void aSingularMatrixTakesAsManyStepsAsItsRank(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int rank) {
        Random random = new Random(seed);
        double[][] root = root(random, rank);
        double[] variables = random.doubles(rank, -3, 3).toArray();
        Conditioning law = new Conditioning(correlation(root));
        double[][] means = new double[SIZE][1];
        for (int factor = 0; factor < SIZE; factor++) {
            assertThat(law.reveal(factor)).isEqualTo(factor < rank);
            if (factor < rank) {
                law.update(factor, new double[] {dot(root[factor], variables)}, means);
            }
        }
        assertThat(law.steps()).isEqualTo(rank);
        for (int factor = 0; factor < SIZE; factor++) {
            assertThat(law.variance(factor)).isZero();
            assertThat(means[factor][0]).isCloseTo(dot(root[factor], variables), within(1e-8));
        }
    }

    @Test
    void aFactorsOppositeIsKnownWithItAndAnUnwantedRowIsLeftOut() {
        Conditioning law = new Conditioning(new double[][] {{1, -1, 0.6}, {-1, 1, -0.6}, {0.6, -0.6, 1}});
        law.reveal(0);
        assertThat(law.reveal(0)).isFalse();
        assertThat(law.isKnown(1)).isTrue();
        assertThat(law.covariance(1, 2)).isZero();
        assertThat(law.variance(2)).isCloseTo(0.64, within(1e-15));
        double[][] means = {{0, 0}, {0, 0}, {}};
        law.update(0, new double[] {2, -1}, means);
        assertThat(means[1]).containsExactly(-2, 1);
    }
}
