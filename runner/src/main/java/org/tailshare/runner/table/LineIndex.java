package org.tailshare.runner.table;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The line of each row. It keeps only the rows that do not follow on the line before. */
final class LineIndex {
    private final NavigableMap<Integer, Integer> offsets = new TreeMap<>();
    private int offset;
    private int rows;

    void add(int line) {
        if (line - rows != offset) {
            offset = line - rows;
            offsets.put(rows, offset);
        }
        rows++;
    }

    int rows() {
        return rows;
    }

    int line(int row) {
        Map.Entry<Integer, Integer> from = offsets.floorEntry(row);
        return row + (from == null ? 0 : from.getValue());
    }
}
