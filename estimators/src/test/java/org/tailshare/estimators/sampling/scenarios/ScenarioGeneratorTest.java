package org.tailshare.estimators.sampling.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;

class ScenarioGeneratorTest {
    private static final KeyedBook BOOK = KeyedBook.of(new OneFactorBook(
            new OneFactorBook.Row(200, 1, 0.02, 0.2),
            new OneFactorBook.Row(1, 500, 1e-6, 0.1, true),
            new OneFactorBook.Row(5, 40, 1e-4, 0.3)));
    private static final BatchSchedule SCHEDULE = new BatchSchedule(131_072, 1);

    private static Twists twist(int row, double growth, boolean severe) {
        return new Twists(Map.of(BOOK.key(BOOK.obligorOf(row)), new Twists.Twist(new double[] {growth}, severe)));
    }

    /** Every kind of component at once: narrow, a twisted pool, a forced name with a high severity, and two twists. */
    private static ScenarioGenerator generator() {
        double[] shift = {-2};
        List<MixtureComponent> components = List.of(
                MixtureComponent.shifted(shift).movedTo(shift, 0.6),
                MixtureComponent.of(shift, twist(0, 1.2, false)),
                MixtureComponent.of(new double[] {-1.5}, twist(1, 1e6, true)),
                MixtureComponent.of(shift, twist(0, 1.1, false).and(twist(2, 200, false))),
                MixtureComponent.shifted(new double[1]));
        return new ScenarioGenerator(
                BOOK,
                new Proposal(Proposal.sharing(1, components), shift),
                new Randomness(1, RandomInputs.Sampling.SOBOL, false));
    }

    @Test
    void weightedScenariosGiveBackEveryExpectedLossHoweverRare() {
        ScenarioGenerator generator = generator();
        double[][] sums = new double[4][BatchSchedule.BATCHES];
        IntStream.range(0, BatchSchedule.BATCHES).forEach(batch -> {
            ScenarioBlock block = generator.block(batch, SCHEDULE.indices(batch));
            BookDraws.forEachScenario(block.draws(BOOK), (losses, s) -> {
                double weight = block.ratios[s] / SCHEDULE.batchSize(batch);
                sums[3][batch] += weight;
                IntStream.range(0, losses.size())
                        .forEach(entry -> sums[losses.position(entry)][batch] += weight * losses.amount(entry));
            });
        });

        double[] expected = {4, 5e-4, 0.02, 1};
        for (int row = 0; row < expected.length; row++) {
            OneFactorBook.assertAgrees(Sampled.ofBatches(sums[row]).figure(), expected[row], 0.03);
        }
    }

    @Property(seed = "1", tries = 20)
    void aScenarioIsTheSameWhicheverOthersAreDrawnWithIt(@ForAll @IntRange(max = 255) int index) {
        ScenarioTotals all =
                generator().totals(BOOK, SCHEDULE, 3, IntStream.range(0, 256).toArray());
        ScenarioTotals alone = generator().totals(BOOK, SCHEDULE, 3, new int[] {index});

        assertThat(alone.losses()).containsExactly(all.losses()[index]);
        assertThat(alone.ratios()).containsExactly(all.ratios()[index]);
    }

    @Test
    void thePartsOfABookAreDrawnAsTheyAreInTheWhole() {
        ScenarioBlock block = generator().block(0, IntStream.range(0, 256).toArray());

        assertThat(Vectors.plus(
                        BookDraws.totals(block.draws(BOOK.select(2, 0))),
                        1,
                        BookDraws.totals(block.draws(BOOK.select(1)))))
                .containsExactly(BookDraws.totals(block.draws(BOOK)), within(1e-10));
    }
}
