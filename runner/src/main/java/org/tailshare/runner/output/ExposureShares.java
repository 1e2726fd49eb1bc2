package org.tailshare.runner.output;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Table;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Step;

/** The share of the book's exposure that each part of a table holds, with the parts named as the decompositions name them. */
final class ExposureShares {
    private ExposureShares() {}

    /** Returns the shares of some parts, or none if the model has no exposures. */
    static Map<String, Double> of(Outcome outcome, Step step, Set<String> parts) {
        double whole = outcome.reading().totals().exposure();
        if (!Double.isFinite(1 / whole) || Double.isNaN(whole)) {
            return Map.of();
        }
        Table portfolio = outcome.spec().tape().withIgnoredColumns();
        List<?> by = step.settings().asMap().get("by") instanceof List<?> columns ? columns : List.of("id");
        List<IntFunction<String>> levels = by.stream()
                .map(Object::toString)
                .filter(portfolio::has)
                .map(column -> names(portfolio, column))
                .toList();
        Map<String, Double> shares = new HashMap<>();
        for (int row = 0; row < portfolio.rows(); row++) {
            String path = "";
            for (IntFunction<String> level : levels) {
                path += (path.isEmpty() ? "" : " / ") + level.apply(row);
                if (parts.contains(path)) {
                    shares.merge(path, outcome.reading().terms().exposure(row) / whole, Double::sum);
                }
            }
        }
        return shares;
    }

    /** Ids and obligors are exact. In any other column a group goes by its first spelling. */
    private static IntFunction<String> names(Table portfolio, String column) {
        if (column.equalsIgnoreCase("obligor")) {
            Borrowers borrowers = Borrowers.of(portfolio);
            return row -> borrowers.name(borrowers.ofRow(row));
        }
        List<String> cells = portfolio.text(column);
        if (column.equalsIgnoreCase("id")) {
            return cells::get;
        }
        Map<String, String> spellings = new HashMap<>();
        return row -> cells.get(row).isEmpty()
                ? "(blank)"
                : spellings.computeIfAbsent(cells.get(row).toLowerCase(Locale.ROOT), any -> cells.get(row));
    }
}
