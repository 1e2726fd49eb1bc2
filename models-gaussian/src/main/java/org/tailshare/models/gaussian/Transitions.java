package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.loans.AgencyRating;
import org.tailshare.loans.Faults;
import org.tailshare.loans.RatingScale;

/**
 * A rating transition matrix, read as agencies print it.
 *
 * @param states the ratings at the horizon, from default up to the best
 * @param ratings today's ratings
 * @param grades the prospects of each of them
 */
record Transitions(List<String> states, RatingScale ratings, List<RatingProbabilities> grades) {
    private static final Set<String> NOT_RATED =
            Set.of("nr", "n.r.", "not rated", "wr", "wd", "w", "withdrawn", "wdn", "unrated");

    private static final Pattern SUMS =
            Pattern.compile("(?i)(?:row )?(?:total|sum)|(?:(?:no\\.?|number) of )?issuers|count|n");
    private static final double LARGEST_ROUNDING = 0.005;

    static Transitions read(Table table, Diagnostics diagnostics) {
        LabelledMatrix matrix =
                LabelledMatrix.ofChances(withoutSums(table, diagnostics), Range.closed(0, 100), diagnostics);
        List<Integer> order = worstToBest(matrix);
        List<String> states = order.stream().map(matrix.columnLabels::get).toList();
        RatingScale stateNumbers = new RatingScale(table.name(), states);
        double[][] rows = new double[matrix.rowLabels.size()][matrix.columnLabels.size()];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                rows[row][column] = Double.isNaN(matrix.get(row, column)) ? 0 : matrix.get(row, column);
            }
        }
        double whole =
                Arrays.stream(rows).filter(row -> Arrays.stream(row).sum() > 10).count() * 2 > rows.length ? 100 : 1;
        double digit = Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .map(LabelledMatrix::lastDigit)
                .min()
                .orElse(0);
        double rounding = Math.min(LARGEST_ROUNDING * whole, digit / 2 * matrix.columnLabels.size()) + 1e-9;

        requireRowsOfToday(matrix, rows, whole, rounding);
        Faults faults = new Faults();
        Map<String, RatingProbabilities> grades = new LinkedHashMap<>();
        double largestGap = 0;
        for (int row = 0; row < rows.length; row++) {
            double[] cells = rows[row];
            double[] rated = order.stream().mapToDouble(column -> cells[column]).toArray();
            double sum = Arrays.stream(cells).sum();
            String rating = matrix.rowLabels.get(row);
            int today = RatingScale.isDefault(rating)
                    ? 0
                    : stateNumbers.find(rating).orElse(-1);
            largestGap = Math.max(largestGap, Math.abs(sum / whole - 1));
            if (NOT_RATED.contains(lower(rating))) {
                diagnostics.note(table.name() + ": the row " + rating + " is not used.");
            } else if (today < 0) {
                faults.add(stateNumbers.unknown(matrix.placeOfLabel(row), rating));
            } else if (!(Math.abs(sum - whole) <= rounding)
                    || Arrays.stream(rated).sum() == 0) {
                faults.add(new Fault(
                        matrix.place(row),
                        String.format(
                                Locale.ROOT,
                                "the row %s adds up to %.6g, not to %.0f up to rounding, or has no rated part. Correct its entries.",
                                rating,
                                sum,
                                whole)));
            } else {
                grades.put(
                        rating,
                        today == 0
                                ? RatingProbabilities.inDefault(states.size())
                                : new RatingProbabilities(cumulative(rated), today));
            }
        }
        faults.throwIfAny();
        if (order.size() < matrix.columnLabels.size()) {
            diagnostics.note(table.name() + ": the not-rated share of each row is spread over the rest in proportion.");
        }
        if (largestGap > 1e-9) {
            diagnostics.note(String.format(
                    Locale.ROOT,
                    "%s: rows are scaled to add up to 100%%, by at most %.3g%%.",
                    table.name(),
                    100 * largestGap));
        }
        stateNumbers.report(diagnostics);
        return new Transitions(
                states, new RatingScale(table.name(), List.copyOf(grades.keySet())), List.copyOf(grades.values()));
    }

    /** A printed matrix may show each row's sum, or its number of issuers. */
    private static Table withoutSums(Table table, Diagnostics diagnostics) {
        String[] sums =
                table.columns().stream().skip(1).filter(SUMS.asMatchPredicate()).toArray(String[]::new);
        if (sums.length > 0) {
            diagnostics.note(
                    table.name() + ": the column " + String.join(", ", sums) + " is no rating, and is left out.");
        }
        return table.without(sums);
    }

    private static void requireRowsOfToday(LabelledMatrix matrix, double[][] rows, double whole, double rounding) {
        DoublePredicate isWhole = sum -> Math.abs(sum - whole) <= rounding;
        boolean byColumns = IntStream.range(0, matrix.columnLabels.size())
                .mapToDouble(column ->
                        Arrays.stream(rows).mapToDouble(row -> row[column]).sum())
                .allMatch(isWhole);
        if (byColumns
                && !Arrays.stream(rows)
                        .mapToDouble(row -> Arrays.stream(row).sum())
                        .allMatch(isWhole)) {
            throw new InputException(
                    matrix.table.place(Table.HEADER, ""),
                    "the columns add up to a whole and the rows do not, so the matrix is transposed. Give a row for each of today's ratings.");
        }
    }

    private static List<Double> cumulative(double[] shares) {
        double[] sums = shares.clone();
        for (int state = 1; state < sums.length; state++) {
            sums[state] += sums[state - 1];
        }
        return Arrays.stream(sums, 0, sums.length - 1)
                .map(sum -> sum / sums[sums.length - 1])
                .boxed()
                .toList();
    }

    /** Agency ratings go by their scale; any others by their columns, with default at one end. */
    private static List<Integer> worstToBest(LabelledMatrix matrix) {
        List<String> labels =
                matrix.columnLabels.stream().map(Transitions::lower).toList();
        List<Integer> order = IntStream.range(0, labels.size())
                .filter(column -> !NOT_RATED.contains(labels.get(column)))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        List<Integer> defaults = order.stream()
                .filter(column -> RatingScale.isDefault(labels.get(column)))
                .toList();
        String header = matrix.table.place(Table.HEADER, "");
        if (defaults.size() != 1 || order.size() < 2) {
            throw new InputException(header, "give a column for each rating, and one named D or Default.");
        }
        if (order.stream().allMatch(column -> defaults.contains(column) || agencyRank(labels.get(column)) > 0)) {
            order.sort(Comparator.comparingInt(column -> agencyRank(labels.get(column))));
        } else if (!order.get(0).equals(defaults.get(0))) {
            Collections.reverse(order);
        }
        if (!order.get(0).equals(defaults.get(0))) {
            throw new InputException(header, "put the ratings in order from the best to default.");
        }
        return order;
    }

    /** Returns 0 for default, and for a label that is on no agency's scale. */
    private static int agencyRank(String label) {
        return AgencyRating.of(label)
                .map(rating -> rating.lowest() + rating.highest())
                .orElse(0);
    }

    private static String lower(String label) {
        return label.toLowerCase(Locale.ROOT);
    }
}
