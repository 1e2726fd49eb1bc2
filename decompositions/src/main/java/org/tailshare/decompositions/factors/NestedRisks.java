package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Weighting;
import org.tailshare.numerics.Vectors;

/**
 * The risk of E[L | some factors] where a part of that is drawn, as the mean of M draws in each scenario. Their noise adds risk in
 * proportion to its variance (Gordy and Juneja 2010). So the risk is also taken with four times that variance, and Richardson's
 * step removes a third of the gap. M grows until the gap is small. All of it stays in the standard error, since the step falls short
 * where the noise comes in rare jumps.
 */
final class NestedRisks implements FactorGame.Game {
    private static final int FEWEST_DRAWS = 16;
    private static final int MOST_DRAWS = 1024;

    /** The largest gap that is trusted, as a share of the largest risk. */
    private static final double LARGEST_GAP = 0.01;

    /** A mean that is this many errors from its known value is not noise. */
    private static final double ALARM = 5;

    /** So many draws are made together. */
    private static final int BLOCK = 1024;

    /**
     * Half the difference between the means of two halves of the draws has their mean's variance, and is uncorrelated with it. A mean of M / 4
     * draws would not do: while a loss is too rare to fill the tail, it has the same shortfall for any M.
     */
    private static final double ADDED_NOISE = Math.sqrt(3);

    private final String name;
    private final String place;
    private final SystematicLoss loss;
    private final Remainders rest;
    private final FactorGroups players;

    private final Function<BitSet, FactorFunction> closed;

    /** The drawn positions, in cells by the players that tell something about them. */
    private final List<BitSet> informative;

    private final List<int[]> cells;

    NestedRisks(String name, String place, SystematicLoss loss, FactorGroups players, Diagnostics diagnostics) {
        this.name = name;
        this.loss = loss;
        this.players = players;
        this.place = place;
        rest = loss.rest().orElseThrow();
        closed = loss.closed().project(loss.all());
        Map<BitSet, IntStream.Builder> byPlayers = new LinkedHashMap<>();
        for (int position : loss.drawn()) {
            byPlayers
                    .computeIfAbsent(players.informative(rest.support(position)), any -> IntStream.builder())
                    .add(position);
        }
        informative = List.copyOf(byPlayers.keySet());
        cells = byPlayers.values().stream().map(cell -> cell.build().toArray()).toList();
        rest.report(name, diagnostics);
        diagnostics.approximation(
                name
                        + " takes the risk of a mean of draws. Most of the bias of that is removed, and the standard errors include the rest, which more scenarios do not lower.");
    }

    @Override
    public Figure[][] risks(List<BitSet> sets, Estimate estimate) {
        boolean anyUntold = sets.stream().anyMatch(set -> informative.stream().anyMatch(cell -> !cell.intersects(set)));
        Figure[] means = anyUntold ? SampledMeans.of(loss, cells, estimate) : new Figure[0];
        List<Projection> projections =
                sets.stream().map(set -> new Projection(set, means)).toList();
        for (int draws = FEWEST_DRAWS; draws <= MOST_DRAWS; draws *= 4) {
            List<FactorFunction> functions = functions(projections, draws);
            Figure[][] found = estimate.risksOf(functions);
            if (Arrays.stream(found).allMatch(risks -> isSettled(risks, sets.size(), Double.POSITIVE_INFINITY))
                    && hasTheMean(functions.subList(0, sets.size()), estimate)
                    && shortfalls(estimate)
                            .allMatch(other -> isSettled(other.risksOf(functions)[0], sets.size(), LARGEST_GAP))) {
                return Arrays.stream(found)
                        .map(risks -> IntStream.range(0, sets.size())
                                .mapToObj(
                                        set -> projections.get(set).corrected(risks[set], gap(risks, set, sets.size())))
                                .toArray(Figure[]::new))
                        .toArray(Figure[][]::new);
            }
        }
        throw new InputException(
                place,
                name + " gives no figures for this book: with " + MOST_DRAWS
                        + " draws in each scenario, their noise still adds to the risk. Some row's loss is rare even once the factors are known. Use hoeffding or time-slices, which need no such mean.");
    }

    /** A loss that no draw holds makes no noise. It shows in the mean, which every projection has in common with the book. */
    private static boolean hasTheMean(List<FactorFunction> projections, Estimate estimate) {
        Estimate means = SampledMeans.underMean(estimate);
        Figure known = means.risks().get(0);
        return Arrays.stream(means.risksOf(projections)[0])
                .allMatch(mean -> Math.abs(mean.value() - known.value())
                        <= ALARM * Math.hypot(mean.scenarioError(), known.scenarioError())
                                + LARGEST_GAP * Math.abs(known.value()));
    }

    /** A quantile overlooks jumps that are rarer than its tail, and with them their mean. The shortfall at its level does not. */
    private static Stream<Estimate> shortfalls(Estimate estimate) {
        return estimate.measures().stream()
                .filter(measure -> !measure.traits().contains(Weighting.Trait.SUBADDITIVITY))
                .flatMap(measure -> measure.level().stream().boxed())
                .distinct()
                .flatMap(level -> estimate.withMeasure(new Shortfall(level)).stream());
    }

    /**
     * Returns each projection's mean, then each with added noise, and then some guides whose risks are not used. An estimator aims
     * by slopes, which a mean of draws lacks, so those smooth functions show it where the tails lie.
     */
    private static List<FactorFunction> functions(List<Projection> projections, int draws) {
        return Stream.of(
                        projections.stream().map(projection -> projection.mean(draws, 0)),
                        projections.stream().map(projection -> projection.mean(draws, ADDED_NOISE)),
                        projections.stream().flatMap(projection -> projection.guides.stream()))
                .flatMap(some -> some)
                .toList();
    }

    private static Figure gap(Figure[] risks, int set, int sets) {
        return risks[set].combine(risks[sets + set], (plain, noisy) -> noisy - plain);
    }

    /** A gap within two of its own standard errors is no sign of a bias. Those count up to a share of the largest risk. */
    private static boolean isSettled(Figure[] risks, int sets, double noise) {
        double largest = IntStream.range(0, sets)
                .mapToDouble(set -> Math.abs(risks[set].value()))
                .max()
                .orElse(0);
        return IntStream.range(0, sets)
                .mapToObj(set -> gap(risks, set, sets))
                .allMatch(gap -> Math.abs(gap.value())
                        <= LARGEST_GAP * largest
                                + 2 * (gap.scenarioError() > noise * largest ? noise * largest : gap.scenarioError()));
    }

    private record Shortfall(double at) implements Weighting {
        @Override
        public double[] weights(Distribution loss) {
            double[] weights = new double[loss.size()];
            Arrays.setAll(
                    weights,
                    atom -> Math.max(0, Math.min(1, (1 - at - loss.probabilityAbove(atom)) / loss.probability(atom)))
                            / (1 - at));
            return weights;
        }

        @Override
        public OptionalDouble level() {
            return OptionalDouble.of(at);
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.values());
        }
    }

    /** The expected loss given one set of players. The cells that those say nothing about count with their means. */
    private final class Projection {
        private final FactorFunction exact;
        private final DrawnLoss.Seeded drawn;
        private final List<FactorFunction> guides;
        private final boolean draws;
        private final Figure constant;

        Projection(BitSet set, Figure[] means) {
            IntStream.Builder told = IntStream.builder();
            Figure sum = Figure.of(0);
            for (int cell = 0; cell < cells.size(); cell++) {
                if (informative.get(cell).intersects(set)) {
                    Arrays.stream(cells.get(cell)).forEach(told);
                } else {
                    sum = sum.combine(means[cell], Double::sum);
                }
            }
            int[] positions = told.build().toArray();
            exact = closed.apply(players.factors(set));
            drawn = rest.of(positions).given(players.factors(set));
            draws = positions.length > 0;
            guides = rest.ofSources(positions)
                    .filter(any -> draws)
                    .map(sources -> List.of(exact, sources.apply(players.factors(set))))
                    .orElse(List.of());
            constant = sum;
        }

        /** Returns the mean of an even number of draws, plus a multiple of half the difference between the means of their halves. */
        FactorFunction mean(int count, double noise) {
            double[] weights = {(1 + noise) / count, (1 - noise) / count};
            return (factors, values) -> {
                exact.evaluate(factors, values);
                Arrays.setAll(values, s -> values[s] + constant.value());
                long[] parents = DrawnLoss.seeds(factors, values.length);
                long all = draws ? (long) count * values.length : 0;
                for (long first = 0; first < all; first += BLOCK) {
                    int[] scenarios = new int[(int) Math.min(BLOCK, all - first)];
                    long[] seeds = new long[scenarios.length];
                    for (int at = 0; at < seeds.length; at++) {
                        scenarios[at] = (int) ((first + at) / count);
                        seeds[at] = DrawnLoss.seed(parents[scenarios[at]], (first + at) % count);
                    }
                    double[][] block = new double[factors.length][];
                    Arrays.setAll(block, k -> Vectors.picked(factors[k], scenarios));
                    double[] own = new double[seeds.length];
                    drawn.draw(block, seeds, own);
                    for (int at = 0; at < own.length; at++) {
                        values[scenarios[at]] += weights[at % 2] * own[at];
                    }
                }
            };
        }

        /** The constant's error counts in full, as it does in a risk that moves with a sure loss. */
        Figure corrected(Figure risk, Figure gap) {
            return risk.combine(gap, (own, added) -> own - added / 3)
                    .combine(constant, (own, mean) -> own + (mean - constant.value()))
                    .plusError(Math.abs(gap.value()));
        }
    }
}
