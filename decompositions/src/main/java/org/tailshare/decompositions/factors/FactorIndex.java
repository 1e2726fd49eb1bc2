package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Conditioning;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Projections;
import org.tailshare.numerics.Vectors;

/** A sum d·Z of a few factors, with variance 1. Indices that agree but for rounding are equal. Immutable. */
final class FactorIndex implements Comparable<FactorIndex> {
    /** Where every factor stands as a loss's slope is taken. A loss may be flat at some of these. */
    private static final double[] PROBES = {-2, 0.1, 2};

    private static final double STEP = 1e-4;
    private static final double GRAIN = 1e-5;

    private final int[] factors;
    private final double[] slopes;
    private final long[] rounded;

    private FactorIndex(int[] factors, double[] slopes) {
        this.factors = factors;
        this.slopes = slopes;
        rounded = new long[slopes.length];
        Arrays.setAll(rounded, i -> Math.round(slopes[i] / GRAIN));
    }

    static FactorIndex of(int factor) {
        return new FactorIndex(new int[] {factor}, new double[] {1});
    }

    /**
     * Returns the only index that a position's loss can be a function of: the gradient of G(d·Z) is a multiple of d everywhere.
     * Whether it is one is for {@link FactorCurve} to check.
     */
    static Optional<FactorIndex> of(Projections projections, int position, double[][] correlation) {
        BitSet support = projections.support(position);
        if (support.cardinality() <= 1) {
            return support.isEmpty() ? Optional.empty() : Optional.of(of(support.nextSetBit(0)));
        }
        int[] factors = support.stream().toArray();
        double[] slopes =
                steepest(projections.project(new int[] {position}).apply(support), factors, correlation.length);
        double variance = 0;
        double sum = 0;
        for (int i = 0; i < factors.length; i++) {
            variance += slopes[i] * Vectors.dot(slopes, Vectors.picked(correlation[factors[i]], factors));
            sum += slopes[i];
        }
        if (!(variance > 0)) { // A loss that does not move is a function of any index.
            Arrays.setAll(slopes, i -> i == 0 ? 1 : 0);
            return Optional.of(new FactorIndex(factors, slopes));
        }
        return Optional.of(new FactorIndex(
                factors, Vectors.times(Math.copySign(1 / Math.sqrt(variance), sum), slopes)));
    }

    private static double[] steepest(FactorFunction loss, int[] factors, int all) {
        double[] values = new double[2 * factors.length * PROBES.length];
        double[] centres = new double[values.length];
        Arrays.setAll(centres, s -> PROBES[s / (2 * factors.length)]);
        double[][] block = new double[all][];
        Arrays.fill(block, centres);
        for (int i = 0; i < factors.length; i++) {
            block[factors[i]] = centres.clone();
            for (int s = 2 * i; s < values.length; s += 2 * factors.length) {
                block[factors[i]][s] += STEP;
                block[factors[i]][s + 1] -= STEP;
            }
        }
        loss.evaluate(block, values);
        double[] steepest = new double[factors.length];
        for (int from = 0; from < values.length; from += 2 * factors.length) {
            double[] gradient = new double[factors.length];
            for (int i = 0; i < factors.length; i++) {
                gradient[i] = values[from + 2 * i] - values[from + 2 * i + 1];
            }
            steepest = Vectors.length(gradient) > Vectors.length(steepest) ? gradient : steepest;
        }
        return steepest;
    }

    BitSet support() {
        BitSet support = new BitSet();
        for (int factor : factors) {
            support.set(factor);
        }
        return support;
    }

    /** Returns d·x, for one number a factor. With a factor's correlations, that is its correlation with the index. */
    double dot(double[] byFactor) {
        double sum = 0;
        for (int i = 0; i < factors.length; i++) {
            sum += slopes[i] * byFactor[factors[i]];
        }
        return sum;
    }

    /** Returns how far the index's mean moves for each unit of a step's surprise. */
    double response(Conditioning law, int step) {
        double sum = 0;
        for (int i = 0; i < factors.length; i++) {
            sum += slopes[i] * law.response(step, factors[i]);
        }
        return sum;
    }

    /** Fills in the index for each scenario of a block. */
    void evaluate(double[][] block, double[] values) {
        Arrays.fill(values, 0);
        for (int i = 0; i < factors.length; i++) {
            Vectors.addTo(values, slopes[i], block[factors[i]]);
        }
    }

    /** Returns a block like the one given, with the index's factors moved by regression to where it has some values. */
    double[][] movedTo(double[] values, double[][] block, double[][] correlation) {
        double[] excess = new double[values.length];
        evaluate(block, excess);
        Vectors.addTo(excess, -1, values);
        double[][] moved = block.clone();
        for (int factor : factors) {
            moved[factor] = Vectors.plus(block[factor], -dot(correlation[factor]), excess);
        }
        return moved;
    }

    /** Puts indices of the same factors next to each other. */
    @Override
    public int compareTo(FactorIndex other) {
        int byFactors = Arrays.compare(factors, other.factors);
        return byFactors != 0 ? byFactors : Arrays.compare(rounded, other.rounded);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FactorIndex that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(factors) + Arrays.hashCode(rounded);
    }
}
