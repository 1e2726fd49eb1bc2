package org.tailshare.models.gaussian;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.numerics.Numbering;

/** A table whose first or last column labels the rows, and whose other columns hold numbers. A blank cell reads as NaN. */
final class LabelledMatrix {
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\u2212]{1,2}");

    final Table table;
    final List<String> rowLabels;
    final List<String> columnLabels;
    private final String labels;
    private final double[][] columns;

    /** The rows of the table that are no caption. */
    private final int[] rows;

    /** Reads correlations, of which one that is shown as a dash stands elsewhere. */
    LabelledMatrix(Table table, Range range, Diagnostics diagnostics) {
        this(table, range, Double.NaN, diagnostics);
    }

    /** Reads probabilities, for which a dash is zero. */
    static LabelledMatrix ofChances(Table table, Range range, Diagnostics diagnostics) {
        return new LabelledMatrix(table, range, 0, diagnostics);
    }

    private LabelledMatrix(Table given, Range range, double dash, Diagnostics diagnostics) {
        table = withoutRowNumbers(given, diagnostics);
        List<String> headers = table.columns();
        String last = headers.get(headers.size() - 1);
        labels = !isText(table, headers.get(0))
                        && isText(table, last)
                        && table.text(last).stream().allMatch(table::has)
                ? last
                : headers.get(0);
        columnLabels = headers.stream().filter(header -> !header.equals(labels)).toList();
        requireLabels();
        Faults faults = new Faults();
        columns = columnLabels.stream()
                .map(label -> numbers(label, range, dash, faults))
                .toArray(double[][]::new);
        faults.throwIfAny();
        List<String> all = table.text(labels);
        rows = IntStream.range(0, all.size())
                .filter(row -> !isCaption(row, all.get(row), diagnostics))
                .toArray();
        if (rows.length == 0) {
            throw new InputException(table.place(Table.HEADER, ""), "the matrix has no numbers. Fill in its entries.");
        }
        rowLabels = Arrays.stream(rows).mapToObj(all::get).toList();
        Numbering<String> seen = Numbering.ignoringCase();
        for (int row = 0; row < rows.length; row++) {
            if (seen.find(rowLabels.get(row)) >= 0) {
                faults.add(new Fault(placeOfLabel(row), "'" + rowLabels.get(row) + "' labels two rows. Keep one."));
            }
            seen.add(rowLabels.get(row));
        }
        faults.throwIfAny();
    }

    /** R and pandas write them before the labels. */
    private static Table withoutRowNumbers(Table table, Diagnostics diagnostics) {
        List<String> headers = table.columns();
        double[] first = table.numbers(headers.get(0));
        boolean numbered = headers.size() > 2
                && (first[0] == 0 || first[0] == 1)
                && IntStream.range(0, first.length).allMatch(row -> first[row] == first[0] + row)
                && table.text(headers.get(1)).get(0).codePoints().anyMatch(Character::isLetter);
        if (!numbered) {
            return table;
        }
        diagnostics.note(table.name() + ": the first column numbers the rows, and is left out.");
        return table.without(headers.get(0));
    }

    private void requireLabels() {
        List<String> cells = table.text(labels);
        Faults faults = new Faults();
        IntStream.range(0, cells.size())
                .filter(row -> cells.get(row).isEmpty())
                .forEach(
                        row -> faults.add(
                                table.place(row, labels),
                                "the row has no label. Give it one; if it holds standard deviations of the row above, delete it."));
        faults.throwIfAny();
    }

    private double[] numbers(String label, Range range, double dash, Faults faults) {
        double[] numbers = table.numbers(label);
        List<String> cells = table.text(label);
        int[] undashed = IntStream.range(0, numbers.length)
                .filter(row -> !Double.isNaN(numbers[row])
                        || !DASH.matcher(cells.get(row)).matches())
                .toArray();
        faults.addAll(Column.number(label, range, "")
                .optional()
                .check(undashed.length == numbers.length ? table : table.select(undashed)));
        Arrays.setAll(
                numbers, row -> Double.isNaN(numbers[row]) && !cells.get(row).isEmpty() ? dash : numbers[row]);
        return numbers;
    }

    /** A caption, such as One-year, has no numbers and names no column. */
    private boolean isCaption(int row, String label, Diagnostics diagnostics) {
        boolean caption = Arrays.stream(columns).allMatch(column -> Double.isNaN(column[row])) && !table.has(label);
        if (caption) {
            diagnostics.note(table.place(row, "") + ": the caption '" + label + "' is left out.");
        }
        return caption;
    }

    private static boolean isText(Table table, String column) {
        return table.text(column).stream().allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter));
    }

    double get(int row, int column) {
        return columns[column][rows[row]];
    }

    String place(int row) {
        return table.place(rows[row], "");
    }

    String placeOfLabel(int row) {
        return table.place(rows[row], labels);
    }

    String place(int row, int column) {
        return table.place(rows[row], columnLabels.get(column));
    }

    /** Returns the unit of the last digit that a number shows, such as 0.01 for 0.45. */
    static double lastDigit(double number) {
        return Math.pow(
                10,
                -new BigDecimal(number)
                        .round(new MathContext(12))
                        .stripTrailingZeros()
                        .scale());
    }
}
