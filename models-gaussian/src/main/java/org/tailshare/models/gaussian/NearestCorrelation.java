package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns a symmetric matrix with a unit diagonal into a valid correlation matrix. */
final class NearestCorrelation {
    private static final int MOST_ROUNDS = 200;
    private static final double TOLERANCE = 1e-8;

    private NearestCorrelation() {}

    /** Drops the negative eigenvalues and scales the diagonal back to 1, which is quick and nearly the nearest. */
    static double[][] clipped(Eigensystem eigen) {
        double[][] positive = positivePart(eigen);
        return fill(
                positive.length, (k, j) -> k == j ? 1 : positive[k][j] / Math.sqrt(positive[k][k] * positive[j][j]));
    }

    /** Returns the nearest in the Frobenius norm, by alternating projections with Dykstra's correction: Higham (2002). */
    static double[][] nearest(double[][] matrix, String place) {
        int size = matrix.length;
        // Setting the diagonal to 1 and Dykstra's correction together only shift the diagonal of the given matrix.
        double[] shift = new double[size];
        for (int round = 1; ; round++) {
            Eigensystem eigen = new Eigensystem(fill(size, (k, j) -> matrix[k][j] + (k == j ? shift[k] : 0)), place);
            double[] gaps = IntStream.range(0, size)
                    .mapToDouble(k -> 1 - eigen.entry(k, k, value -> Math.max(0, value)))
                    .toArray();
            if (round == MOST_ROUNDS || Arrays.stream(gaps).allMatch(gap -> Math.abs(gap) < TOLERANCE)) {
                return clipped(eigen);
            }
            Arrays.setAll(shift, k -> shift[k] + gaps[k]);
        }
    }

    static double largestChange(double[][] from, double[][] to) {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> IntStream.range(0, k)
                        .mapToDouble(j -> Math.abs(to[k][j] - from[k][j]))
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    private static double[][] positivePart(Eigensystem eigen) {
        double[][] root = eigen.root();
        return fill(root.length, (k, j) -> {
            double sum = 0;
            for (int column = 0; column < root[k].length; column++) {
                sum += root[k][column] * root[j][column];
            }
            return sum;
        });
    }

    /** The entries of a symmetric matrix. */
    @FunctionalInterface
    interface Entries {
        double of(int row, int column);
    }

    /** Returns the symmetric matrix with some entries. */
    static double[][] fill(int size, Entries entry) {
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int j = 0; j <= k; j++) {
                matrix[k][j] = entry.of(k, j);
                matrix[j][k] = matrix[k][j];
            }
        }
        return matrix;
    }
}
