package org.tailshare.models.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Projections;

/**
 * E[X | some factors] as the mean over the scenarios that agree in them. That is exact for a factor with few values;
 * one with many is cut into bands of equally many scenarios.
 */
final class CellMeans implements Projections {
    private static final int FEW_VALUES = 20;
    private static final int MOST_BANDS = 100;
    private static final double SCENARIOS_PER_CELL = 100;

    private final Scenarios scenarios;
    private final Diagnostics diagnostics;
    /** For each factor, the least value in each band. */
    private final double[][] edges;

    private final List<String> banded = new ArrayList<>();
    private final int bands;

    CellMeans(Scenarios scenarios, Diagnostics diagnostics) {
        this.scenarios = scenarios;
        this.diagnostics = diagnostics;
        edges = new double[scenarios.factors.length][];
        bands = (int) Math.max(
                2, Math.min(MOST_BANDS, Math.pow(scenarios.size() / SCENARIOS_PER_CELL, 1.0 / edges.length)));
        for (int factor = 0; factor < edges.length; factor++) {
            double[] sorted = Arrays.stream(scenarios.factors[factor])
                    .map(value -> value + 0.0)
                    .sorted()
                    .toArray();
            edges[factor] = IntStream.range(0, sorted.length)
                    .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                    .mapToDouble(i -> sorted[i])
                    .toArray();
            if (edges[factor].length > Math.max(FEW_VALUES, bands)) {
                edges[factor] = IntStream.range(0, bands)
                        .mapToDouble(band -> sorted[(int) ((long) band * sorted.length / bands)])
                        .distinct()
                        .toArray();
                banded.add(scenarios.factorNames.get(factor));
            }
        }
    }

    @Override
    public BitSet support(int position) {
        BitSet all = new BitSet();
        all.set(0, edges.length);
        return all;
    }

    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        if (!banded.isEmpty()) {
            diagnostics.warn(
                    "Factor attribution from a scenario file is an approximation: each of " + banded + " is cut into "
                            + bands
                            + " bands, and what it does within a band counts as idiosyncratic. More scenarios give more bands.");
        }
        double[] totals = scenarios.totals(positions);
        return given -> {
            int[] chosen = given.stream().toArray();
            Map<String, double[]> cells = new HashMap<>();
            for (int s = 0; s < totals.length; s++) {
                double[] sums = cells.computeIfAbsent(cell(chosen, scenarios.factors, s), cell -> new double[2]);
                sums[0] += scenarios.probabilities[s];
                sums[1] += scenarios.probabilities[s] * totals[s];
            }
            return (factors, values) -> Arrays.setAll(values, s -> {
                double[] sums = cells.get(cell(chosen, factors, s));
                return sums == null || sums[0] == 0 ? 0 : sums[1] / sums[0];
            });
        };
    }

    /** Names a cell by one character for each factor's band. */
    private String cell(int[] chosen, double[][] factors, int scenario) {
        char[] cell = new char[chosen.length];
        for (int i = 0; i < cell.length; i++) {
            int found = Arrays.binarySearch(edges[chosen[i]], factors[chosen[i]][scenario] + 0.0);
            cell[i] = (char) Math.max(0, found < 0 ? -found - 2 : found);
        }
        return new String(cell);
    }
}
