package org.tailshare.runner.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.Column;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Origin;

/**
 * One side of a limit on a column's total.
 *
 * @param subject the column, and the rows that count
 * @param isFloor whether the total must be at least the multiple, and not at most
 * @param bound that multiple or the amount, as the job gives it
 * @param share the total as a multiple of today's
 */
record Limit(String subject, String place, boolean isFloor, double multiple, String bound, Plane share) {
    /** A multiple this many times beyond reach is an amount in the wrong key. */
    private static final double FAR = 10;

    private static final String MODELS_EXPOSURE = "exposure";

    /** Returns both sides of every limit of a job. */
    static List<Limit> read(Plan plan, OptimiseOptions options, ResizedGroups groups) {
        LoanTape tape = plan.spec().tape();
        List<Limit> limits = new ArrayList<>();
        for (Settings given : options.limits()) {
            String column = given.names(OptimiseOptions.COLUMN).get(0);
            double[] cells = cells(plan, given);
            IntPredicate counts = rows(tape.withIgnoredColumns(), given);
            double[] totals = groups.totals(row -> counts.test(row) ? cells[row] : 0);
            double today = Arrays.stream(totals).sum();
            String subject = column.toLowerCase(Locale.ROOT)
                    + OptimiseOptions.filters(given).entrySet().stream()
                            .map(filter -> " in " + filter.getKey() + " " + String.join(" or ", filter.getValue()))
                            .collect(Collectors.joining());
            if (!(today > 1e-12 * Arrays.stream(totals).map(Math::abs).sum())) {
                throw new InputException(
                        given.place(),
                        "today's total of " + subject + " is " + Range.format(today)
                                + ", and a limit is a multiple of that. Limit a column whose total is above zero.");
            }
            Plane share = new Plane(totals, 0).times(1 / today);
            double reach = IntStream.range(0, totals.length)
                            .mapToDouble(group -> Math.abs(totals[group]) * Math.max(1, groups.box.upper[group]))
                            .sum()
                    / today;
            for (Parameter side :
                    OptimiseOptions.BOUNDS.stream().filter(given::has).toList()) {
                boolean inMoney = side.equals(OptimiseOptions.MIN_AMOUNT) || side.equals(OptimiseOptions.MAX_AMOUNT);
                double bound = given.number(side);
                if (!inMoney && bound > FAR * reach) {
                    plan.log()
                            .doubt(Doubt.at(
                                            given.place(side),
                                            side.name() + " is a multiple of today's total of " + Range.format(today)
                                                    + ", and this one is far beyond reach.")
                                    .orElse("If it is an amount, write `" + side.name() + "-amount: "
                                            + Range.format(bound) + "` in its place."));
                }
                limits.add(new Limit(
                        subject,
                        given.place(side),
                        side.equals(OptimiseOptions.MIN) || side.equals(OptimiseOptions.MIN_AMOUNT),
                        inMoney ? bound / today : bound,
                        inMoney ? "an amount of " + Range.format(bound) : Range.format(bound),
                        share));
            }
        }
        plan.log().requireSettled();
        return List.copyOf(limits);
    }

    /** Returns what is owned of each row's exposure. A row that no model has, such as a tranche, counts with its ead. */
    static double[] ownedExposures(Plan plan) {
        Table portfolio = plan.spec().portfolio();
        CreditTerms terms = plan.reading().terms();
        Book book = Book.of(plan.model());
        double[] amounts = OptimiseOptions.EXPOSURE.numbers(portfolio);
        return IntStream.range(0, portfolio.rows())
                .mapToDouble(row -> terms.held(row)
                        * (Double.isNaN(terms.exposure(row)) || (book.root(row) < 0 && !Double.isNaN(amounts[row]))
                                ? amounts[row]
                                : terms.exposure(row)))
                .toArray();
    }

    /** Unless a column has that name, exposure stands for the model's own, which may count undrawn amounts. Of an exposure, only what is owned counts. */
    private static double[] cells(Plan plan, Settings limit) {
        LoanTape tape = plan.spec().tape();
        Table portfolio = tape.portfolio();
        String column = limit.names(OptimiseOptions.COLUMN).get(0);
        double[] exposures = ownedExposures(plan);
        boolean hasExposures = Arrays.stream(exposures).allMatch(Double::isFinite);
        if (column.equalsIgnoreCase(MODELS_EXPOSURE)
                && hasExposures
                && portfolio.columns().stream().noneMatch(column::equalsIgnoreCase)) {
            return exposures;
        }
        ResizedGroups.requireColumns(portfolio, List.of(column), limit.place(OptimiseOptions.COLUMN));
        double[] cells =
                Column.number(column, Range.FINITE, "a limit adds it up.").numbers(portfolio);
        if (tape.isConverted() && !tape.isAmount(column)) {
            convert(cells, limit, plan);
        } else if (limit.has(OptimiseOptions.CONVERT)) {
            plan.log()
                    .doubt(Doubt.ofIdleSetting(
                            limit, OptimiseOptions.CONVERT, "the job converts this column itself, or converts none"));
        }
        if (tape.origin(column).map(Origin::name).orElse(column).equalsIgnoreCase(OptimiseOptions.EXPOSURE.name())) {
            Arrays.setAll(cells, row -> cells[row] * plan.reading().terms().held(row));
            if (hasExposures
                    && IntStream.range(0, cells.length)
                            .anyMatch(row -> Math.abs(cells[row] - exposures[row]) > 1e-9 * Math.abs(cells[row]))) {
                plan.log()
                        .warn(
                                "The limit on ead adds up that column. The model's exposure, which the results show, differs from it, as it does with"
                                        + " undrawn amounts. To limit that, say column: " + MODELS_EXPOSURE + ".");
            }
        }
        return cells;
    }

    private static void convert(double[] cells, Settings limit, Plan plan) {
        if (!limit.has(OptimiseOptions.CONVERT)) {
            plan.log()
                    .doubt(Doubt.at(
                                    limit.place(OptimiseOptions.COLUMN),
                                    "the book has several currencies, and this column would be added up as it stands.")
                            .orSetting("it is in each row's currency", limit, OptimiseOptions.CONVERT, true)
                            .orSetting("not", limit, OptimiseOptions.CONVERT, false));
        } else if (limit.flag(OptimiseOptions.CONVERT)) {
            LoanTape tape = plan.spec().tape();
            List<String> currencies = tape.currencies();
            Arrays.setAll(cells, row -> cells[row] * tape.rate(currencies.get(row)));
        }
    }

    private static IntPredicate rows(Table portfolio, Settings limit) {
        Map<String, List<String>> filters = OptimiseOptions.filters(limit);
        ResizedGroups.requireColumns(portfolio, filters.keySet(), limit.place(OptimiseOptions.WHERE));
        IntPredicate counts = row -> true;
        for (Map.Entry<String, List<String>> filter : filters.entrySet()) {
            List<String> cells = portfolio.text(filter.getKey());
            // Ids and obligors are exact, as they are in groups.
            Comparator<String> order = filter.getKey().matches("(?i)id|obligor")
                    ? Comparator.naturalOrder()
                    : String.CASE_INSENSITIVE_ORDER;
            Set<String> present = new TreeSet<>(order);
            present.addAll(cells);
            InputException.throwIfAny(filter.getValue().stream()
                    .filter(value -> !present.contains(value))
                    .map(value -> Fault.unknown(limit.place(OptimiseOptions.WHERE), filter.getKey(), value, present))
                    .toList());
            Set<String> wanted = new TreeSet<>(order);
            wanted.addAll(filter.getValue());
            counts = counts.and(row -> wanted.contains(cells.get(row)));
        }
        return counts;
    }

    /** Returns by how much of today's total the limit is broken. */
    Plane excess() {
        return share.plus(-multiple).times(isFloor ? -1 : 1);
    }

    static List<Plane> excesses(List<Limit> limits) {
        return limits.stream().map(Limit::excess).toList();
    }

    String label() {
        return subject + (isFloor ? " at least " : " at most ") + bound;
    }
}
