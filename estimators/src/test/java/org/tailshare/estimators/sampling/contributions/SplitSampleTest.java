package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Figure;
import org.tailshare.api.Settings;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.StandardDeviation;
import org.tailshare.estimators.measures.ValueAtRisk;

class SplitSampleTest {
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(5000, 1, 0.02, 0.2);
    private static final OneFactorBook.Row HEDGE = new OneFactorBook.Row(1, -9, 0.01, 0.3);
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.99);
    private static final OneFactorBook.Row NAME = new OneFactorBook.Row(1, 30, 0.01, 0.1);
    private static final OneFactorBook BOOK = new OneFactorBook(POOL, HEDGE, NAME);

    /** Adds a row that bears a third of the hedge's gain again. */
    private static BoundModel wrapped(OneFactorBook book) {
        return new Wrapper(book, new int[] {0, 1, 2, -1})
                .change(3, new int[] {1}, outcome -> outcome.lossOfSources() / 3)
                .build();
    }

    private static SplitSample inTwoSteps(SamplingDesign design, long first, SplitSample.Request whole) {
        return SplitSample.of(EachPosition.request(design, first))
                .extendedTo(whole)
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSampleSplitInTwoStepsAddsUpAndIsAsPreciseAsInOne(boolean aimed) {
        StandardDeviation deviation = new StandardDeviation();
        List<MeasureForm> measures = List.of(
                OneFactorBook.measures(new ExpectedShortfall(), 0.9).get(0),
                MeasureForm.of(deviation.configure(Settings.of(deviation.parameters(), Map.of()))));
        SamplingDesign design = OneFactorBook.experiment(
                wrapped(new OneFactorBook(new OneFactorBook.Row(5000, 1, 0.02, 0.2, true), HEDGE, NAME)),
                measures,
                aimed,
                Map.of());
        SplitSample.Request whole = EachPosition.request(design, 98_304);

        Figure[][] stepped = inTwoSteps(design, 32_768, whole).tables().get(0);
        Figure[][] atOnce = SplitSample.of(whole).tables().get(0);

        for (int measure = 0; measure < measures.size(); measure++) {
            double total = whole.risks().figures().get(measure).value();
            assertThat(Arrays.stream(stepped[measure])
                            .mapToDouble(Figure::value)
                            .sum())
                    .isCloseTo(total, within(1e-9 * total));
            for (int position = 0; position < stepped[measure].length; position++) {
                Figure expected = atOnce[measure][position];
                assertThat(stepped[measure][position].value())
                        .isCloseTo(expected.value(), within(3 * expected.scenarioError()));
                assertThat(stepped[measure][position].scenarioError() / expected.scenarioError())
                        .isBetween(0.5, 2.0);
            }
        }
    }

    /** The wrapped book loses what one with a larger hedge does. Over 40 seeds the mean square of z has a deviation of 0.23. */
    @Test
    void theErrorsOfTwoStepsAreHonest() {
        double expected = new OneFactorBook(POOL, new OneFactorBook.Row(1, -12, 0.01, 0.3), NAME)
                .exactly(SHORTFALL)
                .split(List.of(new EachPosition(3)))
                .get(0)[0][2]
                .value();
        double meanSquare = IntStream.rangeClosed(1, 40)
                .mapToObj(seed -> OneFactorBook.experiment(wrapped(BOOK), SHORTFALL, true, Map.of("seed", seed)))
                .map(design -> inTwoSteps(design, 8192, EachPosition.request(design, 24_576))
                        .tables()
                        .get(0)[0][2])
                .mapToDouble(found -> Math.pow((found.value() - expected) / found.scenarioError(), 2))
                .average()
                .orElseThrow();

        assertThat(meanSquare).isBetween(0.4, 1.9);
    }

    @Test
    void otherPartsAreSplitAnew() {
        SamplingDesign design = BOOK.experiment(SHORTFALL, true, Map.of());
        SplitSample.Request whole = EachPosition.request(design, 16_384);

        assertThat(SplitSample.of(EachPosition.request(design, 8192))
                        .extendedTo(new SplitSample.Request(
                                design,
                                whole.sample(),
                                whole.risks(),
                                List.of(new EachPosition(3), new EachPosition(3)),
                                any -> 1)))
                .isEmpty();
    }

    /** The level lies on a step, so the two samples may each take another side of it. */
    @Test
    void aQuantileOnAStepIsSplitAnew() {
        SamplingDesign design = new OneFactorBook(
                        new OneFactorBook.Row(1, 100, 0.01, 0.1), new OneFactorBook.Row(1, 1, 0.2, 0.1))
                .experiment(OneFactorBook.measures(new ValueAtRisk(), 0.99), false, Map.of());

        assertThat(SplitSample.of(EachPosition.request(design, 16_384))
                        .extendedTo(EachPosition.request(design, 32_768)))
                .isEmpty();
    }
}
