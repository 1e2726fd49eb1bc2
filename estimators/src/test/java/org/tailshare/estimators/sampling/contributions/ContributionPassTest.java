package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.Haezendonck;
import org.tailshare.estimators.measures.StandardDeviation;
import org.tailshare.estimators.measures.TailConditionalExpectation;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.Run;

class ContributionPassTest {
    private static final List<Parts> EACH = List.of(PositionGroups.of(new int[] {0, 1}));
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(600, 1, 0.02, 0.2);

    private static final OneFactorBook.Row SAFE = new OneFactorBook.Row(1, 1, 1e-5, 0);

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

    /** The two passes visit at random, so they differ by a part of the error. The earlier one's own VaR must leave no trace. */
    @Test
    void aLaterRoundThatKeepsTheEarlierPassGivesWhatAWholePassDoes() {
        OneFactorBook book = new OneFactorBook(POOL, new OneFactorBook.Row(1, 150, 2e-3, 0.1, true));
        for (int seed = 1; seed <= 4; seed++) {
            Design design =
                    book.experiment(OneFactorBook.measures(new ExpectedShortfall(), 0.999), true, Map.of("seed", seed));
            Run first = OneFactorBook.run(design, 8192);
            first.split(EACH);
            Run later = Run.of(new Round(design, 16_384, 0), Optional.of(first));

            Figure[] kept = later.split(EACH).tables.get(0)[0];
            Figure[] whole =
                    OneFactorBook.run(design, 16_384).split(EACH).tables.get(0)[0];

            assertThat(kept[0].value() + kept[1].value())
                    .isCloseTo(later.risks.figures().get(0).value(), within(1e-9));
            assertThat(kept[1].value())
                    .isNotEqualTo(whole[1].value())
                    .isCloseTo(whole[1].value(), within(whole[1].scenarioError() / 2));
            assertThat(kept[1].scenarioError() / whole[1].scenarioError()).isBetween(0.75, 1.33);
        }
    }

    /** A pool, and two tranches of five names each that pay from the second default on. The second's names are very safe. */
    private static BoundModel tranched() {
        Wrapper wrapper = new Wrapper(
                new OneFactorBook(Stream.of(
                                List.of(POOL),
                                Collections.nCopies(5, new OneFactorBook.Row(1, 1, 0.1, 0.05)),
                                Collections.nCopies(5, SAFE))
                        .flatMap(List::stream)
                        .toArray(OneFactorBook.Row[]::new)),
                IntStream.range(0, 13)
                        .map(position -> position < 11 ? position : -1)
                        .toArray());
        wrapper.change(11, IntStream.range(1, 6).toArray(), outcome -> Math.max(0, outcome.lossOfSources() - 1));
        wrapper.change(12, IntStream.range(6, 11).toArray(), outcome -> Math.max(0, outcome.lossOfSources() - 1));
        return wrapper.build();
    }

    private static Figure ofSafeTranche(List<MeasureForm> measures) {
        Parts last = PositionGroups.of(
                IntStream.range(0, 13).map(position -> position / 12).toArray());
        return OneFactorBook.run(OneFactorBook.experiment(tranched(), measures, true, Map.of()), 32_768)
                .split(List.of(last))
                .tables
                .get(0)[0][1];
    }

    /** Ten pairs of independent names, of which a third default is 1e-5 as likely. */
    @Test
    void aTrancheThatAddsNothingToTheTotalStillGetsItsOwnFigure() {
        OneFactorBook.assertAgrees(
                ofSafeTranche(List.of(MeasureForm.of(MeasureForm.MEAN))), 10 * SAFE.pd() * SAFE.pd(), 0.1);
    }

    @Test
    void aTrancheThatTheScenariosAtVaRHardlyHitHasTheErrorOfOneHit() {
        Figure tranche = ofSafeTranche(OneFactorBook.measures(new ValueAtRisk(), 0.99));

        assertThat(tranche.scenarioError()).isLessThan(1e-6);
        assertThat(tranche.standardError().orElseThrow()).isBetween(1e-4, 0.1);
    }
}
