package org.tailshare.estimators.sampling.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;

class SampledRisksTest {
    private static final int BATCH = 500;

    private static SampledRisks risks(long seed, double level, ToDoubleFunction<SplittableRandom> law) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] losses = DoubleStream.generate(() -> law.applyAsDouble(random))
                .limit(32 * BATCH)
                .toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(losses.length).toArray();
        return new SampledRisks(
                SampledLoss.of(new BatchSchedule(losses.length, 1), losses, ones, false),
                OneFactorBook.measures(new ValueAtRisk(), level),
                Optional.empty());
    }

    @Test
    void aBandGivesAnExponentialTailsQuantile() {
        SampledRisks risks = risks(1, 0.9, SplittableRandom::nextExponential);
        MeasureForm band = QuantileBand.of(risks.sample, risks.measures.get(0), false);

        assertThat(band.isQuantile()).isFalse();
        OneFactorBook.assertAgrees(risks.risk(band).figure(), Math.log(10), 0.015);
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
        assertThat(risks.step(risks.measures.get(0)).orElseThrow()).containsExactly(100, 700);
        assertThat(risks.distribution.bandwidth(0.9)).isZero();
    }

    /** An exponential tail's probability changes by exp(r) over a distance r, and r is 0.3 up to 800 scenarios in the tail. */
    @Test
    void theWindowAboutASmoothQuantileMayWidenButNotBesideABump() {
        SampledRisks smooth = risks(1, 0.96, SplittableRandom::nextExponential);
        assertThat(smooth.distribution.bandwidth(0.96)).isCloseTo(0.3, within(0.1));
        assertThat(QuantileWindow.of(smooth.sample, 0.96, QuantileWindow.WIDEST))
                .isGreaterThan(1.5 * smooth.distribution.bandwidth(0.96));
        SampledRisks bumpy = risks(
                1,
                0.95,
                random -> random.nextDouble() < 0.01 ? random.nextDouble(3.75, 3.8) : random.nextExponential());
        assertThat(QuantileWindow.of(bumpy.sample, 0.95, QuantileWindow.WIDEST))
                .isEqualTo(bumpy.distribution.bandwidth(0.95));
    }
}
