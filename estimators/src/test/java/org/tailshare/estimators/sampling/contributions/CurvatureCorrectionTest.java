package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.numerics.Vectors;

class CurvatureCorrectionTest {
    private static final int ATOMS = 20_001;
    private static final double HALF_WIDTH = 0.1;
    private static final MeasureForm MEDIAN =
            OneFactorBook.measures(new ValueAtRisk(), 0.5).get(0);
    private static final CurvatureCorrection CORRECTION = new CurvatureCorrection(MEDIAN);

    /** Uniform from 0 to 1. */
    private static final Distribution LOSS = Distribution.sampled(
                    IntStream.range(0, ATOMS)
                            .mapToDouble(atom -> atom / (ATOMS - 1.0))
                            .toArray(),
                    IntStream.range(0, ATOMS).mapToDouble(atom -> 1.0 / ATOMS).toArray(),
                    level -> ATOMS)
            .withBandwidth(level -> HALF_WIDTH);

    private static double mean(double[] weights, DoubleUnaryOperator part) {
        return IntStream.range(0, ATOMS)
                .mapToDouble(atom -> LOSS.probability(atom) * weights[atom] * part.applyAsDouble(LOSS.loss(atom)))
                .sum();
    }

    @Test
    void aCubicIsReadOffAtTheQuantileWithTheStatedVariance() {
        double[] plain = MEDIAN.measure().weights(LOSS);
        double[] corrected = CORRECTION.corrected().measure().weights(LOSS);

        assertThat(mean(plain, loss -> Math.pow(loss, 3)))
                .isCloseTo(0.125 + 0.5 * HALF_WIDTH * HALF_WIDTH, within(1e-5));
        assertThat(mean(corrected, loss -> Math.pow(loss, 3))).isCloseTo(0.125, within(1e-5));
        assertThat(mean(corrected, loss -> loss)).isCloseTo(0.5, within(1e-12));
        assertThat(Vectors.dot(corrected, corrected) / Vectors.dot(plain, plain))
                .isCloseTo(CurvatureCorrection.VARIANCE, within(1e-3));
    }

    /** The mean of u⁴ from −k to k is k⁴ / 5. */
    @Test
    void theRemainderIsWhatTheCorrectionMissesOfAQuartic() {
        DoubleUnaryOperator quartic = loss -> Math.pow((loss - 0.5) / HALF_WIDTH, 4) + 100 * loss * loss;

        assertThat(mean(CORRECTION.corrected().measure().weights(LOSS), quartic))
                .isCloseTo(25 - 0.8, within(0.005));
        assertThat(mean(CORRECTION.remainder().weights(LOSS), quartic)).isCloseTo(0.8, within(0.005));
    }

    /** Two rows that cancel leave the loss as it is, so the first one's contribution is its rule at VaR. */
    @Test
    void aRowThatCurvesWithTheLossGetsItsValueAtTheQuantile() {
        BoundModel model = new Wrapper(
                        new OneFactorBook(new OneFactorBook.Row(1000, 1, 0.01, 0.15, true)), new int[] {0, -1, -1})
                .change(1, new int[] {0}, outcome -> Math.pow(outcome.lossOfSources() / 10, 2))
                .change(2, new int[] {0}, outcome -> -Math.pow(outcome.lossOfSources() / 10, 2))
                .build();
        SamplingDesign design =
                OneFactorBook.experiment(model, OneFactorBook.measures(new ValueAtRisk(), 0.99), true, Map.of());
        LossSample sample = design.draw(65_536);
        SampledRisks risks = sample.risks(design.measures());
        double expected = Math.pow(risks.figures().get(0).value() / 10, 2);

        Figure plain = EachPosition.split(EachPosition.request(design, sample, risks.widened(0, 1, false)))[1];
        Figure corrected = EachPosition.split(EachPosition.request(design, sample, risks.widened(0, 1, true)))[1];

        assertThat(plain.value() / expected).isGreaterThan(1.005);
        assertThat(corrected.value() / expected).isCloseTo(1, within(0.001));
    }
}
