package org.tailshare.api;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * Runs independent tasks, on threads or on a cluster, with a result that does not depend on where.
 *
 * <p>Tasks are never serialised. Instead each process of a cluster repeats the whole computation, and is handed the
 * results of the calls that are already finished. So two rules hold:
 *
 * <ul>
 *   <li>Make the same calls in the same order everywhere, from the thread that the computation runs on. Do not let them
 *       depend on the clock, the free memory or the number of cores.
 *   <li>A task speaks only through its result. It may fill a cache, but whoever reads that must be able to do without.
 * </ul>
 */
public interface Workers {
    /** Runs every task on the calling thread. Use it for work inside a task. */
    Workers SEQUENTIAL = new Workers() {
        @Override
        public double[] fold(String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge) {
            if (tasks < 1) {
                throw new IllegalArgumentException("a fold needs at least one task, not " + tasks);
            }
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
     * Runs tasks 0 to {@code tasks − 1} and merges their results in a fixed tree: 0 with 1, 2 with 3, then those pairs,
     * and so on. A task should take a second or less, since a run is cancelled between tasks.
     *
     * @param stage what the user is told is going on
     * @param tasks at least one
     * @param task a pure function of the task's number, which returns a new array; it may run anywhere, and more than once
     * @param merge joins the results of two adjacent ranges, lower first; it may overwrite and return either
     * @throws java.util.concurrent.CancellationException if the run is cancelled
     */
    double[] fold(String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge);

    /** Runs tasks whose results have one length, and adds them up entry by entry. */
    default double[] sum(String stage, int tasks, IntFunction<double[]> task) {
        return fold(stage, tasks, task, (left, right) -> {
            if (left.length != right.length) {
                throw new IllegalArgumentException(
                        "results of " + left.length + " and " + right.length + " entries cannot be added");
            }
            for (int i = 0; i < left.length; i++) {
                left[i] += right[i];
            }
            return left;
        });
    }

    /** Runs tasks, and returns each one's result. Every process holds them all, so keep them small. */
    default double[][] gather(String stage, int tasks, IntFunction<double[]> task) {
        BinaryOperator<double[]> join = (left, right) -> {
            double[] both = Arrays.copyOf(left, left.length + right.length);
            System.arraycopy(right, 0, both, left.length, right.length);
            return both;
        };
        IntFunction<double[]> withLength = number -> {
            double[] result = task.apply(number);
            return join.apply(new double[] {result.length}, result);
        };
        double[] joined = fold(stage, tasks, withLength, join);
        double[][] results = new double[tasks][];
        for (int number = 0, at = 0; number < tasks; at += 1 + results[number++].length) {
            results[number] = Arrays.copyOfRange(joined, at + 1, at + 1 + (int) joined[at]);
        }
        return results;
    }
}
