package org.tailshare.api;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/**
 * Rows under named columns: a portfolio, a matrix, another engine's scenarios. Immutable.
 *
 * <p>Column names match whatever their case. Read through {@link Column} to have ranges and defaults applied. Asking
 * for a column that the table lacks throws {@link IllegalArgumentException}.
 */
public interface Table {
    /** The row number that stands for the header in {@link #place}. */
    int HEADER = -1;

    /**
     * How a file heads a column.
     *
     * @param text the header as the user wrote it
     * @param unit what the job or the header says the cells are in, and {@link #numbers} has converted them from; or empty text
     * @since 1.2
     */
    record Heading(String text, String unit) {}

    /**
     * Returns a table held in memory.
     *
     * @param name what messages call the table
     * @param rows each row's cells, as numbers or as text; empty text, not null, is a blank cell
     * @throws InputException if a name is used twice, a cell is null, or a row has too few or too many cells
     */
    static Table of(String name, List<String> columns, List<? extends List<?>> rows) {
        return new MemoryTable(name, columns, rows);
    }

    /** Returns the file's name, or what else the table is called. */
    String name();

    /** Returns the headers, in order. */
    List<String> columns();

    /** Returns the number of rows below the header. */
    int rows();

    /** Returns the cells of a column that the table has, without surrounding spaces. */
    List<String> text(String column);

    /** Returns a new array with the cells of a column that the table has; NaN where one is blank or not a number. */
    double[] numbers(String column);

    /** Returns where a cell is, for a {@link Fault}. An empty column name stands for the whole row. */
    default String place(int row, String column) {
        return name() + (row == HEADER ? "" : ", row " + (row + 1)) + (column.isEmpty() ? "" : ", column " + column);
    }

    /**
     * Returns how a column is headed, if it comes from a file. The units of a table that a program built are never in doubt.
     *
     * @since 1.2
     */
    default Optional<Heading> heading(String column) {
        return Optional.empty();
    }

    /** Returns whether the table has a column. */
    default boolean has(String column) {
        return columns().stream().anyMatch(column::equalsIgnoreCase);
    }

    /**
     * Passes on each row's numbers in some columns, with the row's number. A file is streamed, so it need not fit in
     * memory. The array is only lent.
     *
     * @throws InputException if a row is ragged, or a cell is not a finite number
     */
    default void scan(List<String> columns, ObjIntConsumer<double[]> visitor) {
        List<double[]> cells = columns.stream()
                .map(column -> Column.number(column, Range.FINITE, "a number.").numbers(this))
                .toList();
        for (int row = 0; row < rows(); row++) {
            int at = row;
            visitor.accept(cells.stream().mapToDouble(column -> column[at]).toArray(), row);
        }
    }

    /**
     * Returns this table with a column of numbers added or replaced. NaN is a blank cell. A derived table's faults name the
     * places in the original.
     */
    default Table with(String column, double[] numbers) {
        return DerivedTable.with(this, column, numbers);
    }

    /** Returns this table without some columns. Those that it lacks are passed over. */
    default Table without(String... columns) {
        return DerivedTable.without(this, List.of(columns));
    }

    /** Returns some of this table's rows, in the order given. */
    default Table select(int[] rows) {
        return DerivedTable.select(this, rows);
    }
}
