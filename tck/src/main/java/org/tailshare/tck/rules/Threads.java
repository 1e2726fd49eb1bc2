package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;

/** Runs a plugin's code away from the calling thread. */
final class Threads {
    /** Runs tasks last to first on another thread, and one of them twice, as the contract of workers allows. */
    static final Workers BACKWARDS = (stage, tasks, task, merge) -> {
        double[][] results = new double[tasks][];
        results[0] = task.apply(0);
        return Workers.SEQUENTIAL.fold(
                stage,
                tasks,
                elsewhere(() -> {
                    for (int number = tasks - 1; number >= 0; number--) {
                        results[number] = task.apply(number);
                    }
                    return Arrays.asList(results);
                })::get,
                merge);
    };

    private Threads() {}

    static <T> T elsewhere(Supplier<T> action) {
        return together(1, action).get(0);
    }

    /** Runs an action on several new threads at once. */
    static <T> List<T> together(int threads, Supplier<T> action) {
        List<CompletableFuture<T>> running = IntStream.range(0, threads)
                .mapToObj(thread ->
                        CompletableFuture.supplyAsync(action, work -> new Thread(work, "tck-" + thread).start()))
                .toList();
        try {
            CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new))
                    .join();
            return running.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }
}
