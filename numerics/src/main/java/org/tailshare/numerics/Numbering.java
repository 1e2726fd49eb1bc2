package org.tailshare.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/**
 * Numbers distinct values from zero, in the order in which they are first seen.
 *
 * <p>The hash table is two arrays of ints. With a million cohorts, a HashMap's nodes cost seconds of garbage collection.
 *
 * @param <T> the values
 */
public final class Numbering<T> {
    private final List<T> values = new ArrayList<>();
    private final Function<T, Object> key;
    /** Each value's number plus 1, or 0 for a free slot. At most half are taken. */
    private int[] slots = new int[16];
    /** By number. */
    private int[] hashes = new int[8];

    /** Tells values apart by {@code equals}. */
    public Numbering() {
        this(value -> value);
    }

    private Numbering(Function<T, Object> key) {
        this.key = key;
    }

    /** Returns a numbering of names that ignores case and keeps the first spelling. */
    public static Numbering<String> ignoringCase() {
        return new Numbering<>(name -> name.toLowerCase(Locale.ROOT));
    }

    /** Returns the number of a value, giving it the next one if it is new. */
    public int add(T value) {
        if (values.size() == hashes.length) {
            grow();
        }
        Object sought = key.apply(value);
        int hash = sought.hashCode();
        int slot = slot(value, sought, hash);
        if (slots[slot] == 0) {
            hashes[values.size()] = hash;
            values.add(value);
            slots[slot] = values.size();
        }
        return slots[slot] - 1;
    }

    /** Returns the number of a value, or −1 if it has none. */
    public int find(T value) {
        Object sought = key.apply(value);
        return slots[slot(value, sought, sought.hashCode())] - 1;
    }

    /** Returns the distinct values by number. */
    public List<T> values() {
        return Collections.unmodifiableList(values);
    }

    private int slot(T value, Object sought, int hash) {
        int slot = home(hash);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if (hashes[slots[slot] - 1] == hash) {
                T known = values.get(slots[slot] - 1);
                if (Objects.equals(known, value) || key.apply(known).equals(sought)) {
                    break;
                }
            }
        }
        return slot;
    }

    /** Fibonacci hashing spreads runs of hash codes. */
    private int home(int hash) {
        return (hash * 0x9e3779b9) >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    private void grow() {
        hashes = Arrays.copyOf(hashes, 2 * hashes.length);
        slots = new int[2 * hashes.length];
        for (int number = 0; number < values.size(); number++) {
            int slot = home(hashes[number]);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }
}
