package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;

/** Splits the conditional loss of some groups by moving one player's factors at a time, as Frei (2020) does. */
final class FactorMoves {
    /** The step of central differences, in standard deviations. */
    private static final double NUDGE = 1e-4;

    /**
     * The same for a drawn loss, which moves in jumps, so that a short step only magnifies its noise. A rule of the fourth order
     * makes up for the length.
     */
    private static final double DRAWN_NUDGE = 0.125;

    /** The closed or the drawn part of one group's positions that load on the same factors. */
    static final class Cell {
        private final DrawnLoss.Seeded loss;
        private final boolean isDrawn;
        /** For each player that it loads on: its factors, and the entries of its row. */
        final int[][] factors;

        final int[][] entries;
        final int group;

        Cell(DrawnLoss.Seeded loss, boolean isDrawn, int[][] factors, int[][] entries, int group) {
            this.loss = loss;
            this.isDrawn = isDrawn;
            this.factors = factors;
            this.entries = entries;
            this.group = group;
        }

        /** Returns the cell in a block of scenarios, each of which keeps its random numbers wherever its factors are moved. */
        Surface in(double[][] scenarios) {
            return new Surface(this, isDrawn ? DrawnLoss.seeds(scenarios, scenarios[0].length) : new long[0]);
        }
    }

    /** A cell's loss as a function of the factors, for each scenario of a block. */
    static final class Surface {
        private final Cell cell;
        private final long[] seeds;

        private Surface(Cell cell, long[] seeds) {
            this.cell = cell;
            this.seeds = seeds;
        }

        double[] at(double[][] point) {
            double[] values = new double[point[0].length];
            cell.loss.draw(point, seeds, values);
            return values;
        }

        /** Returns the loss when one player has gone from one point to another. */
        double[] moved(int player, double[][] from, double[][] to) {
            return moved(player, from, to, s -> 1);
        }

        private double[] moved(int player, double[][] from, double[][] to, IntToDoubleFunction share) {
            double[][] point = from.clone();
            for (int factor : cell.factors[player]) {
                point[factor] = new double[from[factor].length];
                Arrays.setAll(
                        point[factor],
                        s -> from[factor][s] + share.applyAsDouble(s) * (to[factor][s] - from[factor][s]));
            }
            return at(point);
        }

        /** Returns the derivative of the loss at the start of that way, by the share of it that is gone. */
        double[] slope(int player, double[][] from, double[][] to) {
            if (!cell.isDrawn) {
                return difference(player, from, to, s -> NUDGE);
            }
            double[] shares = new double[seeds.length];
            for (int factor : cell.factors[player]) {
                Arrays.setAll(shares, s -> shares[s] + Math.pow(to[factor][s] - from[factor][s], 2));
            }
            Arrays.setAll(shares, s -> shares[s] == 0 ? 1 : DRAWN_NUDGE / Math.sqrt(shares[s]));
            double[] near = difference(player, from, to, s -> shares[s]);
            double[] far = difference(player, from, to, s -> 2 * shares[s]);
            Arrays.setAll(near, s -> (4 * near[s] - far[s]) / 3);
            return near;
        }

        private double[] difference(int player, double[][] from, double[][] to, IntToDoubleFunction share) {
            double[] up = moved(player, from, to, share);
            double[] down = moved(player, from, to, s -> -share.applyAsDouble(s));
            Arrays.setAll(up, s -> (up[s] - down[s]) / (2 * share.applyAsDouble(s)));
            return up;
        }
    }

    private record Key(int group, BitSet support) {}

    final DriverTable table;
    final List<Cell> cells = new ArrayList<>();
    private final String name;
    private final FactorGroups players;
    private final Grouping grouping;
    private final boolean draws;

    /** What no driver explains goes to the one named {@code rest}. */
    FactorMoves(
            String name,
            Table portfolio,
            BoundModel model,
            List<String> moreDrivers,
            String rest,
            Settings settings,
            Diagnostics diagnostics) {
        this.name = name;
        players = FactorGroups.read(model, settings);
        SystematicLoss loss = SystematicLoss.of(model, settings);
        grouping = Grouping.orWhole(portfolio, settings, diagnostics);
        table = new DriverTable(
                grouping,
                Stream.concat(players.names().stream(), moreDrivers.stream()).toList(),
                rest);
        draws = loss.rest().isPresent();
        addCells(loss.all(), loss.closed()::support, false, (members, support) -> {
            FactorFunction closed = loss.closed().project(members).apply(support);
            return (factors, seeds, values) -> closed.evaluate(factors, values);
        });
        loss.rest().ifPresent(drawn -> {
            addCells(drawn.positions(), drawn::support, true, (members, support) -> drawn.of(members)::draw);
            drawn.report(name, diagnostics);
        });
    }

    private void addCells(
            int[] positions,
            IntFunction<BitSet> supports,
            boolean isDrawn,
            BiFunction<int[], BitSet, DrawnLoss.Seeded> losses) {
        Map<Key, IntStream.Builder> members = new LinkedHashMap<>();
        for (int position : positions) {
            members.computeIfAbsent(
                            new Key(grouping.leaf(position), supports.apply(position)), any -> IntStream.builder())
                    .add(position);
        }
        members.forEach((key, some) -> {
            int[] own = players.owning(key.support()).stream().toArray();
            cells.add(new Cell(
                    losses.apply(some.build().toArray(), key.support()),
                    isDrawn,
                    Arrays.stream(own)
                            .mapToObj(player -> players.factors(FactorSubsets.flipped(new BitSet(), player)).stream()
                                    .toArray())
                            .toArray(int[][]::new),
                    Arrays.stream(own)
                            .mapToObj(player ->
                                    table.targets(key.group(), players.names().get(player)))
                            .toArray(int[][]::new),
                    key.group()));
        });
    }

    /** Returns what the table needs of an estimator, given whether its paths are random. */
    Set<Need> needs(boolean randomPaths) {
        return draws || randomPaths ? Set.of(Need.FACTORS, Need.RANDOM_PARTS) : Set.of(Need.FACTORS);
    }

    /** Says that slopes are not exact, where the loss is drawn. */
    void reportSlopes(Diagnostics diagnostics) {
        if (draws) {
            diagnostics.approximation(name + " takes the slope of a drawn loss from points up to " + 2 * DRAWN_NUDGE
                    + " standard deviations away, which smooths a sharp bend.");
        }
    }

    /** Moves the weighted sum of some values from one set of entries to another. */
    static void transfer(double[] values, double[][] weights, int[] from, int[] to, double[][] sums) {
        double[] amounts = DriverTerms.weightedSums(values, weights);
        for (int row = 0; row < amounts.length; row++) {
            DriverTable.add(to, amounts[row], sums[row]);
            DriverTable.add(from, -amounts[row], sums[row]);
        }
    }
}
