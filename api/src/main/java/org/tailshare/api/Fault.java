package org.tailshare.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thing wrong with the user's input. Immutable. */
public final class Fault implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Pattern LINE = Pattern.compile(", (?:line|row) \\d+");
    private static final Pattern NUMBERS = Pattern.compile("(\\B'[^']*+')|-?\\d[\\d.,]*+");

    /** Where it is. */
    private final String place;
    /** What it is. */
    private final String message;

    /** How many cells it stands for. */
    private final int count;

    /**
     * Gathers faults so that many of one kind hide no other, and a million do not fill the memory. It keeps the first 1,000. From then on it
     * keeps only those of a new {@link #kind}, and adds the others to the count of their like. One thread uses it.
     *
     * @since 1.2
     */
    public static final class Tally {
        private static final int MOST = 1000;

        private final List<Fault> kept = new ArrayList<>();
        private final Map<String, Integer> lastOfKind = new HashMap<>();

        /** A column of faults mostly repeats one message, which need not be searched for numbers again. */
        private String message = "";

        private String wording = "";

        /** Starts with none. */
        public Tally() {}

        /** Adds a fault. */
        public void add(Fault fault) {
            if (!message.equals(fault.message)) {
                message = fault.message;
                wording = fault.wording();
            }
            String kind = fault.column() + wording;
            Integer like = lastOfKind.get(kind);
            if (like != null && kept.size() >= MOST) {
                kept.set(like, kept.get(like).and(fault));
            } else if (!isFull()) {
                lastOfKind.put(kind, kept.size());
                kept.add(fault);
            }
        }

        /** Returns whether there are so many kinds that looking for more is of no use. */
        public boolean isFull() {
            return lastOfKind.size() >= MOST;
        }

        /** Returns whether there are none. */
        public boolean isEmpty() {
            return kept.isEmpty();
        }

        /** Returns the faults. */
        public List<Fault> faults() {
            return List.copyOf(kept);
        }
    }

    /**
     * Creates a fault.
     *
     * @param place the file, line and column, from {@link Table#place} or {@link Settings#place}
     * @param message what is wrong and how to put it right
     */
    public Fault(String place, String message) {
        this(place, message, 1);
    }

    private Fault(String place, String message, int count) {
        this.count = count;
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

    /**
     * Returns how many faults of its kind this one stands for.
     *
     * @since 1.2
     */
    public int count() {
        return count;
    }

    private Fault and(Fault like) {
        return new Fault(place, message, count + like.count);
    }

    /**
     * Returns what faults have in common that differ only in their lines, and in numbers that they do not quote.
     *
     * @since 1.2
     */
    public String kind() {
        return column() + wording();
    }

    private String column() {
        return LINE.matcher(place).replaceFirst("") + ": ";
    }

    private String wording() {
        return NUMBERS.matcher(message).replaceAll("$1");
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
