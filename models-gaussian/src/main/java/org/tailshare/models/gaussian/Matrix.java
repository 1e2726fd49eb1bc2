package org.tailshare.models.gaussian;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.tailshare.api.Column;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.numerics.Numbering;

/** A table whose first or last column labels the rows, and whose other columns hold numbers. A blank cell reads as NaN. */
final class Matrix {
    final Table table;
    final List<String> rowLabels;
    final List<String> columnLabels;
    private final double[][] columns;

    Matrix(Table table, Range range) {
        this.table = table;
        List<String> headers = table.columns();
        String last = headers.get(headers.size() - 1);
        String labels = !isText(table, headers.get(0))
                        && isText(table, last)
                        && table.text(last).stream().allMatch(table::has)
                ? last
                : headers.get(0);
        columnLabels = headers.stream().filter(header -> !header.equals(labels)).toList();
        List<Column> declared = columnLabels.stream()
                .map(label -> Column.number(label, range, "").optional())
                .toList();
        Column names = Column.text(labels, "The label of the row.");
        List<Fault> faults = new ArrayList<>(names.check(table));
        declared.forEach(column -> faults.addAll(column.check(table)));
        rowLabels = table.text(labels);
        Numbering<String> seen = Numbering.ignoringCase();
        for (int row = 0; row < rowLabels.size(); row++) {
            if (seen.find(rowLabels.get(row)) >= 0) {
                faults.add(
                        new Fault(table.place(row, labels), "'" + rowLabels.get(row) + "' labels two rows. Keep one."));
            }
            seen.add(rowLabels.get(row));
        }
        InputException.throwIfAny(faults);
        columns = declared.stream().map(column -> column.numbers(table)).toArray(double[][]::new);
    }

    private static boolean isText(Table table, String column) {
        return table.text(column).stream().allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter));
    }

    double get(int row, int column) {
        return columns[column][row];
    }

    String place(int row, int column) {
        return table.place(row, columnLabels.get(column));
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
