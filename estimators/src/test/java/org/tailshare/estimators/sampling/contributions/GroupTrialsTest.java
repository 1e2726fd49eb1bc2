package org.tailshare.estimators.sampling.contributions;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.sampling.distribution.LossSample;

/** One rule reads a pool of loans of the sizes 4, 2 and 1, against a plain book with the same losses that is solved exactly. */
class GroupTrialsTest {
    private static final int OF_EACH_SIZE = 50;
    private static final int LOANS = 3 * OF_EACH_SIZE;
    private static final double[] SIZES = {4, 2, 1};
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.99);

    private static final Parts BY_SIZE = new Parts() {
        @Override
        public int size() {
            return SIZES.length;
        }

        @Override
        public Set<Need> needs() {
            return Set.of(Need.POSITIONS);
        }

        @Override
        public void addPositions(double[] contributions, double[] sums) {
            for (int loan = 0; loan < LOANS; loan++) {
                sums[loan / OF_EACH_SIZE] += contributions[loan];
            }
        }
    };

    private static OneFactorBook.Row loans(int count, double size) {
        return new OneFactorBook.Row(count, size, 0.004, 0.05);
    }

    /** The two larger sizes show a straight line, which the smallest leaves if the rule adds a fee to each of its defaults. */
    @ParameterizedTest
    @CsvSource({"0.5,0,49152", "1,0.4,131072"})
    void aTrialThatIsForeseenAlongALineIsRightEvenIfTheRuleBends(double held, double fee, int scenarios) {
        OneFactorBook base = new OneFactorBook(IntStream.range(0, LOANS)
                .mapToObj(loan -> loans(1, SIZES[loan / OF_EACH_SIZE]))
                .toArray(OneFactorBook.Row[]::new));
        Wrapper wrapper = new Wrapper(
                base,
                IntStream.rangeClosed(0, LOANS)
                        .map(row -> row < LOANS ? row : -1)
                        .toArray());
        for (int loan = 0; loan < LOANS && held < 1; loan++) {
            wrapper.change(loan, new int[0], Wrapper.Rule.share(held));
        }
        wrapper.change(
                LOANS,
                IntStream.range(0, LOANS).toArray(),
                outcome -> (1 - held) * outcome.lossOfSources()
                        + fee
                                * IntStream.range(2 * OF_EACH_SIZE, LOANS)
                                        .filter(outcome::sourceDefaulted)
                                        .count());
        SamplingDesign design = OneFactorBook.experiment(wrapper.build(), SHORTFALL, true, Map.of());

        LossSample sample = design.draw(scenarios);
        Figure[] found = EachPosition.split(
                new SplitSample.Request(design, sample, sample.risks(SHORTFALL), List.of(BY_SIZE), any -> 1));

        Figure[] exact = new OneFactorBook(loans(OF_EACH_SIZE, 4), loans(OF_EACH_SIZE, 2), loans(OF_EACH_SIZE, 1 + fee))
                .exactly(SHORTFALL)
                .split(List.of(new EachPosition(3)))
                .get(0)[0];
        for (int size = 0; size < SIZES.length; size++) {
            double expected = held * exact[size].value() / (size == 2 ? 1 + fee : 1);
            OneFactorBook.assertAgrees(found[size], expected, 0.011);
        }
    }
}
