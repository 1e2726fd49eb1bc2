package org.tailshare.runner.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.loans.AgencyRating;
import org.tailshare.runner.review.UsualRates;
import org.tailshare.runner.table.FileTable;

/** The unit of default rates that are written without one. */
public enum RateUnit {
    /** 0.02 is two in a hundred. */
    FRACTION(1),
    /** 2 is two in a hundred. */
    PERCENT(0.01),
    /** 200 is two in a hundred. */
    BP(1e-4);

    private final double size;

    RateUnit(double size) {
        this.size = size;
    }

    /** Returns what to multiply a history's rates by. Unless a unit is stated, a rate above 1 shows that they are percentages, and others that are high are in doubt. */
    static double size(Table table, HistoryColumns columns, Optional<RateUnit> stated, Diagnostics diagnostics) {
        List<String> names = columns.measurements().stream()
                .map(HistoryColumns.Measurement::defaults)
                .toList();
        double[] rates = names.stream()
                .flatMapToDouble(name -> Arrays.stream(table.numbers(name)))
                .filter(Double::isFinite)
                .toArray();
        List<String> marked =
                names.stream().filter(name -> showsUnit(table, name)).toList();
        if (!marked.isEmpty()) {
            if (stated.isPresent()) {
                throw new InputException(
                        table.place(Table.HEADER, marked.get(0)),
                        "these rates show their own unit. Leave out --rates.");
            }
            InputException.throwIfAny(names.stream()
                    .filter(name -> !marked.contains(name)
                            && Arrays.stream(table.numbers(name)).anyMatch(rate -> rate > 0))
                    .map(name -> new Fault(
                            table.place(Table.HEADER, name),
                            "these rates show no unit, but those of " + marked.get(0) + " do. Write all alike."))
                    .toList());
            return 1;
        }
        if (stated.isPresent()) {
            return stated.get().size;
        }
        double largest = Arrays.stream(rates).max().orElse(0);
        if (largest >= 1 && Arrays.stream(rates).allMatch(rate -> rate == Math.rint(rate))) {
            throw new InputException(
                    table.place(Table.HEADER, names.get(0)),
                    "these are whole numbers, and may be counts of defaults. Add the obligors; or if they are rates, say --rates percent or --rates bp.");
        }
        if (largest > 1) {
            diagnostics.warn("The default rates are read as percentages, since the largest is " + Range.format(largest)
                    + ". Confirm that with --rates percent.");
            return PERCENT.size;
        }
        if (table.heading(names.get(0)).isPresent() && mayBePercentages(table, columns)) {
            diagnostics.doubt(Doubt.at(
                            table.place(Table.HEADER, names.get(0)),
                            "as fractions, the default rates are implausibly high.")
                    .orElse("If they are in percent, add --rates percent. If not, add --rates fraction."));
        }
        diagnostics.note("The default rates are read as fractions. If they are percentages, say --rates percent.");
        return FRACTION.size;
    }

    private static boolean mayBePercentages(Table table, HistoryColumns columns) {
        List<String> ratings = columns.measurements().stream()
                .flatMap(
                        measured -> columns
                                .rating()
                                .map(table::text)
                                .orElse(Collections.nCopies(table.rows(), measured.rating()))
                                .stream())
                .toList();
        double[] rates = columns.measurements().stream()
                .flatMapToDouble(measured -> Arrays.stream(table.numbers(measured.defaults())))
                .toArray();
        // A good grade's few years with a default are far above its long-run rate, so its mean is judged.
        Map<String, Double> means = IntStream.range(0, rates.length)
                .filter(at -> Double.isFinite(rates[at]))
                .boxed()
                .collect(
                        Collectors.groupingBy(ratings::get, TreeMap::new, Collectors.averagingDouble(at -> rates[at])));
        double[] byRating = means.values().stream().mapToDouble(mean -> mean).toArray();
        return UsualRates.judge(List.copyOf(means.keySet()), byRating, AgencyRating::usualPd)
                .doubtsFractions(Arrays.stream(byRating).min().orElse(0));
    }

    private static boolean showsUnit(Table table, String column) {
        return table.text(column).stream().anyMatch(cell -> cell.matches("(?i).*(?:%|bps?)"))
                || (table instanceof FileTable file
                        && file.header(column)
                                .filter(header -> header.shift() != 0)
                                .isPresent());
    }
}
