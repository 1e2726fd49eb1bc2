package org.tailshare.estimators.sampling.contributions;

import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;

/**
 * Merges the tasks' sums for many cells into each cell's value and its spread between batches.
 *
 * <p>A state is: the tasks that it covers; each cell's sum under the whole sample's weights; its sum under the batch's
 * own weights, which once a batch is complete becomes the mean over batches; and the squared deviations from that mean.
 *
 * <p>Over B batches, the standard error is √(Σ (batch − mean)² / (B − 1) / g), where g is a batch's variance over the
 * whole sample's, and at most B.
 *
 * @param findsOutliers whether the state ends with each cell's highest and lowest task under the whole sample's weights.
 *     A rare term that stands for many skipped ones may cross a step of those weights and not of its batch's. It then
 *     moves the value and leaves the spread as it was, so the error is raised to its size.
 */
record BatchSums(BatchSchedule schedule, boolean findsOutliers) implements BatchMerger {

    /** Skew alone seldom puts a task this many times farther from the mean than any on the other side. */
    private static final double SKEW = 3;

    private int arrays() {
        return findsOutliers ? 5 : 3;
    }

    @Override
    public Figure figure(double[] state, int cell, double gain) {
        int cells = state.length / arrays();
        double error = Math.sqrt(state[1 + 2 * cells + cell] / (BatchSchedule.BATCHES - 1) / gain);
        return Figure.of(state[1 + cell], findsOutliers ? Math.max(error, outlier(state, cells, cell)) : error);
    }

    private static double outlier(double[] state, int cells, int cell) {
        double mean = state[1 + cell] / state[0];
        double above = state[1 + 3 * cells + cell] - mean;
        double below = mean - state[1 + 4 * cells + cell];
        return Math.max(above - SKEW * below, below - SKEW * above);
    }

    @Override
    public double[] open(double[][] sums) {
        int cells = sums[0].length;
        double[] state = new double[1 + arrays() * cells];
        state[0] = 1;
        System.arraycopy(sums[0], 0, state, 1, cells);
        System.arraycopy(sums[1], 0, state, 1 + cells, cells);
        for (int array = 3; array < arrays(); array++) {
            System.arraycopy(sums[0], 0, state, 1 + array * cells, cells);
        }
        return state;
    }

    @Override
    public double[] merge(double[] left, double[] right) {
        int cells = left.length / arrays();
        double batches = left[0] / schedule.chunks();
        int additive = batches < 1 ? 2 * cells : cells;
        for (int at = 0; at <= additive; at++) {
            left[at] += right[at];
        }
        for (int at = additive + 1; at <= 2 * cells; at++) { // Chan, Golub and LeVeque's pairwise update
            double gap = right[at] - left[at];
            left[at] += gap / 2;
            left[at + cells] += right[at + cells] + gap * gap * batches / 2;
        }
        for (int at = 1 + 3 * cells; findsOutliers && at <= 4 * cells; at++) {
            left[at] = Math.max(left[at], right[at]);
            left[at + cells] = Math.min(left[at + cells], right[at + cells]);
        }
        return left;
    }
}
