package org.tailshare.runner.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.tailshare.api.Table;

/** A table whose columns are read once, however many candidates look at them. Several threads may use it. */
final class Cells {
    final Table table;

    private final Function<String, double[]> implied;
    private final Map<String, double[]> numbers = new ConcurrentHashMap<>();
    private final Map<String, List<String>> text = new ConcurrentHashMap<>();

    /** A column that the table lacks is blank. */
    Cells(Table table) {
        this(table, column -> filled(table.rows(), Double.NaN));
    }

    /** Takes the numbers that stand for a column that the table lacks, with NaN for a blank. */
    Cells(Table table, Function<String, double[]> implied) {
        this.table = table;
        this.implied = implied;
    }

    static double[] filled(int rows, double value) {
        double[] cells = new double[rows];
        Arrays.fill(cells, value);
        return cells;
    }

    List<String> text(String column) {
        return text.computeIfAbsent(
                column,
                name -> table.has(name)
                        ? table.text(name)
                        : Arrays.stream(numbers(name))
                                .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
                                .toList());
    }

    /** The array is only lent. */
    double[] numbers(String column) {
        return numbers.computeIfAbsent(column, name -> table.has(name) ? table.numbers(name) : implied.apply(name));
    }
}
