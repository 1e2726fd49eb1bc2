package org.tailshare.estimators.sampling.scenarios;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import org.tailshare.numerics.Draws;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.ObligorDraws;
import org.tailshare.numerics.units.Units;

/**
 * A book's {@link SmallNames} as one unit. Given the factors, their summed loss is drawn from a gamma law with their mean and variance,
 * which starts at the least that they can lose. Those moments come from a table for each {@link Bundle}. Any thread may use it.
 */
public final class Rest {
    /** The shares of the error in the tail's probability that a rest is chosen to keep within, and that it must. */
    private static final double CHOSEN = 0.05;

    private static final double ALLOWED = 0.25;

    /** All else in a scenario takes about as long as drawing so many obligors. */
    private static final int OTHER_WORK = 200;

    /** A slope comes from so many nodes to each side. */
    private static final int SIDE = 3;

    /** The coefficients of one cell. */
    private static final int TERMS = 6;

    /** Beyond these a gamma law is a point or a normal one. */
    private static final double LEAST_SHAPE = 1e-12;

    private static final double LARGEST_SHAPE = 1e12;

    private final KeyedBook book;
    private final SmallNames names;
    private final int firstClass;
    private final BitSet members = new BitSet();
    private final List<Bundle> bundles;
    private final List<NodeTable> tables = new ArrayList<>();
    private final AtomicInteger begun = new AtomicInteger();

    /** The tables are in this unit, so that floats hold them. */
    private final double unit;

    private final double floor;

    private Rest(KeyedBook book, SmallNames names, int firstClass, BitSet small, double unit) {
        this.book = book;
        this.names = names;
        this.firstClass = firstClass;
        this.unit = unit;
        bundles = Bundle.of(book, small).stream()
                .filter(bundle -> bundle.step > 0)
                .toList();
        AtomicLong room = NodeTable.room();
        double least = 0;
        for (Bundle bundle : bundles) {
            tables.add(new NodeTable(3, (from, to, curves) -> fill(bundle, from, to, curves), room));
            for (int obligor : bundle.obligors) {
                members.set(obligor);
                least += book.count(obligor) * leastLoss(obligor);
            }
        }
        floor = least / unit;
    }

    /** Returns a book's rest, if one would halve the work, given the tail's scale and the relative error of its probability. */
    public static Optional<Rest> of(Impacts impacts, ScenarioGenerator generator, double scale, double error) {
        return impacts.book.obligors() > OTHER_WORK && scale > 0 && Double.isFinite(scale)
                ? of(impacts.book, new SmallNames(impacts, generator, scale), scale, error)
                : Optional.empty();
    }

    private static Optional<Rest> of(KeyedBook book, SmallNames names, double scale, double error) {
        int first = names.firstClass(scale, CHOSEN * error);
        BitSet small = names.from(first);
        return 2 * small.cardinality() > book.obligors() + OTHER_WORK
                ? Optional.of(new Rest(book, names, first, small, scale))
                : Optional.empty();
    }

    /** Returns this rest if it suits a sample with some scale and error, and else a smaller one or none. */
    public Optional<Rest> suiting(double scale, double error) {
        return names.firstClass(scale, ALLOWED * error) <= firstClass
                ? Optional.of(this)
                : of(book, names, scale, error);
    }

    /** Returns a bound on the share by which it moves the probability of a tail with some scale. */
    public double effect(double scale) {
        return names.effect(firstClass, scale);
    }

    /** Returns about how many obligors take as long to draw as a book with this rest. */
    public int cost() {
        return book.obligors() - size() + bundles.size();
    }

    public int size() {
        return members.cardinality();
    }

    boolean holds(int obligor) {
        return members.get(obligor);
    }

    private double leastLoss(int obligor) {
        Units units = book.units(obligor);
        double least = 0;
        for (int event = 0; event < units.events; event++) {
            double loss = 0;
            for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
                loss += book.share(book.root(at)) * units.amount(book.book.row(book.root(at)), event);
            }
            least = Math.min(least, loss);
        }
        return least;
    }

    /** The curves are the mean, its slope, and the variance less the twelfth of its second difference that a chord adds on average. */
    private void fill(Bundle bundle, int from, int to, ObjIntConsumer<double[]> curves) {
        double[][] moments = new BundleMoments(book, bundle, bundle.distances(from - SIDE, to + SIDE), unit).sums();
        double[] m = moments[0];
        double[] v = moments[1];
        double[][] values = new double[3][to - from];
        for (int at = SIDE; at < m.length - SIDE; at++) {
            values[0][at - SIDE] = m[at];
            values[1][at - SIDE] =
                    (45 * (m[at + 1] - m[at - 1]) - 9 * (m[at + 2] - m[at - 2]) + (m[at + 3] - m[at - 3])) / 60;
            values[2][at - SIDE] = Math.max(0, v[at] - (v[at - 1] - 2 * v[at] + v[at + 1]) / 12);
        }
        for (int curve = 0; curve < values.length; curve++) {
            curves.accept(values[curve], curve);
        }
    }

    /** Returns the book's loss in each scenario of a block. */
    double[] totals(ObligorDraws draws) {
        double[] totals = BookDraws.totals(draws, obligor -> !members.get(obligor));
        double[] means = new double[totals.length];
        double[] variances = new double[totals.length];
        double[] places = new double[totals.length];
        Bundle.Block block = new Bundle.Block(book, draws.factors, totals.length);
        // The first blocks share the making of the tables, for which each would else wait in turn.
        while (begun.get() < bundles.size()) {
            int at = Math.min(bundles.size() - 1, begun.getAndIncrement());
            int[] ends = bundles.get(at).fillPlaces(block, 0, places);
            tables.get(at).covering(ends[0], ends[1] + 2);
        }
        double[] cubics = new double[0];
        for (int at = 0; at < bundles.size(); at++) {
            int[] ends = bundles.get(at).fillPlaces(block, 0, places);
            int cells = ends[1] - ends[0] + 1;
            cubics = cubics.length < TERMS * cells ? new double[2 * TERMS * cells] : cubics;
            fillCubics(tables.get(at).covering(ends[0], ends[1] + 2), ends[0], cells, cubics);
            addMoments(cubics, Bundle.ORIGIN + ends[0], places, means, variances);
        }
        for (int s = 0; s < totals.length; s++) {
            double loss = means[s];
            if (variances[s] > 0) {
                double shape =
                        Math.max(LEAST_SHAPE, Math.min(LARGEST_SHAPE, (loss - floor) * (loss - floor) / variances[s]));
                loss += Math.sqrt(variances[s] / shape) * (Draws.gamma(BookDraws.ofOthers(draws, s), shape) - shape);
            }
            totals[s] += unit * loss;
        }
        return totals;
    }

    /** Writes for each cell Hermite's cubic for the mean, which is right to h⁴·m⁗ / 384, and a chord for the variance. */
    private static void fillCubics(NodeTable.Span span, int first, int cells, double[] cubics) {
        float[] values = span.values();
        int nodes = span.nodes();
        for (int cell = 0, at = first - span.first(); cell < cells; cell++, at++) {
            double rise = (double) values[at + 1] - values[at];
            double early = values[at + nodes];
            double late = values[at + nodes + 1];
            cubics[TERMS * cell] = values[at];
            cubics[TERMS * cell + 1] = early;
            cubics[TERMS * cell + 2] = 3 * rise - 2 * early - late;
            cubics[TERMS * cell + 3] = early + late - 2 * rise;
            cubics[TERMS * cell + 4] = values[at + 2 * nodes];
            cubics[TERMS * cell + 5] = (double) values[at + 2 * nodes + 1] - values[at + 2 * nodes];
        }
    }

    private static void addMoments(double[] cubics, int first, double[] places, double[] means, double[] variances) {
        for (int s = 0; s < places.length; s++) {
            double t = places[s] - Math.floor(places[s]);
            int at = TERMS * ((int) places[s] - first);
            means[s] += cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
            variances[s] += cubics[at + 4] + t * cubics[at + 5];
        }
    }
}
