package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailshare.api.Column;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;

/** Reads a table that gives one number for each rating. */
final class RatingTable {
    private static final Column RATING = Column.text("rating", "The rating.");

    private RatingTable() {}

    /** Returns the numbers by rating, whatever its case. */
    static Map<String, Double> read(Table table, Column column) {
        List<Fault> faults = new ArrayList<>(RATING.check(table));
        faults.addAll(column.check(table));
        InputException.throwIfAny(faults);
        List<String> ratings = RATING.text(table);
        double[] values = column.numbers(table);
        Map<String, Double> byRating = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int row = 0; row < values.length; row++) {
            if (byRating.put(ratings.get(row), values[row]) != null) {
                faults.add(new Fault(
                        table.place(row, "rating"), "'" + ratings.get(row) + "' is listed twice. Keep one row."));
            }
        }
        InputException.throwIfAny(faults);
        return byRating;
    }
}
