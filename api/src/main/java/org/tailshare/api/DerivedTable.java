package org.tailshare.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A view of a table with other rows or columns. It reads a column of the original only when asked for it. */
final class DerivedTable implements Table {
    private final Table original;
    private final List<String> columns;
    private final List<String> dropped;
    private final int[] rows;
    private final Map<String, double[]> replaced = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private DerivedTable(
            Table original, List<String> columns, List<String> dropped, int[] rows, Map<String, double[]> replaced) {
        this.dropped = dropped;
        this.original = original;
        this.columns = columns;
        this.rows = rows;
        this.replaced.putAll(replaced);
    }

    static Table with(Table original, String column, double[] numbers) {
        if (numbers.length != original.rows()) {
            throw new IllegalArgumentException(numbers.length + " numbers cannot fill " + original.rows() + " rows");
        }
        List<String> columns = original.has(column)
                ? original.columns()
                : Stream.concat(original.columns().stream(), Stream.of(column)).toList();
        return new DerivedTable(original, columns, List.of(), every(original), Map.of(column, numbers.clone()));
    }

    static Table without(Table original, List<String> dropped) {
        List<String> kept = original.columns().stream()
                .filter(column -> dropped.stream().noneMatch(column::equalsIgnoreCase))
                .toList();
        return new DerivedTable(original, kept, dropped, every(original), Map.of());
    }

    static Table select(Table original, int[] rows) {
        Arrays.stream(rows).forEach(row -> Objects.checkIndex(row, original.rows()));
        return new DerivedTable(original, original.columns(), List.of(), rows.clone(), Map.of());
    }

    private static int[] every(Table table) {
        return IntStream.range(0, table.rows()).toArray();
    }

    @Override
    public String name() {
        return original.name();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public boolean has(String column) {
        // The original hears of a column that it lacks, and may know a header that is meant for it.
        return replaced.containsKey(column)
                || (original.has(column) && dropped.stream().noneMatch(column::equalsIgnoreCase));
    }

    @Override
    public Optional<Heading> heading(String column) {
        return replaced.containsKey(column) ? Optional.empty() : original.heading(column);
    }

    @Override
    public int rows() {
        return rows.length;
    }

    @Override
    public List<String> text(String column) {
        if (replaced.containsKey(column)) {
            return Arrays.stream(numbers(column))
                    .mapToObj(number -> Double.isNaN(number) ? "" : Range.format(number))
                    .toList();
        }
        return Arrays.stream(rows).mapToObj(original.text(known(column))::get).toList();
    }

    @Override
    public double[] numbers(String column) {
        double[] own = replaced.get(column);
        double[] all = own != null ? own : original.numbers(known(column));
        return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
    }

    private String known(String column) {
        if (!has(column)) {
            throw new IllegalArgumentException(name() + " has no column " + column);
        }
        return column;
    }

    @Override
    public String place(int row, String column) {
        return original.place(row == HEADER ? HEADER : rows[row], original.has(column) ? column : "");
    }
}
