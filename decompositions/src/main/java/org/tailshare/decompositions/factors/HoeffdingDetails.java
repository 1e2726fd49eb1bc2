package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.Projections;
import org.tailshare.numerics.Vectors;

/** Hoeffding's table, with each term's share of the variance and each factor's curve. */
record HoeffdingDetails(
        Breakdown table,
        Supplier<Breakdown> ungrouped,
        Factors factors,
        Optional<Projections> closedForm,
        Optional<FactorCurves> tables,
        int positions)
        implements Breakdown {
    private static final double[] GRID =
            IntStream.rangeClosed(-16, 16).mapToDouble(node -> node / 4.0).toArray();

    @Override
    public Parts parts() {
        return table.parts();
    }

    @Override
    public List<Contribution> rows(Figure[][] contributions, Estimate estimate) {
        return table.rows(contributions, estimate);
    }

    @Override
    public List<Detail> details(List<Contribution> rows, Estimate estimate) {
        return Stream.concat(
                        varianceShares(estimate),
                        closedForm.filter(exact -> factors.dimension() > 0).stream()
                                .flatMap(this::curves))
                .toList();
    }

    /** cov(term, L) / var(L). Among independent factors that is the term's own variance; among any, the shares add to 1. */
    private Stream<Detail> varianceShares(Estimate estimate) {
        Breakdown whole = ungrouped.get();
        Optional<Estimate> regression = estimate.withMeasure(loss -> {
            double mean = loss.mean();
            double variance = IntStream.range(0, loss.size())
                    .mapToDouble(atom -> loss.probability(atom) * Math.pow(loss.loss(atom) - mean, 2))
                    .sum();
            return IntStream.range(0, loss.size())
                    .mapToDouble(atom -> loss.size() == 1 ? 0 : (loss.loss(atom) - mean) / variance)
                    .toArray();
        });
        return regression.stream()
                .flatMap(other -> whole.rows(other.split(List.of(whole.parts())).get(0), other).stream())
                .filter(row -> !row.driver().equals(DriverTable.EXPECTED_LOSS))
                .map(row -> Detail.of("share of variance", row.figure()).withDriver(row.driver()));
    }

    /** E[L | one factor] − E[L], which is the best hedge with instruments on that factor alone. */
    private Stream<Detail> curves(Projections projections) {
        int[] all = IntStream.range(0, positions).toArray();
        Optional<FactorCurves.Split> split = tables.map(made -> made.of(all));
        List<FactorCurve> curves = split.map(FactorCurves.Split::curves).orElse(List.of());
        int[] rest = split.map(FactorCurves.Split::others).orElse(all);
        Function<BitSet, FactorFunction> given =
                rest.length > 0 ? projections.project(rest) : any -> (block, values) -> Arrays.fill(values, 0);
        double[][] block = Stream.generate(() -> GRID).limit(factors.size()).toArray(double[][]::new);
        double[] mean = new double[GRID.length];
        given.apply(new BitSet()).evaluate(block, mean);
        Vectors.addTo(mean, 1, FactorCurve.sumAt(GRID, new double[factors.size()], curves));
        return IntStream.range(0, factors.size()).boxed().flatMap(factor -> {
            double[] values = new double[GRID.length];
            given.apply(FactorSubsets.flipped(new BitSet(), factor)).evaluate(block, values);
            tables.ifPresent(
                    made -> Vectors.addTo(values, 1, FactorCurve.sumAt(GRID, made.correlation[factor], curves)));
            return IntStream.range(0, GRID.length)
                    .mapToObj(node -> Detail.of("hedge curve", Figure.of(values[node] - mean[node]))
                            .withDriver(factors.names().get(factor))
                            .withAt(GRID[node]));
        });
    }
}
