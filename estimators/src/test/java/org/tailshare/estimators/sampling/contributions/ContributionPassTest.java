package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.Haezendonck;
import org.tailshare.estimators.measures.StandardDeviation;
import org.tailshare.estimators.measures.TailConditionalExpectation;

class ContributionPassTest {
    private static final List<Parts> EACH = List.of(PositionGroups.of(new int[] {0, 1}));
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(600, 1, 0.02, 0.2);

    private static Figure ofSecondRow(OneFactorBook book, List<MeasureForm> measures) {
        return ofSecondRow(book, measures, 32_768);
    }

    private static Figure ofSecondRow(OneFactorBook book, List<MeasureForm> measures, int scenarios) {
        return OneFactorBook.run(book.experiment(measures, true, Map.of()), scenarios)
                .split(EACH)
                .tables
                .get(0)[0][1];
    }

    private static double exactOfSecondRow(OneFactorBook book, List<MeasureForm> measures) {
        return book.exactly(measures).split(EACH).get(0)[0][1].value();
    }

    @Test
    void aLoanThatIsNeverDrawnGetsItsContributionUnderAStepOrASlope() {
        OneFactorBook book = new OneFactorBook(POOL, new OneFactorBook.Row(1, 9, 1e-8, 0.05));
        for (RiskMeasure measure :
                List.of(new ExpectedShortfall(), new Haezendonck(), new TailConditionalExpectation())) {
            List<MeasureForm> measures = OneFactorBook.measures(measure, 0.999);
            OneFactorBook.assertAgrees(ofSecondRow(book, measures), exactOfSecondRow(book, measures), 0.02);
        }
    }

    /** So rare a loan does not move the tail, so its contribution is the mean of those at each size that it may have. */
    @Test
    void aRandomSeverityIsIntegratedOutToo() {
        List<MeasureForm> measures = OneFactorBook.measures(new ExpectedShortfall(), 0.999);
        double expected = IntStream.range(0, 30)
                .mapToDouble(unit -> exactOfSecondRow(
                        new OneFactorBook(POOL, new OneFactorBook.Row(1, unit + 0.5, 1e-8, 0.05)), measures))
                .average()
                .orElseThrow();
        double atTheMean =
                exactOfSecondRow(new OneFactorBook(POOL, new OneFactorBook.Row(1, 15, 1e-8, 0.05)), measures);
        Figure found = ofSecondRow(new OneFactorBook(POOL, new OneFactorBook.Row(1, 15, 1e-8, 0.05, true)), measures);
        OneFactorBook.assertAgrees(found, expected, 0.01);
        assertThat(expected).isGreaterThan(1.1 * atTheMean);
    }

    /** VaR lies beyond the name, so bins that are fine only there would hide how the pool's loss varies. */
    @Test
    void aBinnedSampleKeepsThePoolsShareOfTheDeviationBesideADominantName() {
        OneFactorBook book = new OneFactorBook(new OneFactorBook.Row(1, 33_040, 7e-4, 0.08), POOL);
        StandardDeviation deviation = new StandardDeviation();
        List<MeasureForm> measures = List.of(
                MeasureForm.of(deviation.configure(Settings.of(deviation.parameters(), Map.of()))),
                OneFactorBook.measures(new ExpectedShortfall(), 0.9999).get(0));
        OneFactorBook.assertAgrees(ofSecondRow(book, measures, 300_000), exactOfSecondRow(book, measures), 0.01);
    }
}
