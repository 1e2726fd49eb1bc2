package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Several {@link StepFunction}s cut at one another's edges, so that one search finds a loss in all of them. */
final class WeightPieces {
    final int rows;

    /** Piece i reaches from edge i up to edge i + 1. The outer edges are infinite. */
    private final double[] edges;

    /** By piece: a loss within it, and for each row the value there and the slope. */
    private final double[] origins;

    private final double[] heights;
    private final double[] slopes;
    private final boolean[] isFlat;
    private final boolean[] isExempt;

    /** Takes the functions, and those among them that need no corrections, which count as flat. */
    WeightPieces(List<StepFunction> functions, Predicate<StepFunction> exempt) {
        rows = functions.size();
        isExempt = new boolean[rows];
        for (int row = 0; row < rows; row++) {
            isExempt[row] = exempt.test(functions.get(row));
        }
        double[] inner = functions.stream()
                .flatMapToDouble(function -> Arrays.stream(function.edges))
                .sorted()
                .distinct()
                .toArray();
        edges = new double[inner.length + 2];
        System.arraycopy(inner, 0, edges, 1, inner.length);
        edges[0] = Double.NEGATIVE_INFINITY;
        edges[inner.length + 1] = Double.POSITIVE_INFINITY;
        origins = new double[inner.length + 1];
        heights = new double[origins.length * rows];
        slopes = new double[heights.length];
        isFlat = new boolean[origins.length];
        for (int piece = 0; piece < origins.length; piece++) {
            origins[piece] = piece > 0 ? edges[piece] : inner.length > 0 ? Math.nextDown(inner[0]) : 0;
            isFlat[piece] = true;
            for (int row = 0; row < rows; row++) {
                heights[piece * rows + row] = functions.get(row).at(origins[piece]);
                slopes[piece * rows + row] = functions.get(row).slopeAt(origins[piece]);
                isFlat[piece] &= isExempt[row] || slopes[piece * rows + row] == 0;
            }
        }
    }

    int piece(double loss) {
        int found = Arrays.binarySearch(edges, loss + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the piece of a loss, given that of one nearby. */
    int piece(double loss, int nearby) {
        int piece = nearby;
        while (loss >= edges[piece + 1]) {
            piece++;
        }
        while (loss < edges[piece]) {
            piece--;
        }
        return piece;
    }

    double at(int row, int piece, double loss) {
        return heights[piece * rows + row] + slopes[piece * rows + row] * (loss - origins[piece]);
    }

    boolean isExempt(int row) {
        return isExempt[row];
    }

    boolean isFlat(int piece) {
        return isFlat[piece];
    }

    /** Returns how far a loss can move before any function changes: either way, or only upwards. */
    double clearance(int piece, double loss, boolean upwards) {
        return !isFlat[piece]
                ? 0
                : upwards ? edges[piece + 1] - loss : Math.min(edges[piece + 1] - loss, loss - edges[piece]);
    }
}
