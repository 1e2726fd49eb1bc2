package org.tailshare.numerics;

import java.util.Arrays;

/**
 * The numbers 0 to n − 1 sorted into buckets by a key, in their original order within each bucket.
 *
 * <p>Bucket b holds {@code item(start(b))} up to, but not including, {@code item(start(b + 1))}.
 */
public final class Buckets {
    private final int[] starts;
    private final int[] items;

    /** Sorts the indices of {@code keys} into the buckets 0 to the largest key. */
    public Buckets(int[] keys) {
        starts = new int[Arrays.stream(keys).max().orElse(-1) + 2];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        int[] next = starts.clone();
        items = new int[keys.length];
        for (int item = 0; item < keys.length; item++) {
            items[next[keys[item]]++] = item;
        }
    }

    /** Returns the number of buckets. */
    public int size() {
        return starts.length - 1;
    }

    /** Returns where a bucket begins. */
    public int start(int bucket) {
        return starts[bucket];
    }

    /** Returns the number of items in a bucket. */
    public int count(int bucket) {
        return starts[bucket + 1] - starts[bucket];
    }

    /** Returns the item at a place. */
    public int item(int place) {
        return items[place];
    }

    /** Returns the items of a bucket. */
    public int[] items(int bucket) {
        return Arrays.copyOfRange(items, starts[bucket], starts[bucket + 1]);
    }
}
