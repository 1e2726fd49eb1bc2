package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.tailshare.estimators.sampling.scenarios.Bundle;
import org.tailshare.estimators.sampling.scenarios.NodeTable;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;

/**
 * The first term of the contributions: Σ w·m over some scenarios, where m is a position's mean loss given the factors. Never changed.
 *
 * <p>The weights are piled onto the nearest nodes of a grid of each {@link Bundle}'s distance, and m is needed at the nodes alone.
 * Ratings, facilities and moving recoveries then cost nothing for each scenario. The grid starts at random, so on average a node gives
 * m + h²·m″/24 on a step of h, and Sheppard's correction takes the second term off. Lagrange's quintic then carries the piles to the
 * bundle's own nodes, where m is kept. What is left is about 0.005·h⁴·m⁗, or 0.05% where a conditional PD is 1 in 5,000, and less above.
 */
final class WeightedMeans {
    /** A pile reaches so many nodes, of which the fourth is the last below it. */
    private static final int TAPS = 8;

    private static final int BELOW = 3;

    /** So many rows are piled at once, in under twice the time of one. */
    private static final int WIDTH = 4;

    /** The book's factors that the means depend on. */
    final BitSet support = new BitSet();

    private final KeyedBook book;
    private final List<MeanCurves> bundles = new ArrayList<>();

    /** Takes the obligors whose positions are wanted. */
    WeightedMeans(KeyedBook book, BitSet obligors) {
        this.book = book;
        AtomicLong room = NodeTable.room();
        for (Bundle bundle : Bundle.of(book, obligors)) {
            bundles.add(new MeanCurves(book, bundle, room));
            // A bundle with a grid has one direction.
            for (int at = 0;
                    at < (bundle.step > 0 ? 1 : bundle.obligors.length)
                            && support.cardinality() < book.book.factors().size();
                    at++) {
                support.or(book.support(book.root(book.start(bundle.obligors[at]))));
            }
        }
    }

    /** Adds some scenarios, with weights as [row][scenario], to sums that are laid out as [row][position]. A uniform number places the grids. */
    void add(double[][] factors, double[][] weights, double uniform, double[][] sums) {
        new Block(factors, weights, uniform, sums).addAll();
    }

    /** Returns the shares of the nodes in a pile that lies some part of a step beyond one. */
    private static double[] taps(double part) {
        double[] taps = new double[TAPS];
        for (int node = 1; node < TAPS - 1; node++) {
            double share = 1;
            for (int other = 1; other < TAPS - 1; other++) {
                share *= other == node ? 1 : (BELOW + part - other) / (node - other);
            }
            taps[node - 1] -= share / 24;
            taps[node] += share * (1 + 2.0 / 24);
            taps[node + 1] -= share / 24;
        }
        return taps;
    }

    private final class Block {
        private final double[][] factors;
        private final double[][] weights;
        private final double[][] sums;
        private final int scenarios;
        private final double uniform;
        private final double[] taps;

        /** The rows that are not all 0, the fullest first. */
        private final int[] rows;

        /** Those rows in fours, which are piled at once: the scenarios in which any is not 0, and the four weights in each. */
        private final int[][] used;

        private final double[][] usedWeights;

        /** By scenario, its distance in steps. */
        private final double[] places;

        /** Four rows' weights on the random grid between empty margins, one row's on the bundle's grid, and each curve's weighted sum. */
        private final double[] piles;

        private final double[] onNodes;
        private final double[] ofCurves;

        Block(double[][] factors, double[][] weights, double uniform, double[][] sums) {
            this.uniform = uniform;
            this.factors = factors;
            this.weights = weights;
            this.sums = sums;
            scenarios = weights[0].length;
            taps = taps(uniform);
            rows = Vectors.highest(
                    weights.length,
                    Arrays.stream(weights)
                            .mapToDouble(row -> (double) Arrays.stream(row)
                                    .filter(weight -> weight != 0)
                                    .count())
                            .toArray());
            used = new int[(rows.length + WIDTH - 1) / WIDTH][];
            usedWeights = new double[used.length][];
            for (int four = 0; four < used.length; four++) {
                interleave(four);
            }
            places = new double[scenarios];
            piles = new double[WIDTH * (scenarios + 2 * TAPS)];
            onNodes = new double[scenarios + TAPS];
            ofCurves = new double
                    [bundles.stream().mapToInt(curves -> curves.size).max().orElse(0)];
        }

        private void interleave(int four) {
            int[] some = new int[scenarios];
            double[] amounts = new double[WIDTH * (scenarios + 1)];
            int size = 0;
            for (int s = 0; s < scenarios; s++) {
                boolean any = false;
                for (int at = WIDTH * four; at < Math.min(rows.length, WIDTH * (four + 1)); at++) {
                    amounts[WIDTH * size + at % WIDTH] = weights[rows[at]][s];
                    any |= weights[rows[at]][s] != 0;
                }
                some[size] = s;
                size += any ? 1 : 0;
            }
            used[four] = Arrays.copyOf(some, size);
            usedWeights[four] = amounts;
        }

        void addAll() {
            IntFunction<Cohort> inScenarios = book.given(factors, scenarios);
            Bundle.Block block = new Bundle.Block(book, factors, scenarios);
            // Any order gives the same sums. Blocks start at different bundles, so that none waits for another's table.
            for (int at = 0; at < bundles.size(); at++) {
                MeanCurves curves = bundles.get((at + (int) (uniform * bundles.size())) % bundles.size());
                if (curves.bundle.step == 0 || !addPiled(curves, block)) {
                    addOneByOne(curves, inScenarios);
                }
            }
        }

        private void addOneByOne(MeanCurves curves, IntFunction<Cohort> inScenarios) {
            double[][] byRow = new double[rows.length][curves.size];
            curves.fill(inScenarios, scenarios, (values, curve) -> {
                for (int at = 0; at < rows.length; at++) {
                    byRow[at][curve] = Vectors.dot(values, weights[rows[at]]);
                }
            });
            for (int at = 0; at < rows.length; at++) {
                curves.addPositions(byRow[at], sums[rows[at]]);
            }
        }

        /** Returns false if there would be more nodes than scenarios. */
        private boolean addPiled(MeanCurves curves, Bundle.Block block) {
            int[] ends = curves.bundle.fillPlaces(block, 0.5 - uniform, places);
            int nodes = ends[1] - ends[0] + 1;
            if (nodes > scenarios) {
                return false;
            }
            NodeTable.Span span = curves.table.covering(ends[0] - BELOW, ends[1] + TAPS - BELOW);
            for (int at = 0; at < rows.length; at++) {
                int lane = at % WIDTH;
                if (lane == 0) {
                    Arrays.fill(piles, 0, WIDTH * (nodes + 2 * TAPS), 0);
                    pile(used[at / WIDTH], usedWeights[at / WIDTH], places, Bundle.ORIGIN + ends[0] - TAPS, piles);
                }
                int from = TAPS;
                int to = TAPS + nodes;
                while (from < to && piles[WIDTH * from + lane] == 0) {
                    from++;
                }
                while (from < to && piles[WIDTH * (to - 1) + lane] == 0) {
                    to--;
                }
                if (from < to) {
                    carry(WIDTH * from + lane, to - from + TAPS - 1);
                    weigh(span, ends[0] + from - TAPS - BELOW - span.first(), to - from + TAPS - 1, curves.size);
                    curves.addPositions(ofCurves, sums[rows[at]]);
                }
            }
            return true;
        }

        private static void pile(int[] some, double[] amounts, double[] places, int first, double[] piles) {
            for (int i = 0; i < some.length; i++) {
                int at = WIDTH * ((int) places[some[i]] - first);
                piles[at] += amounts[WIDTH * i];
                piles[at + 1] += amounts[WIDTH * i + 1];
                piles[at + 2] += amounts[WIDTH * i + 2];
                piles[at + 3] += amounts[WIDTH * i + 3];
            }
        }

        /** Carries one row's pile, from some place on, to some of the bundle's nodes. */
        private void carry(int start, int nodes) {
            double[] t = taps;
            double[] w = piles;
            for (int node = 0; node < nodes; node++) {
                int at = start + WIDTH * node;
                onNodes[node] =
                        (t[0] * w[at] + t[1] * w[at - WIDTH] + t[2] * w[at - 2 * WIDTH] + t[3] * w[at - 3 * WIDTH])
                                + (t[4] * w[at - 4 * WIDTH]
                                        + t[5] * w[at - 5 * WIDTH]
                                        + t[6] * w[at - 6 * WIDTH]
                                        + t[7] * w[at - 7 * WIDTH]);
            }
        }

        private void weigh(NodeTable.Span span, int offset, int nodes, int curves) {
            float[] values = span.values();
            for (int curve = 0, start = offset; curve < curves; curve++, start += span.nodes()) {
                double even = 0; // Two sums at once hide each other's latency.
                double odd = 0;
                int node = 0;
                for (; node + 1 < nodes; node += 2) {
                    even += onNodes[node] * values[start + node];
                    odd += onNodes[node + 1] * values[start + node + 1];
                }
                ofCurves[curve] = even + odd + (node < nodes ? onNodes[node] * values[start + node] : 0);
            }
        }
    }
}
