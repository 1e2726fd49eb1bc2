package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * Each position's Σ a·E[X | Z] + b·cov(X, L | Z) over scenarios Z of the factors, with given coefficients a and b. X is
 * the position's loss, and L the portfolio's.
 */
public record WeightedMoments(Obligors obligors, FactorNodes nodes, Workers workers) {
    private static final String STAGE = "Splitting the risk";

    /** Returns [weighting][position], for coefficients given as [weighting][node]. */
    public double[][] of(double[][] onMean, double[][] onCovariance) {
        int rows = onMean.length;
        if (obligors.moving().isPresent()) {
            return nodeByNode(onMean, onCovariance);
        }
        double[] sums = nodes.sum(
                obligors, workers, STAGE, length(rows), (node, p, own) -> add(onMean, onCovariance, node, p, own));
        double[][] parts = new double[rows][obligors.portfolioSize];
        credit(obligors, sums, parts);
        return parts;
    }

    /** Losses that move cannot be taken out of the sum over the nodes. */
    private double[][] nodeByNode(double[][] onMean, double[][] onCovariance) {
        int size = obligors.portfolioSize;
        double[] flat = nodes.sum(obligors, workers, STAGE, onMean.length * size, (node, p, own) -> {
            double[] sums = new double[length(onMean.length)];
            add(onMean, onCovariance, node, p, sums);
            if (Vectors.length(sums) > 0) {
                double[][] parts = new double[onMean.length][size];
                credit(nodes.at(node, obligors), sums, parts);
                Vectors.addTo(own, 1, Vectors.flatten(parts));
            }
        });
        return IntStream.range(0, onMean.length)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * size, (row + 1) * size))
                .toArray(double[][]::new);
    }

    private int stride() {
        return obligors.events * (2 + obligors.events);
    }

    private int length(int rows) {
        return obligors.cohorts() * rows * stride();
    }

    private static void add(double[][] onMean, double[][] onCovariance, int node, double[][] p, double[] sums) {
        for (int cohort = 0, at = 0; cohort < p.length; cohort++) {
            for (int row = 0; row < onMean.length; row++) {
                for (double chance : p[cohort]) {
                    sums[at++] += onMean[row][node] * chance;
                    sums[at++] += onCovariance[row][node] * chance;
                    for (double other : p[cohort]) {
                        sums[at++] += onCovariance[row][node] * chance * other;
                    }
                }
            }
        }
    }

    private void credit(Obligors sized, double[] sums, double[][] parts) {
        for (int obligor = 0; obligor < sized.size(); obligor++) {
            for (int row = 0; row < parts.length; row++) {
                sized.creditMoments(obligor, sums, (sized.cohort[obligor] * parts.length + row) * stride(), parts[row]);
            }
        }
    }
}
