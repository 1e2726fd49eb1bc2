package org.tailshare.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each comparison is Kolmogorov's, with a false-alarm rate below 1e-6. */
class DrawsTest {
    private static final int DRAWS = 40_000;

    private final RandomStream random = new RandomStream(1, 0);

    @ParameterizedTest
    @CsvSource({"1,0.3", "20,0.01", "20,0.95", "1000,0.2", "10000000,0.003"})
    void binomialHasItsLaw(int trials, double p) {
        BinomialDistribution law = new BinomialDistribution(null, trials, p);
        assertLaw(() -> Draws.binomial(random, trials, p), x -> law.cumulativeProbability((int) x));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 3, 23, 30, 5000})
    void poissonHasItsLaw(double mean) {
        PoissonDistribution law = new PoissonDistribution(mean);
        assertLaw(() -> Draws.poisson(random, mean), x -> law.cumulativeProbability((int) x));
    }

    @ParameterizedTest
    @CsvSource({"0.3,0.4", "0.05,3", "4,0.5", "1,1", "1.3,1.6", "40,900"})
    void betaHasItsLaw(double alpha, double beta) {
        BetaLaw law = new BetaLaw(alpha, beta);
        assertLaw(() -> law.draw(random), new BetaDistribution(null, alpha, beta)::cumulativeProbability);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 7.5, 4000})
    void gammaHasItsLaw(double shape) {
        assertLaw(() -> Draws.gamma(random, shape), new GammaDistribution(null, shape, 1)::cumulativeProbability);
    }

    @Test
    void firstDrawsOfNeighbouringStreamsAreIndependentNormals() {
        AtomicInteger stream = new AtomicInteger();
        DoubleSupplier first = () -> random.moveTo(stream.getAndIncrement()).nextGaussian();
        assertLaw(() -> (first.getAsDouble() + first.getAsDouble()) / Math.sqrt(2), Normal::cdf);
    }

    @Test
    void aStreamCanBeDrawnAgain() {
        long first = random.moveTo(7).nextLong();
        assertThat(random.moveTo(8).nextLong()).isNotEqualTo(first);
        assertThat(new RandomStream(1, 1).moveTo(7).nextLong()).isNotEqualTo(first);
        assertThat(new RandomStream(1, 0).moveTo(7).nextLong()).isEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.2, 0.9})
    void cohortMembersAreStruckIndependently(double p) {
        BinomialDistribution law = new BinomialDistribution(null, 30, p / 4);
        assertLaw(
                () -> {
                    int[] second = {0};
                    CohortSampler.singles(
                            5,
                            35,
                            new double[] {p / 2, p / 4, p / 4},
                            random,
                            (member, event, times) -> second[0] += event == 1 ? 1 : 0);
                    return second[0];
                },
                x -> law.cumulativeProbability((int) x));
    }

    private static void assertLaw(DoubleSupplier draw, DoubleUnaryOperator cdf) {
        double[] sample = DoubleStream.generate(draw).limit(DRAWS).sorted().toArray();
        double distance = IntStream.range(0, DRAWS)
                .filter(i -> i + 1 == DRAWS || sample[i] != sample[i + 1])
                .mapToDouble(i -> Math.abs((i + 1.0) / DRAWS - cdf.applyAsDouble(sample[i])))
                .max()
                .orElseThrow();
        assertThat(distance).isLessThan(2.7 / Math.sqrt(DRAWS));
    }

    /** Five standard errors: a false-alarm rate of 6e-7. */
    @Test
    void aHugePoissonMeanIsDrawnInHalves() {
        assertThat(Draws.poisson(new RandomStream(1, 0), 6e9)).isCloseTo(6e9, within(5 * Math.sqrt(6e9)));
    }
}
