package org.tailshare.estimators.sampling.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;
import org.tailshare.api.Projections;
import org.tailshare.estimators.ExpectedLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * Lower bounds on the expected loss beyond a threshold, E[(L − x)₊], that need no sample. A sample that falls below one has
 * missed a way to lose.
 *
 * <p>Each default adds at least its own loss less x and less all that hedges can gain. And by Jensen's inequality the loss
 * is no less risky than its conditional mean given any one factor.
 */
final class StopLossBounds {
    private static final int MOST_NAMES = 256;
    private static final int MOST_POSITIONS = 2000;
    private static final int FEW_POSITIONS = 100;
    private static final double[] SCORES =
            IntStream.rangeClosed(-56, 56).mapToDouble(node -> node / 8.0).toArray();

    /** Losses with lower bounds on how often they occur, and what brings them about. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Floor(double[] losses, double[] probabilities, IntFunction<String> cause) {
        double beyond(double threshold) {
            return Arrays.stream(terms(threshold)).sum();
        }

        /** Returns the outcome that adds most beyond a threshold. */
        int main(double threshold) {
            return Vectors.highest(1, terms(threshold))[0];
        }

        private double[] terms(double threshold) {
            return IntStream.range(0, losses.length)
                    .mapToDouble(i -> probabilities[i] * Math.max(0, losses[i] - threshold))
                    .toArray();
        }
    }

    private StopLossBounds() {}

    /** Returns floors that hold for thresholds from 0 up. */
    static List<Floor> of(HeldPortfolio holding) {
        Optional<ExpectedLosses> means = ExpectedLosses.of(holding.model).filter(any -> holding.function.isEmpty());
        if (means.isEmpty()) {
            return List.of();
        }
        // Names come first: a factor's floor holds them too, but says less about the cause.
        List<Floor> floors = new ArrayList<>();
        holding.obligors()
                .filter(all -> all.events == 1 && !holding.moves())
                .ifPresent(all -> floors.add(ofNames(all, means.get(), gains(all, holding.positions))));
        floors.addAll(ofFactors(holding));
        return floors;
    }

    private static double gains(Obligors all, int[] positions) {
        double gains = 0;
        for (int position : positions) {
            double most = 0;
            for (int event = 0; event < all.events; event++) {
                most = Math.max(most, -all.model.loss(position, event));
            }
            gains += most * (1 + 12 * Math.sqrt(all.model.severityVariance(position)));
        }
        return gains;
    }

    private static Floor ofNames(Obligors all, ExpectedLosses means, double gains) {
        int[] names = Vectors.highest(
                MOST_NAMES,
                IntStream.range(0, all.size())
                        .mapToDouble(name -> all.isGranular(name) || all.loss[0][name] <= gains ? 0 : all.loss[0][name])
                        .toArray());
        int[] rows = Arrays.stream(names).map(all::largestPosition).toArray();
        return new Floor(
                Arrays.stream(names)
                        .mapToDouble(name -> all.loss[0][name] - gains)
                        .toArray(),
                Arrays.stream(rows)
                        .mapToDouble(row -> means.of(row) / all.model.loss(row, 0) * all.model.count(row))
                        .toArray(),
                name -> "the default of row " + (rows[name] + 1));
    }

    /** In a large book, each factor's floor counts only the largest positions that load on it. */
    private static List<Floor> ofFactors(HeldPortfolio holding) {
        Factors factors = holding.model.factors();
        Projections projections = holding.model.capability(Projections.class).orElseThrow();
        Optional<Obligors> obligors = holding.obligors();
        boolean whole = holding.positions.length <= (obligors.isPresent() ? FEW_POSITIONS : MOST_POSITIONS);
        if (!whole && obligors.isEmpty()) {
            return List.of();
        }
        int[] largest = whole
                ? holding.positions
                : Arrays.stream(Vectors.highest(
                                MOST_POSITIONS,
                                Arrays.stream(holding.positions)
                                        .mapToDouble(position ->
                                                obligors.orElseThrow().model.loss(position, 0))
                                        .toArray()))
                        .map(place -> holding.positions[place])
                        .toArray();
        double gains = whole ? 0 : gains(obligors.orElseThrow(), holding.positions);
        if (gains > 0 && holding.moves()) { // Then no bound on the gains is known.
            return List.of();
        }
        Map<Integer, IntStream.Builder> loaded = new TreeMap<>();
        Arrays.stream(largest)
                .forEach(position -> projections.support(position).stream()
                        .forEach(factor -> loaded.computeIfAbsent(factor, any -> IntStream.builder())
                                .add(position)));
        List<Floor> floors = new ArrayList<>();
        loaded.forEach((factor, positions) -> {
            BitSet given = new BitSet();
            given.set(factor);
            double[][] block = new double[factors.size()][];
            Arrays.fill(block, SCORES);
            double[] means = new double[SCORES.length];
            projections
                    .project(whole ? largest : positions.build().toArray())
                    .apply(given)
                    .evaluate(block, means);
            floors.add(new Floor(
                    IntStream.range(1, means.length)
                            .mapToDouble(node -> Math.min(means[node - 1], means[node]) - gains)
                            .toArray(),
                    IntStream.range(1, means.length)
                            .mapToDouble(node -> Math.abs(
                                    Normal.cdf(-Math.abs(SCORES[node])) - Normal.cdf(-Math.abs(SCORES[node - 1]))))
                            .toArray(),
                    cell -> String.format(
                            Locale.ROOT,
                            "the factor %s near %.1f",
                            factors.names().get(factor),
                            SCORES[cell])));
        });
        return floors;
    }
}
