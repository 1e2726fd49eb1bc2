package org.tailshare.estimators.sampling.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ValueAtRisk;

class QuantileIntervalTest {
    private static final int BATCH = 500;

    private static SampledRisks risks(long seed, double level, ToDoubleFunction<SplittableRandom> law) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] losses = DoubleStream.generate(() -> law.applyAsDouble(random))
                .limit(32 * BATCH)
                .toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(losses.length).toArray();
        return new SampledRisks(
                EmpiricalDistribution.of(losses, ones),
                IntStream.range(0, 32)
                        .mapToObj(batch -> EmpiricalDistribution.of(
                                Arrays.copyOfRange(losses, batch * BATCH, (batch + 1) * BATCH), ones))
                        .toList(),
                OneFactorBook.measures(new ValueAtRisk(), level),
                any -> losses.length,
                OptionalDouble.empty());
    }

    /** Over 300 runs an honest method falls outside these bounds about once in 1,000 times. */
    @Test
    void aSmoothQuantileIsCentredAndCovered() {
        double[] scores = LongStream.range(0, 300)
                .mapToObj(seed -> risks(seed, 0.95, SplittableRandom::nextExponential)
                        .figures()
                        .get(0))
                .mapToDouble(figure -> (figure.value() - Math.log(20)) / figure.scenarioError())
                .toArray();
        assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(0.22));
        assertThat(Arrays.stream(scores).filter(score -> Math.abs(score) < 1.96).count() / 300.0)
                .isBetween(0.89, 0.99);
    }

    @Test
    void aGapFarFromTheLevelChangesNeitherTheValueNorItsError() {
        Figure found = risks(1, 0.9, random -> random.nextDouble() + (random.nextDouble() < 0.08 ? 1000 : 0))
                .figures()
                .get(0);
        OneFactorBook.assertAgrees(found, 0.9 / 0.92, 0.005);
    }

    @Test
    void onAStepTheValueIsOneOfItsSidesAndTheErrorSpansIt() {
        SampledRisks risks = risks(1, 0.9, random -> random.nextDouble() < 0.1 ? 700 : 100);
        assertThat(risks.figures().get(0).value()).isIn(100.0, 700.0);
        assertThat(risks.figures().get(0).scenarioError()).isGreaterThan(600 / 5.0);
        assertThat(risks.interval(0.9).step().orElseThrow()).containsExactly(100, 700);
        assertThat(risks.distribution.bandwidth(0.9)).isZero();
    }

    /** An exponential tail's probability changes by exp(r) over a distance r, and r is 0.3 up to 800 scenarios in the tail. */
    @Test
    void theWindowAboutASmoothQuantileMayWidenButNotBesideABump() {
        SampledRisks smooth = risks(1, 0.96, SplittableRandom::nextExponential);
        assertThat(smooth.distribution.bandwidth(0.96)).isCloseTo(0.3, within(0.1));
        assertThat(smooth.widening(0.96, 0.01).usual()).isGreaterThan(1.5);
        SampledRisks bumpy = risks(
                1,
                0.95,
                random -> random.nextDouble() < 0.01 ? random.nextDouble(3.75, 3.8) : random.nextExponential());
        assertThat(bumpy.widening(0.95, 0.01).usual()).isEqualTo(1);
    }
}
