package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;

/**
 * Keeps each batch's sum of every cell, so that a figure can be set against another book's. A state is: the tasks that it covers;
 * each cell's sum under the whole sample's weights; and then all cells for one batch after another.
 */
record KeptBatches(BatchSchedule schedule) implements BatchMerger {
    /** With more cells than this the batches take too much memory. */
    static final int MOST_CELLS = 1 << 19;

    @Override
    public double[] open(double[][] sums) {
        return Vectors.concatenate(new double[] {1}, Vectors.flatten(sums));
    }

    @Override
    public double[] merge(double[] left, double[] right) {
        int batches = (int) left[0] / schedule.chunks();
        int shared = batches == 0 ? left.length : 1 + (left.length - 1) / (1 + batches);
        double[] both = Arrays.copyOf(left, 2 * left.length - shared);
        for (int at = 0; at < shared; at++) {
            both[at] += right[at];
        }
        System.arraycopy(right, shared, both, left.length, right.length - shared);
        return both;
    }

    @Override
    public Figure figure(double[] state, int cell, double gain) {
        int cells = (state.length - 1) / (1 + BatchSchedule.BATCHES);
        double[] batches = new double[BatchSchedule.BATCHES];
        Arrays.setAll(batches, batch -> state[1 + (1 + batch) * cells + cell]);
        double mean = Arrays.stream(batches).sum() / batches.length;
        double scale = Math.sqrt(BatchSchedule.BATCHES / gain);
        Arrays.setAll(batches, batch -> state[1 + cell] + scale * (batches[batch] - mean));
        return Figure.ofBatches(state[1 + cell], batches);
    }
}
