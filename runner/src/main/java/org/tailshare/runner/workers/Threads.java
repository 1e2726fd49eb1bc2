package org.tailshare.runner.workers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Workers;
import org.tailshare.runner.Progress;

/** Runs tasks on local threads, and merges each pair of results as soon as both are there. */
public record Threads(int threads, Progress progress) implements Workers {
    /** Runs tasks that nobody follows. */
    public Threads(int threads) {
        this(threads, (stage, done, total) -> {});
    }

    @Override
    public double[] fold(String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge) {
        if (tasks < 1) {
            throw new IllegalArgumentException("a fold needs at least one task, not " + tasks);
        }
        Fold fold = new Fold(stage, tasks, task, merge, progress);
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, tasks); i++) {
            Thread helper = new Thread(fold::work, "tailshare-" + i);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        fold.work();
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException cancel) {
                    interrupted = true;
                    fold.fail(new CancellationException("the run was interrupted"));
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return fold.result();
    }

    @Override
    public double[][] gather(String stage, int tasks, IntFunction<double[]> task) {
        double[][] results = new double[tasks][]; // Within one process nothing need be copied.
        sum(stage, tasks, number -> {
            results[number] = task.apply(number);
            return new double[0];
        });
        return results;
    }

    private static final class Fold {
        private final String stage;
        private final int tasks;
        private final IntFunction<double[]> task;
        private final BinaryOperator<double[]> merge;
        private final Progress progress;

        /** By subtree, as its width and its index among those of that width. */
        private final Map<List<Integer>, double[]> waiting = new HashMap<>();

        private int started;
        private int done;
        private @Nullable Throwable failure;

        Fold(String stage, int tasks, IntFunction<double[]> task, BinaryOperator<double[]> merge, Progress progress) {
            this.stage = stage;
            this.tasks = tasks;
            this.task = task;
            this.merge = merge;
            this.progress = progress;
        }

        void work() {
            try {
                for (int number = next(); number < tasks; number = next()) {
                    climb(number, task.apply(number));
                    finished();
                }
            } catch (RuntimeException | Error thrown) {
                fail(thrown);
            }
        }

        private void climb(int leaf, double[] leafResult) {
            int width = 1;
            int index = leaf;
            double[] result = leafResult;
            for (; width < tasks; width *= 2, index /= 2) {
                int sibling = index ^ 1;
                if ((long) sibling * width < tasks) {
                    Optional<double[]> other = meet(width, index, result);
                    if (other.isEmpty()) {
                        return;
                    }
                    result = sibling < index ? merge.apply(other.get(), result) : merge.apply(result, other.get());
                }
            }
            meet(width, index, result);
        }

        /** Takes the sibling's result if it is there; else leaves this one for the sibling to take. */
        private synchronized Optional<double[]> meet(int width, int index, double[] result) {
            double[] other = waiting.remove(List.of(width, index ^ 1));
            if (other == null) {
                waiting.put(List.of(width, index), result);
            }
            return Optional.ofNullable(other);
        }

        private synchronized int next() {
            if (progress.cancelled() || Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the run was cancelled");
            }
            return failure == null ? started++ : tasks;
        }

        private synchronized void finished() {
            progress.update(stage, ++done, tasks);
        }

        synchronized void fail(Throwable thrown) {
            failure = failure == null ? thrown : failure;
        }

        synchronized double[] result() {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
            return waiting.values().iterator().next();
        }
    }
}
