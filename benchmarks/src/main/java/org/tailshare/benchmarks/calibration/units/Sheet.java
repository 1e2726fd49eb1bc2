package org.tailshare.benchmarks.calibration.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailshare.api.Table;

/** The rows that units write, which make the portfolio that the program sees. */
final class Sheet {
    /**
     * What the units around a row say of it.
     *
     * @param index the loadings of the standard normal variable that its obligors follow
     */
    record Place(Map<String, Double> index, Map<String, Object> cells) {
        static final Place TOP = new Place(Map.of("GLOBAL", 1.0), Map.of());

        Place with(Map<String, ?> more) {
            Map<String, Object> all = new HashMap<>(cells);
            all.putAll(more);
            return new Place(index, all);
        }
    }

    private final List<Map<String, Object>> rows = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** Returns the next name of a series, as in Pool-1. */
    String name(String series) {
        return series + "-" + counts.merge(series, 1, Integer::sum);
    }

    /** Adds a row, and returns its id. */
    String add(String desk, Map<String, ?> cells) {
        Map<String, Object> row = new HashMap<>(cells);
        String id = name(desk);
        row.put("id", id);
        row.put("desk", desk);
        rows.add(row);
        return id;
    }

    List<Map<String, Object>> rows() {
        return rows;
    }

    int rowsIn(String desk) {
        return counts.getOrDefault(desk, 0);
    }

    List<String> desks() {
        return rows.stream()
                .map(row -> String.valueOf(row.get("desk")))
                .distinct()
                .toList();
    }

    boolean has(String column) {
        return rows.stream().anyMatch(row -> row.containsKey(column));
    }

    Table table() {
        List<String> header = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return Table.of(
                "book",
                header,
                rows.stream()
                        .map(row -> header.stream()
                                .map(column -> row.getOrDefault(column, ""))
                                .toList())
                        .toList());
    }
}
