package org.tailshare.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * Numbers distinct values from zero, in the order in which they are first seen.
 *
 * @param <T> the values
 */
public final class Numbering<T> {
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();
    private final Function<T, Object> key;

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
        Integer known = numbers.putIfAbsent(key.apply(value), values.size());
        if (known != null) {
            return known;
        }
        values.add(value);
        return values.size() - 1;
    }

    /** Returns the number of a value, or −1 if it has none. */
    public int find(T value) {
        return numbers.getOrDefault(key.apply(value), -1);
    }

    /** Returns the distinct values by number. */
    public List<T> values() {
        return Collections.unmodifiableList(values);
    }
}
