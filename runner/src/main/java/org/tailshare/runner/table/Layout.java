package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/**
 * Where the table lies in a file.
 *
 * @param line the line of the header
 * @param width the cells in the header row, blank ones included
 * @param titles how many rows that are not blank stand above the header
 */
record Layout(int line, int width, int titles, List<Header> headers) {
    private static final int ROWS_SEARCHED = 60;

    private record Row(int line, List<String> cells) {
        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    /** The header is the first row with two known names; failing that, the first that fills most of the table's width. */
    static Layout find(Records records, String name, List<String> known, Settings options) {
        long stated = options.has(TableOptions.HEADER) ? options.integer(TableOptions.HEADER) : 0;
        List<Row> rows = new ArrayList<>();
        records.forEach((line, cells) ->
                rows.add(new Row(line, cells)) && (rows.size() < ROWS_SEARCHED || line < stated + ROWS_SEARCHED));
        long widest = rows.stream().mapToLong(Row::filled).max().orElse(0);
        long enough = Math.min(widest, Math.max(widest / 2 + 1, widest > 2 ? 2 : 1));
        Row header = (stated > 0
                        ? rows.stream().filter(row -> row.line() == stated).findFirst()
                        : rows.stream()
                                .filter(row -> !known.isEmpty()
                                        && row.cells().stream()
                                                        .filter(cell -> Header.isKnown(cell, known))
                                                        .count()
                                                > 1)
                                .findFirst()
                                .or(() -> rows.stream()
                                        .filter(row -> row.filled() >= enough || isMatrixHeader(row, widest))
                                        .findFirst()))
                .orElseThrow(() ->
                        new InputException(name, "there is no header row. Give a row of column names, then the data."));
        int at = rows.indexOf(header);
        BitSet used = new BitSet();
        for (Row row : rows.subList(at, rows.size())) {
            IntStream.range(0, Math.min(row.cells().size(), header.cells().size()))
                    .filter(i -> !row.cells().get(i).isEmpty())
                    .forEach(used::set);
        }
        return new Layout(
                header.line(),
                header.cells().size(),
                at,
                Header.resolve(header.cells(), used, known, options, name + ", line " + header.line()));
    }

    private static boolean isMatrixHeader(Row row, long widest) {
        return row.cells().get(0).isEmpty() && row.filled() == widest - 1;
    }
}
