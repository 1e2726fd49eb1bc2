package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;

/**
 * Frei's (2020) attribution: the factors travel from zero to their values in steps, and each is charged with what its
 * own moves do to the loss. Paths are Brownian bridges to the scenarios that carry weight, so any sampling still applies.
 *
 * <p>With g(Z) = E[L | Z] and the path Zₜ, factor k's term is Σₜ g(Zₜ with k moved to its next value) − g(Zₜ), or by
 * derivative Σₜ ∂g/∂zₖ(Zₜ) × k's move.
 */
public final class TimeSlices implements Decomposition {

    private static final Parameter STEPS = Parameter.integer(
                    "steps", Range.closed(1, 10_000), "The steps in the horizon: 26 is fortnightly, 253 daily.")
            .withDefault(26);
    private static final Parameter METHOD = Parameter.choice(
                    "method",
                    List.of("slide", "derivative"),
                    "Whether a move is valued in full, or by the slope at its start.")
            .withDefault("slide");

    @Override
    public String name() {
        return "time-slices";
    }

    @Override
    public String summary() {
        return "What each factor's moves along its path did to the loss, with start, residual and idiosyncratic risk.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Grouping.BY, STEPS, METHOD, FactorGroups.GROUPS);
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        FactorMoves movements = new FactorMoves(
                name(),
                portfolio,
                model,
                List.of(DriverTable.START, DriverTable.RESIDUAL),
                DriverTable.IDIOSYNCRATIC,
                settings,
                diagnostics);
        boolean slide = settings.choice(METHOD).equals("slide");
        if (!slide) {
            movements.reportSlopes(diagnostics);
        }
        int steps = (int) settings.integer(STEPS);
        List<DriverTerms> sources = new ArrayList<>();
        Map<FactorMoves.Cell, int[]> travelling = new LinkedHashMap<>();
        for (FactorMoves.Cell cell : movements.cells) {
            int[] start = movements.table.targets(cell.group, DriverTable.START);
            int[] residual = movements.table.targets(cell.group, DriverTable.RESIDUAL);
            int[] idiosyncratic = movements.table.targets(cell.group, DriverTable.IDIOSYNCRATIC);
            boolean direct =
                    slide && cell.factors.length == 1; // One player's slides add up to its whole move on any path.
            int[] moved = direct ? cell.entries[0] : residual;
            sources.add((factors, weights, random, sums) -> {
                FactorMoves.Surface loss = cell.in(factors);
                FactorMoves.transfer(loss.at(factors), weights, idiosyncratic, moved, sums);
                FactorMoves.transfer(
                        loss.at(new double[factors.length][weights[0].length]), weights, moved, start, sums);
            });
            if (!direct && cell.factors.length > 0) {
                travelling.put(cell, residual);
            }
        }
        if (!travelling.isEmpty()) {
            sources.add(new Paths(model.factors(), steps, slide, travelling));
        }
        return new FactorAttribution(movements.table, sources, movements.needs(steps > 1 && !travelling.isEmpty()));
    }

    /** Takes each step's moves out of the residual of the cells that need a path. */
    private record Paths(Factors law, int steps, boolean slide, Map<FactorMoves.Cell, int[]> residuals)
            implements DriverTerms {
        @Override
        public void add(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {
            double[][] now = new double[factors.length][weights[0].length];
            for (int left = steps; left > 0; left--) {
                double[][] from = now;
                double[][] to = left == 1 ? factors : bridge(from, factors, left, random);
                residuals.forEach((cell, residual) -> {
                    FactorMoves.Surface loss = cell.in(factors);
                    double[] before = slide ? loss.at(from) : new double[0];
                    for (int player = 0; player < cell.factors.length; player++) {
                        double[] change = slide ? loss.moved(player, from, to) : loss.slope(player, from, to);
                        for (int s = 0; s < before.length; s++) {
                            change[s] -= before[s];
                        }
                        FactorMoves.transfer(change, weights, residual, cell.entries[player], sums);
                    }
                });
                now = to;
            }
        }

        private double[][] bridge(double[][] from, double[][] end, int left, RandomGenerator random) {
            int size = from[0].length;
            double[][] next = new double[from.length][];
            Arrays.setAll(
                    next,
                    k -> IntStream.range(0, size)
                            .mapToDouble(s -> from[k][s] + (end[k][s] - from[k][s]) / left)
                            .toArray());
            double deviation = Math.sqrt((left - 1.0) / left / steps);
            for (int j = 0; j < law.dimension(); j++) {
                double[] noise =
                        DoubleStream.generate(random::nextGaussian).limit(size).toArray();
                for (int k = 0; k < next.length; k++) {
                    double scale = deviation * law.root(k, j);
                    for (int s = 0; s < size && scale != 0; s++) {
                        next[k][s] += scale * noise[s];
                    }
                }
            }
            return next;
        }
    }
}
