package org.tailshare.loans;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.tailshare.api.Column;
import org.tailshare.api.Table;

/** A table that gives one number for each rating, in the order of its scale. */
public record RatingTable(RatingScale scale, List<Double> values) {
    private static final Column RATING = Column.text("rating", "The rating.");

    /** Reads the column {@code rating} and one of numbers. */
    public static RatingTable read(Table table, Column column) {
        Faults faults = new Faults();
        faults.addAll(RATING.check(table));
        faults.addAll(column.check(table));
        faults.throwIfAny();
        List<String> ratings = RATING.text(table);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (int row = 0; row < ratings.size(); row++) {
            if (!seen.add(ratings.get(row))) {
                faults.add(
                        table.place(row, RATING.name()), "'" + ratings.get(row) + "' is listed twice. Keep one row.");
            }
        }
        faults.throwIfAny();
        return new RatingTable(
                new RatingScale(table.name(), ratings),
                Arrays.stream(column.numbers(table)).boxed().toList());
    }

    /** Returns the number of a rating, or NaN. */
    public double value(String rating) {
        OptionalInt place = scale.find(rating);
        return place.isPresent() ? values.get(place.getAsInt()) : Double.NaN;
    }
}
