package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;

class BatchSumsTest {

    private static final BatchMerger MERGER = new BatchSums(new BatchSchedule(4096, 1), true);

    /** Under their own weights the batches alternate between 31 and 33, whose mean has an error of √(1/31). */
    private static double[] merged(IntToDoubleFunction whole, int from, int to) {
        return to - from == 1
                ? MERGER.open(new double[][] {{7, whole.applyAsDouble(from)}, {7, 31 + 2 * (from % 2)}})
                : MERGER.merge(merged(whole, from, (from + to) / 2), merged(whole, (from + to) / 2, to));
    }

    private static Figure figure(IntToDoubleFunction whole) {
        return MERGER.figure(merged(whole, 0, BatchSchedule.BATCHES), 1, BatchSchedule.BATCHES);
    }

    @Test
    void anEvenSpreadOfTheTasksLeavesTheErrorAsTheBatchesGiveIt() {
        assertThat(figure(task -> task / 15.5).scenarioError()).isCloseTo(Math.sqrt(1.0 / 31), within(1e-12));
    }

    @Test
    void theErrorCoversATermThatOnlyTheWholeSampleHas() {
        for (double term : new double[] {8, -8}) {
            Figure found = figure(task -> task == 19 ? 1 + term : 1);

            assertThat(found.value()).isEqualTo(32 + term);
            assertThat(found.scenarioError()).isCloseTo(7, within(1e-12));
        }
    }
}
