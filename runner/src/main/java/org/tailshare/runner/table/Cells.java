package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of a file in memory, by column. */
final class Cells {
    private final Map<List<Integer>, TextColumn> columns = new LinkedHashMap<>();
    private final LineIndex lines = new LineIndex();
    private final List<Header> distinct = new ArrayList<>();
    private final List<TextColumn> inOrder = new ArrayList<>();

    Cells(List<Header> headers) {
        for (Header header : headers) {
            if (!columns.containsKey(header.indexes())) {
                distinct.add(header);
                inOrder.add(new TextColumn());
                columns.put(header.indexes(), inOrder.get(inOrder.size() - 1));
            }
        }
    }

    void add(Row row) {
        lines.add(row.line());
        for (int i = 0; i < distinct.size(); i++) {
            Header header = distinct.get(i);
            inOrder.get(i)
                    .append(
                            header.cell(row),
                            row.stored().get(header.index()),
                            row.repeated().get(header.index()));
        }
    }

    Cells without(BitSet rows) {
        if (rows.isEmpty()) {
            return this;
        }
        Cells kept = new Cells(distinct);
        for (int i = 0; i < distinct.size(); i++) {
            kept.inOrder.set(i, inOrder.get(i).without(rows));
            kept.columns.put(distinct.get(i).indexes(), kept.inOrder.get(i));
        }
        IntStream.range(0, rows()).filter(row -> !rows.get(row)).forEach(row -> kept.lines.add(line(row)));
        return kept;
    }

    int rows() {
        return lines.rows();
    }

    int line(int row) {
        return lines.line(row);
    }

    TextColumn of(Header header) {
        return Objects.requireNonNull(columns.get(header.indexes()));
    }

    List<TextColumn> columns() {
        return inOrder;
    }

    /** Returns a row's first text. */
    String label(int row) {
        return inOrder.stream()
                .filter(column -> !column.isBlank(row))
                .map(column -> column.get(row))
                .findFirst()
                .orElse("");
    }

    /** Returns the typed cells of the columns that may show the file's decimal mark. */
    Stream<List<String>> evidence() {
        return distinct.stream()
                .filter(header -> !Set.of("id", "obligor").contains(header.name()))
                .map(header -> of(header).typed());
    }

    double[] numbers(Header header, boolean decimalComma) {
        return of(header).numbers(decimalComma, header.shift());
    }
}
