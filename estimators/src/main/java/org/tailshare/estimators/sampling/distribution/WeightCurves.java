package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.common.MeasureForm;

/**
 * Some rows of weights on a sample's atoms, as functions of any loss, with their integrals. A row is linear between atoms, except
 * that the weight of a quantile's atom is its alone. Pieces on which every row is straight are one. Immutable.
 */
public final class WeightCurves {
    /** A piece keeps this close to a row, as a share of its weight plus its mean size. */
    private static final double STRAIGHT = 1e-6;

    /**
     * A weight on each atom.
     *
     * @param edges the atoms of its quantiles. A row with none goes on in a straight line beyond the sample, and any other stays level
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Row(double[] weights, double tolerance, int[] edges) {
        /** Makes a row that must be followed closely. */
        public Row(double[] weights, int... edges) {
            this(weights, STRAIGHT, edges);
        }

        /** Returns a measure's weights, less its body weight. */
        public static Row of(MeasureForm measure, Distribution loss, double[] weights) {
            return new Row(
                    weights,
                    measure.level().stream().mapToInt(loss::quantileAtom).toArray());
        }

        boolean hasEdge(int atom) {
            return Arrays.binarySearch(edges, atom) >= 0;
        }
    }

    private final int rows;

    /** Where each piece begins; the first begins with the second, and reaches back from there. */
    private double[] starts = new double[16];

    /** By piece and then row: the value and the integral at its start, and the slope. */
    private double[] values;

    private double[] slopes;
    private final double[] integrals;
    private int pieces;
    private final GuideTable guide;

    /** Takes rows whose edges are in increasing order. */
    public WeightCurves(EmpiricalDistribution sample, Distribution loss, List<Row> given) {
        rows = given.size();
        values = new double[starts.length * rows];
        slopes = new double[values.length];
        Row[] all = given.toArray(Row[]::new);
        BitSet edges = new BitSet();
        given.forEach(row -> Arrays.stream(row.edges()).forEach(edges::set));
        Chords chords = new Chords(all, loss);
        int last = loss.size() - 1;
        addEnd(all, loss, 0, sample.start(0));
        for (int from = 0; from <= last; ) {
            if (edges.get(from)) {
                add(sample.start(from), all, from, from, 1);
            }
            if (from == last) {
                break;
            }
            int to = from + 1;
            chords.start(from);
            while (!edges.get(from) && to < last && !edges.get(to) && !edges.get(to + 1) && chords.reachBeyond(to)) {
                to++;
            }
            add(edges.get(from) ? sample.end(from) : loss.loss(from), all, from, to, loss.loss(to) - loss.loss(from));
            from = to;
        }
        addEnd(all, loss, last, sample.end(last));
        integrals = new double[pieces * rows];
        for (int at = 2 * rows; at < integrals.length; at++) {
            double width = starts[at / rows] - starts[at / rows - 1];
            integrals[at] = integrals[at - rows] + width * (values[at - rows] + width * slopes[at - rows] / 2);
        }
        guide = new GuideTable(Arrays.copyOfRange(starts, 1, pieces));
    }

    /** The slopes that keep a line from one atom close to each row at the atoms that it has passed (Sklansky and Gonzalez 1980). */
    private static final class Chords {
        private final Row[] rows;
        private final Distribution loss;
        private final double[] sizes;
        private final double[] least;
        private final double[] most;
        private int from;

        Chords(Row[] rows, Distribution loss) {
            this.rows = rows;
            this.loss = loss;
            sizes = new double[rows.length];
            least = new double[rows.length];
            most = new double[rows.length];
            for (int row = 0; row < rows.length; row++) {
                for (int atom = 0; atom < loss.size(); atom++) {
                    sizes[row] += loss.probability(atom) * Math.abs(rows[row].weights[atom]);
                }
            }
        }

        void start(int atom) {
            from = atom;
            Arrays.fill(least, Double.NEGATIVE_INFINITY);
            Arrays.fill(most, Double.POSITIVE_INFINITY);
        }

        /** Passes an atom, and returns whether the chords to the next one are close enough. */
        boolean reachBeyond(int atom) {
            double run = loss.loss(atom) - loss.loss(from);
            double further = loss.loss(atom + 1) - loss.loss(from);
            for (int row = 0; row < rows.length; row++) {
                double[] weights = rows[row].weights;
                double slack = rows[row].tolerance * (Math.abs(weights[atom]) + sizes[row]);
                double slope = (weights[atom + 1] - weights[from]) / further;
                least[row] = Math.max(least[row], (weights[atom] - weights[from] - slack) / run);
                most[row] = Math.min(most[row], (weights[atom] - weights[from] + slack) / run);
                if (!(slope >= least[row] && slope <= most[row])) {
                    return false;
                }
            }
            return true;
        }
    }

    private int open(double start) {
        if (pieces == starts.length) {
            starts = Arrays.copyOf(starts, 2 * pieces);
            values = Arrays.copyOf(values, 2 * pieces * rows);
            slopes = Arrays.copyOf(slopes, values.length);
        }
        starts[pieces] = pieces == 0 ? start : Math.max(start, starts[pieces - 1]);
        return rows * pieces++;
    }

    private void add(double start, Row[] all, int from, int to, double width) {
        int at = open(start);
        for (Row row : all) {
            double low = row.weights()[row.hasEdge(from) ? to : from];
            double high = row.weights()[row.hasEdge(to) ? from : to];
            values[at] = low;
            slopes[at++] = (high - low) / width;
        }
    }

    private void addEnd(Row[] all, Distribution loss, int atom, double start) {
        int at = open(start);
        int last = loss.size() - 1;
        for (Row row : all) {
            values[at] = row.weights()[atom];
            slopes[at++] = row.edges().length > 0 || last == 0
                    ? 0
                    : (row.weights()[last] - row.weights()[0]) / (loss.loss(last) - loss.loss(0));
        }
    }

    /** Returns the piece that a loss lies in. */
    public int piece(double loss) {
        return guide.floor(loss) + 1;
    }

    /** Returns a row's slope on a piece. */
    public double slope(int piece, int row) {
        return slopes[piece * rows + row];
    }

    /** Returns a row's weight at a loss that lies in a piece. */
    public double weight(int piece, int row, double loss) {
        int at = piece * rows + row;
        return values[at] + slopes[at] * (loss - starts[piece]);
    }

    /** Returns the integral of a row's weight up to such a loss, from the least in the sample. */
    public double integral(int piece, int row, double loss) {
        int at = piece * rows + row;
        double width = loss - starts[piece];
        return integrals[at] + width * (values[at] + width * slopes[at] / 2);
    }

    /** Returns a row's mean weight between two losses, given their pieces. */
    public double mean(int row, int piece, double loss, int otherPiece, double other) {
        return piece == otherPiece
                ? weight(piece, row, (loss + other) / 2)
                : (integral(piece, row, loss) - integral(otherPiece, row, other)) / (loss - other);
    }
}
