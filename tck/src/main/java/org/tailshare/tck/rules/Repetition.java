package org.tailshare.tck.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailshare.api.Workers;

/** Runs a computation as a cluster does: once with its tasks, and once more with only their results. */
final class Repetition {
    private record Call(String stage, int tasks) {}

    private Repetition() {}

    /** The computation returns its results in a form that {@code equals} compares. */
    static void check(Function<Workers, List<?>> computation) {
        Deque<Map.Entry<Call, double[]>> history = new ArrayDeque<>();
        List<?> first = computation.apply((stage, tasks, task, merge) -> {
            double[] result = Workers.SEQUENTIAL.fold(stage, tasks, task, merge);
            history.add(Map.entry(new Call(stage, tasks), result.clone()));
            return result;
        });
        List<?> second = computation.apply((stage, tasks, task, merge) -> {
            Check.that(
                    !history.isEmpty() && history.element().getKey().equals(new Call(stage, tasks)),
                    "a second run made another call to its Workers, '" + stage
                            + "'. Make the same calls each time, and use Workers.SEQUENTIAL inside a task.");
            return history.remove().getValue();
        });
        Check.that(
                first.equals(second),
                "the results changed when the tasks' results were given and the tasks not run. Let a task speak only through its result.");
    }
}
