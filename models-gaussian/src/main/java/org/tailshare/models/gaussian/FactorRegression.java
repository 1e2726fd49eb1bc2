package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import org.tailshare.api.Conditioning;

/**
 * The normal law of some wanted factors given others, as coefficients on those. It conditions only the part of the matrix
 * that the two sets span. One thread uses it.
 */
final class FactorRegression {
    private final double[][] correlation;

    /** By factor, its place in that part. */
    private final int[] slot;

    private final int slots;
    private final Conditioning law;

    /** The given factors that add something, in order. */
    private final int[] pivots;

    /** By slot and then pivot; empty until a factor that is not given needs them. */
    private double[][] coefficients = new double[0][];

    FactorRegression(double[][] correlation, BitSet wanted, BitSet given) {
        this.correlation = correlation;
        BitSet all = (BitSet) wanted.clone();
        all.or(given);
        int[] factors = all.stream().toArray();
        slots = factors.length;
        slot = new int[correlation.length];
        double[][] part = new double[slots][slots];
        for (int i = 0; i < slots; i++) {
            slot[factors[i]] = i;
            for (int j = 0; j < slots; j++) {
                part[i][j] = correlation[factors[i]][factors[j]];
            }
        }
        law = new Conditioning(part);
        for (int factor = given.nextSetBit(0); factor >= 0; factor = given.nextSetBit(factor + 1)) {
            law.reveal(slot[factor]);
        }
        pivots = new int[law.steps()];
        Arrays.setAll(pivots, step -> factors[law.revealed(step)]);
    }

    /** Returns the conditional mean of a wanted factor, as coefficients on the given ones. */
    Loading mean(int factor) {
        return mean(Loading.of(new int[] {factor}, new double[] {1}));
    }

    /** Returns the conditional mean of a sum of wanted factors, likewise. */
    Loading mean(Loading sum) {
        double[] total = new double[pivots.length];
        for (int term = 0; term < sum.factors.length; term++) {
            int pivot = Arrays.binarySearch(pivots, sum.factors[term]);
            if (pivot >= 0) {
                total[pivot] += sum.values[term];
                continue;
            }
            double[] own = coefficients()[slot[sum.factors[term]]];
            for (int at = 0; at < total.length; at++) {
                total[at] += sum.values[term] * own[at];
            }
        }
        return Loading.of(pivots, total);
    }

    /** A pivot's coefficients are the means in a scenario where it is 1 and the other pivots are 0. */
    private double[][] coefficients() {
        if (coefficients.length == 0) {
            coefficients = new double[slots][pivots.length];
            for (int step = 0; step < pivots.length; step++) {
                double[] values = new double[pivots.length];
                values[step] = 1;
                law.update(step, values, coefficients);
            }
        }
        return coefficients;
    }

    /** Returns the conditional deviation of a sum of wanted factors. It is exactly 0 if all of them are known. */
    double deviation(Loading sum) {
        double[] values = sum.values.clone();
        for (int term = 0; term < values.length; term++) {
            values[term] = law.isKnown(slot[sum.factors[term]]) ? 0 : values[term];
        }
        Loading open = Loading.of(sum.factors, values);
        double variance = open.variance(correlation);
        for (int step = 0; step < pivots.length; step++) {
            double response = 0;
            for (int term = 0; term < open.factors.length; term++) {
                response += open.values[term] * law.response(step, slot[open.factors[term]]);
            }
            variance -= response * response;
        }
        return Math.sqrt(Math.max(0, variance));
    }
}
