package org.tailshare.estimators.sampling.aiming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.numerics.Normal;

class AimTest {
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(1000, 1, 0.01, 0.15);
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.999);

    @Test
    void theMainShiftIsAboutWhereTheFactorPutsAGranularLossAtItsLevel() {
        Design design = new OneFactorBook(new OneFactorBook.Row(10_000_000, 1, 0.01, 0.15))
                .experiment(SHORTFALL, true, Map.of());

        assertThat(design.aim().direction()[0]).isCloseTo(Normal.quantile(0.001), within(0.3));
    }

    /** No shift of the factor makes so many rare, nearly independent names default. */
    @Test
    void everyOneOfManyRareGiantsIsDrawn() {
        OneFactorBook book = new OneFactorBook(Stream.concat(
                        Stream.of(POOL),
                        IntStream.range(0, 150)
                                .mapToObj(name -> new OneFactorBook.Row(1, 5000, 1e-7 * (1 + name / 1e6), 0.01)))
                .toArray(OneFactorBook.Row[]::new));
        Estimate exact = new OneFactorBook(POOL, new OneFactorBook.Row(150, 5000, 1e-7, 0.01)).exactly(SHORTFALL);

        Run run = OneFactorBook.run(book.experiment(SHORTFALL, true, Map.of()), 16_384);

        OneFactorBook.assertAgrees(
                run.risks.figures().get(0), exact.risks().get(0).value(), 0.02);
    }

    /** The pool's defaults are likelier one by one than through the factor, so its tranche needs a twist. */
    @Test
    void aTrancheThatOnlyJointDefaultsReachIsDrawn() {
        OneFactorBook.Row small = new OneFactorBook.Row(10, 1, 0.004, 0.01);
        BoundModel tranched = new Wrapper(new OneFactorBook(small), new int[] {0, -1})
                .change(0, new int[0], Wrapper.Rule.share(0))
                .change(1, new int[] {0}, outcome -> Math.max(0, outcome.lossOfSources() - 3))
                .build();
        Distribution pool = new OneFactorBook(small).exactly(SHORTFALL).distribution();
        double expected = IntStream.range(0, pool.size())
                .mapToDouble(atom -> 1000 * pool.probability(atom) * Math.max(0, pool.loss(atom) - 3))
                .sum();

        Run run = OneFactorBook.run(OneFactorBook.experiment(tranched, SHORTFALL, true, Map.of()), 16_384);

        OneFactorBook.assertAgrees(run.risks.figures().get(0), expected, 0.03);
    }
}
