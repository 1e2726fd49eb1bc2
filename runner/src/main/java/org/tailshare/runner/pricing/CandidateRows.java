package org.tailshare.runner.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Table;

/** One candidate as the last row of a portfolio, after those of the book's rows that a {@link org.tailshare.api.Quoter} needs. */
final class CandidateRows implements Table {
    private final BookRows book;
    private final Cells candidates;
    private final int row;
    private final int[] before;
    private final double share;

    /** The book's first row of the candidate's obligor. */
    final OptionalInt sibling;

    /** Takes a share of the candidate's amounts. */
    CandidateRows(BookRows book, Cells candidates, int row, double share) {
        this.share = share;
        this.book = book;
        this.candidates = candidates;
        this.row = row;
        sibling = book.firstRow(candidates.text("obligor").get(row));
        before = book.rowsBefore(sibling);
    }

    private boolean inherits(String column) {
        return sibling.isPresent() && candidates.text(column).get(row).isEmpty() && book.lends(column);
    }

    @Override
    public String name() {
        return candidates.table.name();
    }

    @Override
    public List<String> columns() {
        return Stream.concat(
                        book.cells.table.columns().stream(),
                        candidates.table.columns().stream().filter(column -> !book.cells.table.has(column)))
                .toList();
    }

    @Override
    public boolean has(String column) {
        return book.cells.table.has(column) || candidates.table.has(column);
    }

    @Override
    public int rows() {
        return before.length + 1;
    }

    @Override
    public List<String> text(String column) {
        List<String> cells = book.cells.text(column);
        String own = column.equalsIgnoreCase("obligor") && sibling.isPresent()
                ? book.obligor(sibling.getAsInt(), sibling)
                : inherits(column)
                        ? cells.get(sibling.getAsInt())
                        : candidates.text(column).get(row);
        return Stream.concat(
                        column.equalsIgnoreCase("obligor")
                                ? Arrays.stream(before).mapToObj(other -> book.obligor(other, sibling))
                                : Arrays.stream(before).mapToObj(cells::get),
                        Stream.of(column.equalsIgnoreCase("id") && before.length > 0 ? book.unusedId(own) : own))
                .toList();
    }

    @Override
    public double[] numbers(String column) {
        double[] cells = book.cells.numbers(column);
        double own = inherits(column) ? cells[sibling.getAsInt()] : candidates.numbers(column)[row];
        double size = book.isAmount(column) ? share : 1;
        return IntStream.range(0, rows())
                .mapToDouble(at -> at < before.length ? cells[before[at]] : size * own)
                .toArray();
    }

    @Override
    public String place(int number, String column) {
        return number == HEADER || number == before.length
                ? candidates.table.place(number == HEADER ? HEADER : row, column)
                : book.cells.table.place(before[number], book.cells.table.has(column) ? column : "");
    }
}
