package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;

/**
 * A measure's weight as a function of any loss, not only of those in the sample: a line that jumps and bends at a few
 * edges. What it misses is sampled in the plain way, which a rare loan hardly is, so it must be close.
 */
final class StepFunction {
    /** A weight that changes no more often than this is copied exactly. */
    private static final int MOST_STEPS = 16;

    final double intercept;
    final double slope;
    /** In increasing order. */
    final double[] edges;

    final double[] jumps;
    /** The change in slope at each edge. */
    final double[] bends;
    /** The value just after each edge, and the slope from there. */
    private final double[] heights;

    private final double[] slopes;

    private StepFunction(double intercept, double slope, List<LinearPieces.Piece> pieces) {
        this.intercept = intercept;
        this.slope = slope;
        edges = pieces.stream().mapToDouble(LinearPieces.Piece::from).toArray();
        heights = pieces.stream().mapToDouble(LinearPieces.Piece::height).toArray();
        slopes = pieces.stream().mapToDouble(LinearPieces.Piece::slope).toArray();
        jumps = IntStream.range(0, edges.length)
                .mapToDouble(edge -> heights[edge] - at(edge, edges[edge]))
                .toArray();
        bends = IntStream.range(0, edges.length)
                .mapToDouble(edge -> slopes[edge] - (edge == 0 ? slope : slopes[edge - 1]))
                .toArray();
    }

    /** Fits the weights w on a sample's atoms, given the least loss that fell into each atom, and true atoms in increasing order. */
    static StepFunction fit(Distribution loss, double[] w, IntToDoubleFunction least, double[] trueAtoms) {
        int last = w.length - 1;
        int[] changes = IntStream.rangeClosed(1, last)
                .filter(atom -> w[atom] != w[atom - 1])
                .toArray();
        double slope = last == 0 ? 0 : (w[last] - w[0]) / (loss.loss(last) - loss.loss(0));
        double intercept = w[0] - slope * loss.loss(0);
        if (changes.length > 2
                && IntStream.rangeClosed(0, last)
                        .allMatch(atom -> Math.abs(w[atom] - intercept - slope * loss.loss(atom))
                                < 1e-9 * Math.abs(w[last] - w[0]))) {
            return new StepFunction(intercept, slope, List.of());
        }
        if (changes.length > MOST_STEPS) {
            return new StepFunction(w[0], 0, LinearPieces.fit(loss, w, least));
        }
        List<LinearPieces.Piece> steps = new ArrayList<>();
        for (int atom : changes) {
            double before = loss.loss(atom - 1);
            double after = least.applyAsDouble(atom);
            double hair = Math.min(
                    0.1 * (after - before), 1e-11 * Math.max(Math.abs(loss.loss(0)), Math.abs(loss.loss(last))));
            if (isAmong(trueAtoms, before, hair) || isAmong(trueAtoms, after, hair)) {
                steps.add(new LinearPieces.Piece(before + hair, between(w, atom), 0));
                steps.add(new LinearPieces.Piece(after - hair, w[atom], 0));
            } else {
                steps.add(new LinearPieces.Piece(LinearPieces.edge(before, after), w[atom], 0));
            }
        }
        return new StepFunction(w[0], 0, steps);
    }

    private static boolean isAmong(double[] sorted, double loss, double tolerance) {
        int found = Arrays.binarySearch(sorted, loss - tolerance);
        int next = found >= 0 ? found : -found - 1;
        return next < sorted.length && sorted[next] <= loss + tolerance;
    }

    /**
     * The weight of a true atom at a quantile is its own. Losses next to it, which the sample lacks, take that of the
     * neighbour that shares its weight with others.
     */
    private static double between(double[] w, int atom) {
        boolean flatBefore = atom < 2 ? w[0] == 0 : w[atom - 2] == w[atom - 1];
        boolean flatAfter = atom + 1 == w.length || w[atom + 1] == w[atom];
        return flatBefore ? w[atom - 1] : flatAfter ? w[atom] : 0;
    }

    double at(double loss) {
        return at(below(loss), loss);
    }

    private double at(int edgesBelow, double loss) {
        return edgesBelow == 0
                ? intercept + slope * loss
                : heights[edgesBelow - 1] + slopes[edgesBelow - 1] * (loss - edges[edgesBelow - 1]);
    }

    /** Returns whether it is one sloping line, as the weight of the standard deviation is. */
    boolean isLine() {
        return edges.length == 0 && slope != 0;
    }

    boolean isSloped() {
        return slope != 0 || Arrays.stream(bends).anyMatch(bend -> bend != 0);
    }

    /** Returns the loss under which the function is zero. */
    double start() {
        return intercept != 0 || slope != 0
                ? Double.NEGATIVE_INFINITY
                : edges.length == 0 ? Double.POSITIVE_INFINITY : edges[0];
    }

    /** Returns the loss from which the function is zero. */
    double end() {
        int last = edges.length - 1;
        if (last < 0) {
            return intercept != 0 || slope != 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return heights[last] == 0 && slopes[last] == 0 ? edges[last] : Double.POSITIVE_INFINITY;
    }

    double slopeAt(double loss) {
        int below = below(loss);
        return below == 0 ? slope : slopes[below - 1];
    }

    private int below(double loss) {
        int found = Arrays.binarySearch(edges, loss);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
