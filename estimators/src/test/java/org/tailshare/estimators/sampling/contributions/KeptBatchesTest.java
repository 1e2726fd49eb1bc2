package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;

class KeptBatchesTest {
    private static double[] merged(BatchMerger merger, int from, int to) {
        return to - from == 1
                ? merger.open(new double[][] {{1, 2}, {from, -3.0 * from}})
                : merger.merge(merged(merger, from, (from + to) / 2), merged(merger, (from + to) / 2, to));
    }

    /** Two tasks make a batch, so batch b sums to 4b + 1. The numbers 0 to 31 have a sample variance of 88. */
    @Test
    void keptAndSummedBatchesHaveTheSpreadOfTheirSums() {
        BatchSchedule schedule = new BatchSchedule(4096, 2);
        for (BatchMerger merger : List.of(new KeptBatches(schedule), new BatchSums(schedule, false))) {
            Figure second = merger.figure(merged(merger, 0, schedule.tasks()), 1, 20);
            assertThat(second.value()).isEqualTo(128);
            assertThat(second.scenarioError()).isCloseTo(12 * Math.sqrt(88.0 / 20), within(1e-9));
        }
    }
}
