package org.tailshare.api;

import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/** Runs independent tasks, on as many threads as there are, with a result that does not depend on how many. */
public interface Workers {
    /** Runs every task on the calling thread. */
    Workers SEQUENTIAL = new Workers() {
        @Override
        public double[] fold(String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge) {
            return fold(0, tasks, task, merge);
        }

        private double[] fold(int from, int to, IntFunction<double[]> task, BinaryOperator<double[]> merge) {
            if (to - from == 1) {
                return task.apply(from);
            }
            int middle = from + Integer.highestOneBit(to - from - 1);
            return merge.apply(fold(from, middle, task, merge), fold(middle, to, task, merge));
        }
    };

    /**
     * Runs tasks 0 to {@code tasks − 1} and merges their results in a fixed tree: 0 with 1, 2 with 3, then those
     * pairs, and so on. A task should take a second or less, since a run is cancelled between tasks.
     *
     * @param stage what the user is told is going on
     * @param tasks at least one
     * @param task a pure function of the task's number: it may run on any thread, and more than once
     * @param merge joins the results of two adjacent ranges, lower first; it may overwrite and return either
     * @throws java.util.concurrent.CancellationException if the run is cancelled
     */
    double[] fold(String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge);

    /** Runs tasks whose results have one length, and adds them up entry by entry. */
    default double[] sum(String stage, int tasks, IntFunction<double[]> task) {
        return fold(stage, tasks, task, (left, right) -> {
            for (int i = 0; i < left.length; i++) {
                left[i] += right[i];
            }
            return left;
        });
    }
}
