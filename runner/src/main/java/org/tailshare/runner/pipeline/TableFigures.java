package org.tailshare.runner.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Figure;

/** What can be said of any table: how far it is from adding up, and how concentrated an allocation is. */
final class TableFigures {
    private TableFigures() {}

    static List<Detail> of(List<Contribution> rows, boolean additive, List<Figure> risks) {
        List<Detail> details = new ArrayList<>();
        for (int index = 0; index < risks.size(); index++) {
            int measure = index;
            BiConsumer<String, Figure> add = (quantity, figure) ->
                    details.add(Detail.of(quantity, figure).withMeasure(measure));
            List<Contribution> leaves = rows.stream()
                    .filter(row -> row.measure() == measure && !row.subtotal())
                    .toList();
            if (!additive) {
                add.accept(
                        "risk less the sum of the rows",
                        leaves.stream()
                                .map(Contribution::figure)
                                .reduce(
                                        risks.get(measure),
                                        (rest, row) -> rest.combine(row, (left, right) -> left - right)));
            }
            double sum =
                    leaves.stream().mapToDouble(row -> row.figure().value()).sum();
            if (sum != 0 && leaves.stream().allMatch(row -> row.driver().isEmpty())) {
                Figure herfindahl = herfindahl(leaves, sum);
                add.accept("herfindahl index", herfindahl);
                add.accept("effective number", herfindahl.combine(Figure.of(1), (own, one) -> one / own));
            }
        }
        return details;
    }

    /** Mausser and Rosen (2007), eq. 28. Its error is by the delta method, with the rows' errors taken as independent. */
    private static Figure herfindahl(List<Contribution> rows, double sum) {
        double index = rows.stream()
                .mapToDouble(row -> Math.pow(row.figure().value() / sum, 2))
                .sum();
        double variance = rows.stream()
                .mapToDouble(row -> Math.pow(
                        2
                                * (row.figure().value() / sum - index)
                                * row.figure().standardError().orElse(0)
                                / sum,
                        2))
                .sum();
        return rows.stream().anyMatch(row -> row.figure().standardError().isPresent())
                ? Figure.of(index, Math.sqrt(variance))
                : Figure.of(index);
    }
}
