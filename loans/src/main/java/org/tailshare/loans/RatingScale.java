package org.tailshare.loans;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;

/** The ratings that a table lists, in which others are looked up: by name, or else by their place on the agencies' scale. */
public final class RatingScale {
    private static final int MOST_SHOWN = 30;
    private static final int MOST_REMEMBERED = 10_000;

    private final String table;
    private final List<String> labels;
    private final List<Optional<AgencyRating>> ratings;
    private final Map<String, OptionalInt> found = new HashMap<>();
    private final Map<String, String> renamed = new TreeMap<>();
    private final Map<String, String> coarsened = new TreeMap<>();

    /** Takes a table's name and its ratings. One thread uses the scale. */
    public RatingScale(String table, List<String> labels) {
        this.table = table;
        this.labels = List.copyOf(labels);
        ratings = labels.stream().map(AgencyRating::of).toList();
    }

    /** Returns the place of a rating among the table's, if exactly one stands for it. */
    public OptionalInt find(String rating) {
        return found.size() < MOST_REMEMBERED ? found.computeIfAbsent(rating, this::search) : search(rating);
    }

    private OptionalInt search(String label) {
        OptionalInt same = only(place -> labels.get(place).equalsIgnoreCase(label));
        if (same.isPresent()) {
            return same;
        }
        String plain = AgencyRating.plain(label);
        Optional<AgencyRating> rating = AgencyRating.of(label);
        OptionalInt equal = Stream.<IntPredicate>of(
                        place -> AgencyRating.plain(labels.get(place)).equals(plain),
                        place -> rating.isPresent() && ratings.get(place).equals(rating),
                        place -> rating.isPresent()
                                && ratings.get(place)
                                        .filter(listed -> listed.contains(rating.get()))
                                        .isPresent())
                .flatMapToInt(rule -> only(rule).stream())
                .findFirst();
        equal.ifPresent(place -> renamed.put(label, labels.get(place)));
        return equal.isPresent() || rating.isEmpty() ? equal : wholeLetter(label, rating.get());
    }

    /** A table with BBB but neither BBB+ nor BBB− means all three by it, and one that ends at CCC means CCC/C. */
    private OptionalInt wholeLetter(String label, AgencyRating rating) {
        AgencyRating letter = rating.letter();
        OptionalInt place = only(
                        any -> ratings.get(any).filter(letter::contains).isPresent())
                .stream()
                .filter(only -> ratings.get(only).orElseThrow().highest() == letter.highest() - 1)
                .findFirst();
        place.ifPresent(
                only -> (rating.lowest() == rating.highest() ? coarsened : renamed).put(label, labels.get(only)));
        return place;
    }

    private OptionalInt only(IntPredicate rule) {
        int[] matches = IntStream.range(0, labels.size()).filter(rule).toArray();
        return matches.length == 1 ? OptionalInt.of(matches[0]) : OptionalInt.empty();
    }

    /** Returns the fault of a rating that is not found. It suggests none, since a near name is another risk. */
    public Fault unknown(String place, String rating) {
        String remedy = rating.isEmpty()
                ? "the cell is blank. Give one of the ratings in " + table
                : isDefault(rating)
                        ? "the rating '" + rating
                                + "' means default. Leave the row out, or add that rating with a PD of 100% to " + table
                                + ", which has"
                        : "unknown rating '" + rating + "'. Correct it, or add it to " + table + ", which has";
        return new Fault(
                place,
                remedy + ": " + labels.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
                        + (labels.size() > MOST_SHOWN ? ", ..." : "."));
    }

    /** Returns whether a label means default. */
    public static boolean isDefault(String label) {
        return AgencyRating.of(label).filter(AgencyRating::isDefault).isPresent();
    }

    /** Reports the ratings that were found under another name. */
    public void report(Diagnostics diagnostics) {
        if (!renamed.isEmpty()) {
            diagnostics.note(table + ": by the agencies' scales, " + pairs(renamed) + ".");
        }
        if (!coarsened.isEmpty()) {
            diagnostics.warn(table + " lacks some notches, so " + pairs(coarsened)
                    + ". Add them to it, or give the portfolio whole grades.");
        }
    }

    private static String pairs(Map<String, String> names) {
        return names.entrySet().stream()
                .map(pair -> pair.getKey() + " is read as " + pair.getValue())
                .collect(Collectors.joining(", "));
    }
}
