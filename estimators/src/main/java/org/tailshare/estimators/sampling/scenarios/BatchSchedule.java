package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * How scenarios are dealt into independent batches, and batches cut into tasks. It depends on the job alone.
 *
 * @param chunks the tasks in a batch: a power of two, so that the fixed merge tree completes one batch at a time
 */
public record BatchSchedule(long scenarios, int chunks) {
    /** The spread between this many batches gives every standard error. */
    public static final int BATCHES = 32;

    /** Scenarios are drawn this many at a time, which keeps an obligor's arrays in the nearest cache. */
    public static final int BLOCK = 512;

    private static final int MOST_CHUNKS = 1 << 18;

    public static BatchSchedule of(long scenarios, long largestTask) {
        int chunks = 1;
        while (scenarios > BATCHES * largestTask * chunks && chunks < MOST_CHUNKS) {
            chunks *= 2;
        }
        return new BatchSchedule(scenarios, chunks);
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
        return (int) ((long) batchSize(batch(task)) * (task % chunks) / chunks);
    }

    /** Returns the numbers, within their batch, of a task's scenarios. */
    public int[] indices(int task) {
        return IntStream.range(first(task), (int) ((long) batchSize(batch(task)) * (task % chunks + 1) / chunks))
                .toArray();
    }

    /** Cuts some numbers into equal blocks, and passes on each with the place of its first. */
    public static void forEachBlock(int[] indices, ObjIntConsumer<int[]> action) {
        int blocks = (indices.length + BLOCK - 1) / BLOCK;
        for (int block = 0; block < blocks; block++) {
            int from = (int) ((long) indices.length * block / blocks);
            action.accept(
                    Arrays.copyOfRange(indices, from, (int) ((long) indices.length * (block + 1) / blocks)), from);
        }
    }
}
