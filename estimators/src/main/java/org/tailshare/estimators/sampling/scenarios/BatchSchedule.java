package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * How scenarios are dealt into independent batches, and batches cut into tasks. It depends on the job alone.
 *
 * @param chunks the tasks in a batch: a power of two, so that the fixed merge tree completes one batch at a time
 * @param skipped the scenarios of each batch that come before these
 */
public record BatchSchedule(long scenarios, int chunks, int skipped) {
    /** The spread between this many batches gives every standard error. */
    public static final int BATCHES = 32;
    /** Scenarios go to plugins this many at a time. */
    public static final int BLOCK = 256;

    private static final int MOST_CHUNKS = 1 << 18;

    public BatchSchedule(long scenarios, int chunks) {
        this(scenarios, chunks, 0);
    }

    public static BatchSchedule of(long scenarios, long largestTask) {
        int chunks = 1;
        while (scenarios > BATCHES * largestTask * chunks && chunks < MOST_CHUNKS) {
            chunks *= 2;
        }
        return new BatchSchedule(scenarios, chunks);
    }

    /** Returns the scenarios after the first so many, which fill all batches alike, in tasks that are no larger. */
    public BatchSchedule after(long first) {
        long largestTask = (scenarios - 1) / tasks() + 1;
        return new BatchSchedule(
                scenarios - first, of(scenarios - first, largestTask).chunks, skipped + (int) (first / BATCHES));
    }

    /** Returns a number for a task's own random stream, which no task that skips other scenarios has. */
    public long key(int task) {
        return (long) skipped * BATCHES * MOST_CHUNKS + task;
    }

    public int tasks() {
        return BATCHES * chunks;
    }

    public int batch(int task) {
        return task / chunks;
    }

    public int batchSize(int batch) {
        return (int) ((scenarios + BATCHES - 1 - batch) / BATCHES);
    }

    /** Returns the number, within its batch, of a task's first scenario. */
    public int first(int task) {
        return skipped + (int) ((long) batchSize(batch(task)) * (task % chunks) / chunks);
    }

    /** Returns the numbers, within their batch, of a task's scenarios. */
    public int[] indices(int task) {
        long size = batchSize(batch(task));
        int chunk = task % chunks;
        return IntStream.range(first(task), skipped + (int) (size * (chunk + 1) / chunks))
                .toArray();
    }

    /** Passes on each block of a task: its scenarios' numbers in their batch, and the place of the first in the task. */
    public void forEachBlock(int task, ObjIntConsumer<int[]> action) {
        int[] indices = indices(task);
        for (int from = 0; from < indices.length; from += BLOCK) {
            action.accept(Arrays.copyOfRange(indices, from, Math.min(indices.length, from + BLOCK)), from);
        }
    }
}
