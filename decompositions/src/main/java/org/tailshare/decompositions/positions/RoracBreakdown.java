package org.tailshare.decompositions.positions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Column;
import org.tailshare.api.Contribution;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Detail;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.api.Weighting;
import org.tailshare.decompositions.Grouping;

/** An allocation with each row's return on risk-adjusted capital: RORAC = (income − expected loss) / allocated risk, for one year. Over a longer horizon a loan's expected loss is spread over its {@link CreditTerms#years}. */
final class RoracBreakdown implements Breakdown {
    static final Column INCOME = Column.amount(
                    "income", Range.FINITE, "A year's expected income before credit losses; turns on RORAC.")
            .optional();

    /** An allocation that is this many times smaller than its profit counts as none. */
    private static final double LARGEST_RETURN = 1e6;

    private final Breakdown allocation;
    private final Grouping grouping;
    private final BoundModel model;
    private final double[] income;

    RoracBreakdown(Breakdown allocation, Grouping grouping, BoundModel model, Table portfolio) {
        this.allocation = allocation;
        this.grouping = grouping;
        this.model = model;
        income = INCOME.withDefault(0).numbers(portfolio);
    }

    @Override
    public Parts parts() {
        return allocation.parts();
    }

    @Override
    public List<Contribution> rows(Figure[][] contributions, Estimate estimate) {
        return allocation.rows(contributions, estimate);
    }

    @Override
    public boolean additive() {
        return allocation.additive();
    }

    @Override
    public List<Detail> details(List<Contribution> rows, Estimate estimate) {
        double[] earned = new double[grouping.size()];
        grouping.addUp(income, earned);
        Figure[] expected = expectedLosses(estimate);
        Map<String, Figure> profits = new HashMap<>();
        Figure whole = Figure.of(0);
        for (int group = 0; group < earned.length; group++) {
            Figure profit = Figure.of(earned[group]).combine(expected[group], (gross, loss) -> gross - loss);
            profits.put(grouping.name(group), profit);
            whole = grouping.parent(group) < 0 ? whole.combine(profit, Double::sum) : whole;
        }
        profits.put("", whole);
        List<Figure> risks = estimate.risks();
        return Stream.concat(
                        IntStream.range(0, risks.size())
                                .mapToObj(measure -> Contribution.of(measure, "", "", risks.get(measure))
                                        .withSubtotal(true)),
                        rows.stream())
                .filter(row -> isClearOfZero(
                        row.figure(), risks.get(row.measure()), Objects.requireNonNull(profits.get(row.part()))))
                .map(row -> Detail.of(
                                "rorac",
                                Objects.requireNonNull(profits.get(row.part()))
                                        .combine(row.figure(), (profit, risk) -> profit / risk))
                        .withMeasure(row.measure())
                        .withPart(row.part()))
                .toList();
    }

    /** A ratio over an amount within sampling error or rounding of zero could be anything. */
    private static boolean isClearOfZero(Figure amount, Figure whole, Figure profit) {
        return Math.abs(amount.value())
                > 3 * amount.standardError().orElse(0)
                        + Math.max(1e-12 * Math.abs(whole.value()), Math.abs(profit.value()) / LARGEST_RETURN);
    }

    private Figure[] expectedLosses(Estimate estimate) {
        Optional<CreditTerms> terms = model.capability(CreditTerms.class);
        double[] years = IntStream.range(0, income.length)
                .mapToDouble(
                        position -> terms.map(known -> known.years(position)).orElse(1.0))
                .toArray();
        Optional<Projections> projections = model.capability(Projections.class)
                .filter(exact -> model.factors().dimension() > 0);
        if (projections.isEmpty()) {
            Weighting mean =
                    loss -> DoubleStream.generate(() -> 1).limit(loss.size()).toArray();
            return estimate.withMeasure(mean)
                    .map(other -> other.split(List.of(new YearlyLosses(grouping, years)))
                            .get(0)[0])
                    .orElseThrow(
                            () -> new InputException(
                                    "column income",
                                    "RORAC needs expected losses, which neither this model nor this estimator gives. Use auto."));
        }
        double[] means = new double[grouping.size()];
        double[][] anywhere = new double[model.factors().size()][1];
        grouping.forEachLeaf((members, leaf) -> {
            Map<Double, IntStream.Builder> byYears = new LinkedHashMap<>();
            Arrays.stream(members)
                    .forEach(member -> byYears.computeIfAbsent(years[member], any -> IntStream.builder())
                            .add(member));
            byYears.forEach((lent, alike) -> {
                double[] mean = new double[1];
                projections
                        .get()
                        .project(alike.build().toArray())
                        .apply(new BitSet())
                        .evaluate(anywhere, mean);
                IntStream.iterate(leaf, group -> group >= 0, grouping::parent)
                        .forEach(group -> means[group] += mean[0] / lent);
            });
        });
        return Arrays.stream(means).mapToObj(Figure::of).toArray(Figure[]::new);
    }

    /** The groups' losses, with each position's divided by its years. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record YearlyLosses(Grouping grouping, double[] years) implements Parts {
        @Override
        public int size() {
            return grouping.size();
        }

        @Override
        public Set<Need> needs() {
            return Set.of(Need.POSITIONS);
        }

        @Override
        public void addPositions(double[] contributions, double[] sums) {
            grouping.addUp(
                    IntStream.range(0, years.length)
                            .mapToDouble(position -> contributions[position] / years[position])
                            .toArray(),
                    sums);
        }
    }
}
