package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

class WindowFocusTest {
    private static final MeasureForm QUANTILE =
            OneFactorBook.measures(new ValueAtRisk(), 0.99).get(0);
    private static final MeasureForm SHORTFALL =
            OneFactorBook.measures(new ExpectedShortfall(), 0.9).get(0);

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] probabilities = random.doubles(401, 0.1, 1).toArray();

    private static SampledRisks risks(MeasureForm... measures) {
        return new OneFactorBook(new OneFactorBook.Row(1000, 1, 0.01, 0.15, true))
                .experiment(List.of(measures), true, Map.of())
                .draw(4096)
                .risks(List.of(measures));
    }

    /** From nothing to four times VaR, which is at place 100. */
    private static double[] losses(SampledRisks risks) {
        double quantile = risks.interval(0.99).value;
        return IntStream.rangeClosed(0, 400)
                .mapToDouble(place -> place * quantile / 100)
                .toArray();
    }

    @Test
    void farScenariosAreThinnedWithoutBiasAndKeepTheirProbability() {
        SampledRisks risks = risks(QUANTILE, SHORTFALL);
        WindowFocus focus = new WindowFocus(risks, measure -> measure == 0 ? 1 : 4);
        double[] means = new double[probabilities.length];
        int tries = 4000;
        for (int time = 0; time < tries; time++) {
            double[] multiples = focus.multiples(losses(risks), probabilities, random);
            assertThat(Arrays.copyOfRange(multiples, 95, 105)).containsOnly(1);
            assertThat(Arrays.stream(multiples, 200, 400)
                            .filter(multiple -> multiple > 0)
                            .count())
                    .isBetween(49L, 75L);
            assertThat(Vectors.dot(multiples, probabilities))
                    .isCloseTo(Arrays.stream(probabilities).sum(), within(1e-9));
            Vectors.addTo(means, 1.0 / tries, multiples);
        }
        for (int place = 0; place < means.length; place++) {
            // A multiple of mean 1 is at most 4 / its probability, which bounds its variance.
            assertThat(means[place]).isCloseTo(1, within(5 * Math.sqrt(4 / probabilities[place] / tries)));
        }
    }

    @Test
    void aScenarioThatWasAimedAtARareNameIsAlwaysTaken() {
        SampledRisks risks = risks(QUANTILE, SHORTFALL);
        probabilities[300] = 1e-8;
        assertThat(new WindowFocus(risks, measure -> 4).multiples(losses(risks), probabilities, random)[300])
                .isOne();
    }

    @Test
    void nothingIsLeftOutWithoutAWindowOrWithoutPrecisionToSpare() {
        SampledRisks both = risks(QUANTILE, SHORTFALL);
        assertThat(new WindowFocus(both, measure -> 1.9).multiples(losses(both), probabilities, random))
                .containsOnly(1);
        assertThat(new WindowFocus(risks(SHORTFALL), measure -> 4).multiples(losses(both), probabilities, random))
                .containsOnly(1);
    }
}
