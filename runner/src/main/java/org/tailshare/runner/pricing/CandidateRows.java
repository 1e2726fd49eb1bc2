package org.tailshare.runner.pricing;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.tailshare.api.Table;

/** One candidate as a portfolio: after the first row of its obligor if that is in the book, so that the model checks both. */
record CandidateRows(Cells book, OptionalInt sibling, Cells candidates, int row, Set<String> notInherited)
        implements Table {
    /** A table whose columns are read once, however many candidates look at them. */
    static final class Cells {
        final Table table;

        private final Map<String, double[]> numbers = new ConcurrentHashMap<>();
        private final Map<String, List<String>> text = new ConcurrentHashMap<>();

        Cells(Table table) {
            this.table = table;
        }

        String text(int row, String column) {
            return table.has(column) ? text.computeIfAbsent(column, table::text).get(row) : "";
        }

        double number(int row, String column) {
            return table.has(column) ? numbers.computeIfAbsent(column, table::numbers)[row] : Double.NaN;
        }
    }

    private boolean inherits(String column) {
        return sibling.isPresent() && candidates.text(row, column).isEmpty() && !notInherited.contains(column);
    }

    @Override
    public String name() {
        return candidates.table.name();
    }

    @Override
    public List<String> columns() {
        return Stream.concat(
                        book.table.columns().stream(),
                        candidates.table.columns().stream().filter(column -> !book.table.has(column)))
                .toList();
    }

    @Override
    public boolean has(String column) {
        return book.table.has(column) || candidates.table.has(column);
    }

    @Override
    public int rows() {
        return sibling.isPresent() ? 2 : 1;
    }

    @Override
    public List<String> text(String column) {
        if (column.equalsIgnoreCase("obligor") && sibling.isPresent()) { // The book's row may have only its id.
            return Collections.nCopies(2, candidates.text(row, column));
        }
        String own = inherits(column) ? book.text(sibling.getAsInt(), column) : candidates.text(row, column);
        return sibling.isEmpty()
                ? List.of(own)
                : List.of(book.table.has(column) ? book.text(sibling.getAsInt(), column) : own, own);
    }

    @Override
    public double[] numbers(String column) {
        double own = inherits(column) ? book.number(sibling.getAsInt(), column) : candidates.number(row, column);
        return sibling.isEmpty()
                ? new double[] {own}
                : new double[] {book.table.has(column) ? book.number(sibling.getAsInt(), column) : own, own};
    }

    @Override
    public String place(int number, String column) {
        return number == 0 && sibling.isPresent()
                ? book.table.place(sibling.getAsInt(), column)
                : candidates.table.place(number == HEADER ? HEADER : row, column);
    }
}
