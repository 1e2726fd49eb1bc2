package org.tailshare.estimators.sampling.contributions;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.LatentIndex;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * The first term of the contributions: Σ w·m over some scenarios, where m is a position's mean loss given the factors. Never changed.
 *
 * <p>Cohorts whose indices point the same way depend on the factors through one distance. So the weights are piled onto the nearest
 * nodes of a grid of that distance, and m is worked out at the nodes alone. Ratings, facilities and moving recoveries then cost nothing
 * for each scenario. The grid starts at random, so on average a node gives m + h²·m″/24 on a step of h, and Sheppard's correction takes
 * the second term off. What is left is 0.005·h⁴·m⁗, or 0.05% where a conditional PD is 1 in 5,000, and less above that.
 */
final class WeightedMeans {
    /** The step, in the steepest cohort's index; and the longest in the distance itself, which a moving LGD follows. */
    private static final double STEP = 0.1875;

    private static final double LONGEST_STEP = 0.375;

    /** Piling one scenario takes about as long as so many chances. */
    private static final double COST_OF_PILING = 0.5;

    /**
     * Cohorts with one direction, or with none that is known.
     *
     * @param cohorts for each, its roots in the order of their groups
     * @param cost how many chances and severities one scenario takes
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Bundle(int[] factors, double[] direction, double step, int[][] cohorts, double cost) {}

    /** The book's factors that the means depend on. */
    final BitSet support = new BitSet();

    private final KeyedBook book;
    private final List<Bundle> bundles = new ArrayList<>();

    /** Takes the obligors whose positions are wanted. */
    WeightedMeans(KeyedBook book, BitSet obligors) {
        this.book = book;
        Map<LongBuffer, List<int[]>> byDirection = new LinkedHashMap<>();
        int factors = book.book.factors().size();
        for (int from = obligors.nextSetBit(0); from >= 0; ) {
            int to = from + 1;
            while (to < book.obligors() && book.shareCohort(from, to)) {
                to++;
            }
            int[] roots = roots(from, to, obligors);
            if (support.cardinality() < factors) {
                support.or(book.support(roots[0]));
            }
            byDirection
                    .computeIfAbsent(direction(from), any -> new ArrayList<>())
                    .add(roots);
            from = obligors.nextSetBit(to);
        }
        byDirection.values().forEach(cohorts -> bundles.add(bundle(cohorts)));
    }

    private int[] roots(int from, int to, BitSet obligors) {
        Units units = book.units(from);
        long[] ranked = new long[book.start(to) - book.start(from)];
        int size = 0;
        for (int at = book.start(from); at < book.start(to); at++) {
            int root = book.root(at);
            if (obligors.get(book.obligorOf(root)) && book.share(root) != 0) {
                ranked[size++] = (long) units.group(book.book.row(root)) << 32 | root;
            }
        }
        Arrays.sort(ranked, 0, size);
        int[] roots = new int[size];
        for (int at = 0; at < size; at++) {
            roots[at] = (int) ranked[at];
        }
        return roots;
    }

    private LongBuffer direction(int obligor) {
        LatentIndex latent = book.units(obligor).index().orElse(null);
        int[] loaded = latent == null ? new int[0] : latent.indexFactors(book.cohort(obligor));
        double[] unit = latent == null ? new double[0] : Vectors.unit(latent.indexSlopes(book.cohort(obligor)));
        long[] key = new long[2 * loaded.length + 1];
        key[0] = book.segment(obligor);
        for (int term = 0; term < loaded.length; term++) {
            key[2 * term + 1] = loaded[term];
            key[2 * term + 2] = Math.round(unit[term] * 1e9);
        }
        return LongBuffer.wrap(key);
    }

    private Bundle bundle(List<int[]> cohorts) {
        int first = book.obligorOf(cohorts.get(0)[0]);
        Units units = book.units(first);
        LatentIndex latent = units.index().orElse(null);
        double steepest = 0;
        double cost = 0;
        for (int[] roots : cohorts) {
            cost += units.events + (units.movingEvents() > 0 ? 2 * roots.length : 0);
            steepest = latent == null
                    ? 0
                    : Math.max(steepest, Vectors.length(latent.indexSlopes(book.cohort(book.obligorOf(roots[0])))));
        }
        return new Bundle(
                latent == null ? new int[0] : latent.indexFactors(book.cohort(first)),
                latent == null ? new double[0] : Vectors.unit(latent.indexSlopes(book.cohort(first))),
                Math.min(LONGEST_STEP, STEP / steepest),
                cohorts.toArray(int[][]::new),
                cost);
    }

    /** Adds some scenarios, with weights as [row][scenario], to sums that are laid out as [row][position]. A uniform number places the grids. */
    void add(double[][] factors, double[][] weights, double uniform, double[][] sums) {
        new Block(factors, weights, uniform, sums).addAll();
    }

    private final class Block {
        private final double[][] factors;
        private final double[][] weights;
        private final double[][] sums;
        private final int scenarios;

        /** By row, the scenarios in which it is not 0, and its weights there. */
        private final int[][] used;

        private final double[][] usedWeights;
        private final double[] distances;

        /** By scenario, its nearest node. */
        private final int[] cells;

        private final double uniform;
        /** Arrays by their shape, since the grids differ in size. */
        private final Map<List<Integer>, double[][]> room = new HashMap<>();

        private double[][] chances = new double[0][];
        private double[][] rates = new double[0][];

        Block(double[][] factors, double[][] weights, double uniform, double[][] sums) {
            this.uniform = uniform;
            this.factors = factors;
            this.weights = weights;
            this.sums = sums;
            scenarios = weights[0].length;
            used = Arrays.stream(weights)
                    .map(row -> IntStream.range(0, scenarios)
                            .filter(s -> row[s] != 0)
                            .toArray())
                    .toArray(int[][]::new);
            usedWeights = new double[used.length][];
            Arrays.setAll(usedWeights, row -> Vectors.picked(weights[row], used[row]));
            distances = new double[scenarios];
            cells = new int[scenarios];
        }

        void addAll() {
            IntFunction<Cohort> inScenarios = book.given(factors, scenarios);
            Map<Integer, double[][]> ofSegments = new HashMap<>();
            for (Bundle bundle : bundles) {
                int first = book.obligorOf(bundle.cohorts[0][0]);
                double[] nodes = bundle.factors.length == 0 || bundle.cost <= COST_OF_PILING
                        ? new double[0]
                        : nodes(
                                bundle,
                                ofSegments.computeIfAbsent(
                                        book.segment(first),
                                        segment -> book.book
                                                .segments()
                                                .get(segment)
                                                .factors(factors, scenarios)));
                if (nodes.length > 0) {
                    double[][] piles = piles(nodes, bundle.step);
                    IntFunction<Cohort> atNodes = book.units(first).along(nodes);
                    for (int[] roots : bundle.cohorts) {
                        add(atNodes.apply(book.cohort(book.obligorOf(roots[0]))), roots, nodes.length, piles);
                    }
                } else {
                    for (int[] roots : bundle.cohorts) {
                        add(inScenarios.apply(book.obligorOf(roots[0])), roots, scenarios, weights);
                    }
                }
            }
        }

        /** Returns a grid that spans the scenarios' distances, or none if it would save nothing. */
        private double[] nodes(Bundle bundle, double[][] ofModel) {
            Arrays.fill(distances, 0);
            for (int term = 0; term < bundle.factors.length; term++) {
                Vectors.addTo(distances, bundle.direction[term], ofModel[bundle.factors[term]]);
            }
            double low = distances[0];
            double high = low;
            for (double distance : distances) {
                low = distance < low ? distance : low;
                high = distance > high ? distance : high;
            }
            double size = (high - low) / bundle.step + 5;
            double[] nodes =
                    new double[size * bundle.cost < scenarios * (bundle.cost - COST_OF_PILING) ? (int) size : 0];
            for (int node = 0; node < nodes.length; node++) {
                nodes[node] = low + (node - 1 - uniform) * bundle.step;
            }
            return nodes;
        }

        private double[][] piles(double[] nodes, double step) {
            double scale = 1 / step;
            double origin = nodes[0] - step / 2;
            for (int s = 0; s < scenarios; s++) {
                cells[s] = (int) ((distances[s] - origin) * scale);
            }
            double[][] piles = new double[used.length][];
            for (int row = 0; row < piles.length; row++) {
                piles[row] = new double[used[row].length == 0 ? 0 : nodes.length];
                pile(used[row], usedWeights[row], piles[row]);
                correct(piles[row]);
            }
            return piles;
        }

        private void pile(int[] places, double[] amounts, double[] pile) {
            for (int i = 0; i < places.length; i++) {
                pile[cells[places[i]]] += amounts[i];
            }
        }

        /** Both end nodes are empty, so the second differences can be taken of the weights in place of m. */
        private static void correct(double[] pile) {
            double before = 0;
            for (int node = 0; node < pile.length; node++) {
                double own = pile[node];
                pile[node] -= (before - 2 * own + (node + 1 < pile.length ? pile[node + 1] : 0)) * (1.0 / 24);
                before = own;
            }
        }

        /** Takes a cohort at some points, and the weights there. Roots of one group share their rates, unless they are fewer than the events. */
        private void add(Cohort cohort, int[] roots, int points, double[][] atPoints) {
            Units units = book.units(book.obligorOf(roots[0]));

            if (chances.length != units.events || chances[0].length != points) {
                chances = room.computeIfAbsent(List.of(units.events, points), any -> new double[units.events][points]);
                rates = room.computeIfAbsent(
                        List.of(units.events + 1, -points), any -> new double[units.events + 1][points]);
            }
            cohort.fillChances(chances);
            for (int from = 0, to = 1; from < roots.length; from = to++) {
                int row = book.book.row(roots[from]);
                while (to < roots.length && units.group(book.book.row(roots[to])) == units.group(row)) {
                    to++;
                }
                for (int event = 0; event < units.movingEvents(); event++) {
                    for (int point = 0; point < points; point++) {
                        rates[event][point] = chances[event][point] * cohort.meanSeverity(row, event, point);
                    }
                }
                if (to - from < units.events) {
                    for (int at = from; at < to; at++) {
                        addRoot(units, roots[at], atPoints);
                    }
                } else {
                    addGroup(units, roots, from, to, atPoints);
                }
            }
        }

        private double[] rate(Units units, int event) {
            return event < units.movingEvents() ? rates[event] : chances[event];
        }

        private double amount(Units units, int root, int event) {
            double count = book.count(book.obligorOf(root));
            return book.share(root) * units.amount(book.book.row(root), event) * (Double.isInfinite(count) ? 1 : count);
        }

        private void addRoot(Units units, int root, double[][] atPoints) {
            double[] means = rates[units.events];
            Arrays.fill(means, 0);
            for (int event = 0; event < units.events; event++) {
                Vectors.addTo(means, amount(units, root, event), rate(units, event));
            }
            for (int row = 0; row < sums.length; row++) {
                if (used[row].length > 0) {
                    sums[row][book.position(root)] += Vectors.dot(means, atPoints[row]);
                }
            }
        }

        private void addGroup(Units units, int[] roots, int from, int to, double[][] atPoints) {
            for (int event = 0; event < units.events; event++) {
                for (int row = 0; row < sums.length; row++) {
                    double rate = used[row].length == 0 ? 0 : Vectors.dot(rate(units, event), atPoints[row]);
                    for (int at = from; at < to && rate != 0; at++) {
                        sums[row][book.position(roots[at])] += rate * amount(units, roots[at], event);
                    }
                }
            }
        }
    }
}
