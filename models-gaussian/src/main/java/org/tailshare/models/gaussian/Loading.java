package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A sparse vector on the factors, with its entries in increasing order of factor and none of them zero. */
final class Loading {
    final int[] factors;
    final double[] values;

    private Loading(int[] factors, double[] values) {
        this.factors = factors;
        this.values = values;
    }

    /** Keeps the entries that are not zero. The factors must be in increasing order. */
    static Loading of(int[] factors, double[] values) {
        int kept = 0;
        for (double value : values) {
            kept += value != 0 ? 1 : 0;
        }
        int[] keptFactors = new int[kept];
        double[] keptValues = new double[kept];
        for (int i = 0, size = 0; i < factors.length; i++) {
            if (values[i] != 0) {
                keptFactors[size] = factors[i];
                keptValues[size++] = values[i];
            }
        }
        return new Loading(keptFactors, keptValues);
    }

    Loading times(double scale) {
        double[] scaled = values.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= scale;
        }
        return new Loading(factors, scaled);
    }

    double dot(double[] point) {
        double sum = 0;
        for (int i = 0; i < factors.length; i++) {
            sum += values[i] * point[factors[i]];
        }
        return sum;
    }

    /** Subtracts this vector's product with each scenario of a block from {@code sums}. */
    void subtractFrom(double[] sums, double[][] block) {
        for (int i = 0; i < factors.length; i++) {
            double value = values[i];
            double[] factor = block[factors[i]];
            for (int s = 0; s < sums.length; s++) {
                sums[s] -= value * factor[s];
            }
        }
    }

    /** Returns the variance of this vector's product with factors whose correlations are given. */
    double variance(double[][] correlation) {
        double sum = 0;
        for (int i = 0; i < factors.length; i++) {
            double[] row = correlation[factors[i]];
            for (int j = 0; j < factors.length; j++) {
                sum += values[i] * values[j] * row[factors[j]];
            }
        }
        return Math.max(sum, 0); // Rounding may leave a semidefinite form just below zero.
    }

    BitSet support() {
        BitSet support = new BitSet();
        for (int factor : factors) {
            support.set(factor);
        }
        return support;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Loading that
                        && Arrays.equals(factors, that.factors)
                        && Arrays.equals(values, that.values));
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(factors) + Arrays.hashCode(values);
    }
}
