package org.tailshare.estimators.sampling.comparisons;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.api.RiskMeasure;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.convergence.Design;

class ComparisonsTest {
    private static final OneFactorBook.Row[] ROWS = {
        new OneFactorBook.Row(400, 1, 0.02, 0.2),
        new OneFactorBook.Row(60, 3, 0.01, 0.3),
        new OneFactorBook.Row(1, 7, 1e-5, 0.2),
        new OneFactorBook.Row(1, 1e6 + 0.3, 0.004, 0.1)
    };
    private static final int[] EACH = {0, 1, 2, 3};
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.999);

    private static SubPortfolios comparisons(OneFactorBook book, List<MeasureForm> measures, int[] groups) {
        Design design = book.experiment(measures, true, Map.of("scenarios", 32_768));
        SeparateRuns separate = new SeparateRuns(design, doubt -> {
            throw new AssertionError(doubt.message());
        });
        return new SubPortfolios(OneFactorBook.run(design, 32_768), separate, groups);
    }

    /** The loans are too large for the first order alone, and too small for runs of their own. */
    @Test
    void theIncrementsOfMiddlingLoansAgreeWithConvolution() {
        OneFactorBook book = new OneFactorBook(IntStream.range(0, 40)
                .mapToObj(
                        loan -> new OneFactorBook.Row(1 + loan % 3 / 2, 5 + loan * 7 % 23, 0.005 * (1 + loan % 7), 0.2))
                .toArray(OneFactorBook.Row[]::new));
        int[] groups = IntStream.range(0, 40).map(loan -> Math.min(loan, 30)).toArray();
        Figure[] exact = book.exactly(SHORTFALL).incremental(groups)[0];

        Figure[] found = comparisons(book, SHORTFALL, groups).incremental()[0];

        IntStream.range(0, exact.length)
                .forEach(group -> OneFactorBook.assertAgrees(found[group], exact[group].value(), 0.02));
    }

    @Test
    void incrementsOfEverySizeAreRightBesideAGiant() {
        OneFactorBook book = new OneFactorBook(ROWS);
        Figure[] exact = book.exactly(SHORTFALL).incremental(EACH)[0];
        Figure[] found = comparisons(book, SHORTFALL, EACH).incremental()[0];
        IntStream.of(EACH).forEach(group -> OneFactorBook.assertAgrees(found[group], exact[group].value(), 0.03));
    }

    @Test
    void coalitionsKeepTheirResolutionWithAndWithoutTheGiant() {
        OneFactorBook book = new OneFactorBook(ROWS);
        List<int[]> coalitions = List.of(new int[] {0}, new int[] {0, 1}, new int[] {1, 3}, new int[] {0, 2, 3});
        for (RiskMeasure measure : List.of(new ExpectedShortfall(), new ValueAtRisk())) {
            List<MeasureForm> measures = OneFactorBook.measures(measure, 0.999);
            Figure[] exact = book.exactly(measures).standAlone(EACH, coalitions)[0];
            Figure[] found = comparisons(book, measures, EACH).standAlone(coalitions)[0];
            IntStream.range(0, exact.length)
                    .forEach(item ->
                            OneFactorBook.assertAgrees(found[item], exact[item].value(), 1.5 / exact[item].value()));
        }
    }

    /** With a PD of 0.4%, the tail of 0.1% is the top quarter of a severity that is uniform up to 200. */
    @Test
    void oneLoanWithARandomSeverityStandsAloneExactly() {
        OneFactorBook book = new OneFactorBook(ROWS[0], new OneFactorBook.Row(1, 100, 0.004, 0.1, true));
        List<MeasureForm> measures = List.of(
                SHORTFALL.get(0),
                OneFactorBook.measures(new ValueAtRisk(), 0.999).get(0));
        Figure[][] found = comparisons(book, measures, new int[] {0, 1}).standAlone(List.of(new int[] {1}));
        OneFactorBook.assertAgrees(found[0][0], 175, 0);
        OneFactorBook.assertAgrees(found[1][0], 150, 0);
    }
}
