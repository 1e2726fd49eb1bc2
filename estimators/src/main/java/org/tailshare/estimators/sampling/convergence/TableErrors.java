package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.tailshare.api.Contribution;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.numerics.Vectors;

/**
 * The relative standard error of the noisiest measure or table, and the rows that make it so.
 *
 * <p>A table's is the root mean square over its rows of error / max(|value|, floor).
 */
public record TableErrors(double worst, List<String> culprits) {
    /** A position or group is judged against at least this share of its table's mean absolute row. */
    private static final double PART_FLOOR = 0.01;
    /** A measure is judged against at least this share of the loss's standard deviation. */
    private static final double MEASURE_FLOOR = 0.01;

    private static final int MOST_NAMED = 3;

    /** Judges one measure, by some part of each figure's error. */
    public static TableErrors of(
            Distribution loss,
            List<Figure> risks,
            List<List<Contribution>> tables,
            int measure,
            ToDoubleFunction<Figure> error) {
        double floor = floor(loss);
        TableErrors total = new TableErrors(
                relativeError(risks.get(measure), floor), List.of("the total of measure " + (measure + 1)));
        return tables.stream()
                .map(table -> ofTable(table, measure, floor, error))
                .reduce(total, BinaryOperator.maxBy(Comparator.comparingDouble(TableErrors::worst)));
    }

    /** A giant with a tiny PD makes the deviation far larger than a quantile below it, so the floor is bounded by the body. */
    private static double floor(Distribution loss) {
        double spread = loss.loss(loss.quantileAtom(0.99)) - loss.loss(loss.quantileAtom(0.01));
        return MEASURE_FLOOR
                * Math.min(EmpiricalDistribution.deviation(loss), spread > 0 ? spread : Double.POSITIVE_INFINITY);
    }

    /** Factor terms come in all sizes and signs, so they are judged against the whole of the mean absolute row. */
    private static TableErrors ofTable(
            List<Contribution> table, int measure, double measureFloor, ToDoubleFunction<Figure> error) {
        List<Contribution> rows = new ArrayList<>();
        double sum = 0;
        for (Contribution row : table) {
            if (row.measure() == measure && !row.subtotal()) {
                rows.add(row);
                sum += Math.abs(row.figure().value());
            }
        }
        double meanRow = Math.max(sum, measureFloor) / rows.size();
        double[] errors = new double[rows.size()];
        for (int row = 0; row < errors.length; row++) {
            Figure figure = rows.get(row).figure();
            errors[row] = relative(
                    error.applyAsDouble(figure),
                    figure,
                    rows.get(row).driver().isEmpty() ? PART_FLOOR * meanRow : meanRow);
        }
        double worst = rows.isEmpty() ? 0 : Math.sqrt(Vectors.dot(errors, errors) / rows.size());
        return new TableErrors(
                worst,
                Arrays.stream(Vectors.highest(MOST_NAMED, errors))
                        .filter(row -> errors[row] >= worst * (1 - 1e-9))
                        .mapToObj(row -> String.format(
                                Locale.ROOT,
                                "'%s' (%.2g%%) under measure %d",
                                (rows.get(row).part() + " " + rows.get(row).driver()).strip(),
                                100 * errors[row],
                                measure + 1))
                        .toList());
    }

    /** Says that these errors, unlike those of sampling alone, miss the precision. */
    public String lumpinessWarning(double sampling) {
        return String.format(
                Locale.ROOT,
                "The loss is so lumpy near VaR that its contributions depend on the window of losses that they are averaged over. Their sampling error is %.2g%%, but the standard errors include the window's effect, and come to %.2g%%, most in %s. Contributions to es need no window.",
                100 * sampling,
                100 * worst,
                String.join(", ", culprits));
    }

    public static double relativeError(Figure figure, double floor) {
        return relative(figure.scenarioError(), figure, floor);
    }

    private static double relative(double error, Figure figure, double floor) {
        double scale = Math.max(Math.abs(figure.value()), floor);
        return scale == 0 ? 0 : error / scale;
    }
}
