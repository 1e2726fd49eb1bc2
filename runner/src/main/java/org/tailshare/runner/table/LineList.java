package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines at which one thing was found: how many, and the first few for a message. */
final class LineList {
    private static final int MOST_SHOWN = 12;

    private final List<Integer> first = new ArrayList<>();
    private int size;

    void add(int line) {
        if (size++ < MOST_SHOWN) {
            first.add(line);
        }
    }

    int first() {
        return first.get(0);
    }

    int size() {
        return size;
    }

    /** Returns a message with the lines in place of {@code %s}, if there are any. */
    Stream<String> describe(String message) {
        String lines = (size == 1 ? "line " : "lines ")
                + first.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (size > MOST_SHOWN ? " and " + (size - MOST_SHOWN) + " more" : "");
        return size == 0 ? Stream.empty() : Stream.of(message.replace("%s", lines));
    }
}
