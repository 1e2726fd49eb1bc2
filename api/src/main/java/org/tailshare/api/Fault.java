package org.tailshare.api;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thing wrong with the user's input. Immutable. */
public final class Fault implements Serializable {
    private static final long serialVersionUID = 1;

    /** Where it is. */
    private final String place;
    /** What it is. */
    private final String message;

    /**
     * Creates a fault.
     *
     * @param place the file, line and column, from {@link Table#place} or {@link Settings#place}
     * @param message what is wrong and how to put it right
     */
    public Fault(String place, String message) {
        this.place = Objects.requireNonNull(place);
        this.message = Objects.requireNonNull(message);
    }

    /** Returns where it is. */
    public String place() {
        return place;
    }

    /** Returns what is wrong and how to put it right. */
    public String message() {
        return message;
    }

    /** Returns the fault of a name that is not among the known ones, suggesting the nearest. */
    public static Fault unknown(String place, String kind, String name, Collection<String> known) {
        String start = "unknown " + kind + " '" + name + "'. ";
        return new Fault(
                place,
                known.stream()
                        .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                        .map(nearest -> start
                                + (distance(name, nearest)
                                                <= Math.min(
                                                        Math.max(2, name.length() / 2),
                                                        Math.min(name.length(), nearest.length()) - 1)
                                        ? "Did you mean '" + nearest + "'? "
                                        : "")
                                + "Known: "
                                + known.stream().limit(30).collect(Collectors.joining(", "))
                                + (known.size() > 30 ? ", ..." : "."))
                        .orElse(start + "There are none here, so remove it."));
    }

    /** Levenshtein's distance, ignoring case. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replace = diagonal + (from.regionMatches(true, i, to, j, 1) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replace, 1 + Math.min(row[j], row[j + 1]));
            }
        }
        return row[to.length()];
    }

    @Override
    public String toString() {
        return place + ": " + message;
    }

    @Override
    @SuppressWarnings("exports") // Plugins should not need the annotation's module to compile.
    public boolean equals(@Nullable Object other) {
        return other instanceof Fault that && place.equals(that.place) && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(place, message);
    }
}
