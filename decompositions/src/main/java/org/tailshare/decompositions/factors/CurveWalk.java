package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.List;
import org.tailshare.api.Conditioning;
import org.tailshare.decompositions.factors.CurveSample.Member;
import org.tailshare.numerics.Vectors;

/** Follows the expected loss of some curves in a few scenarios, as their factors are revealed. One thread uses it. */
final class CurveWalk {
    /** An index with less variance left is known, but for rounding. */
    private static final double KNOWN = 1e-10;

    private final Conditioning law;
    private final double[][] factors;
    private final double[][] weights;
    private final double[] netWeights;
    private final double[] grossWeights;
    /** As [step][scenario]. */
    private final double[][] surprises;
    /** The loss of the curves whose index is known, and room for that of all. */
    private final double[] settled;

    private final double[] values;

    /** The first {@code open} of these are the curves that may yet move, with the law of their indices. */
    private Member[] members = new Member[0];

    private double[][] means = new double[0][];
    private double[] variances = new double[0];
    private int open;

    /** Takes over a law to work in, for the scenarios of a block from one place up to another. */
    CurveWalk(Conditioning law, double[][] factors, double[][] weights, int from, int to) {
        this.law = law;
        this.factors = slice(factors, from, to);
        this.weights = slice(weights, from, to);
        surprises = new double[factors.length][to - from];
        settled = new double[to - from];
        values = new double[to - from];
        netWeights = new double[weights.length];
        grossWeights = new double[weights.length];
        for (int row = 0; row < weights.length; row++) {
            for (double weight : this.weights[row]) {
                netWeights[row] += weight;
                grossWeights[row] += Math.abs(weight);
            }
        }
    }

    /** Returns the sum of a row's weights. */
    double weight(int row) {
        return netWeights[row];
    }

    /** Returns the same without their signs. */
    double grossWeight(int row) {
        return grossWeights[row];
    }

    private static double[][] slice(double[][] block, int from, int to) {
        double[][] slice = new double[block.length][];
        Arrays.setAll(slice, row -> Arrays.copyOfRange(block[row], from, to));
        return slice;
    }

    /** Starts again with these curves, and nothing known. */
    void start(List<Member> curves) {
        law.forget();
        members = curves.toArray(new Member[0]);
        open = members.length;
        if (means.length < open) {
            means = new double[open][values.length];
            variances = new double[open];
        }
        for (int i = 0; i < open; i++) {
            Arrays.fill(means[i], 0);
            variances[i] = 1;
        }
        Arrays.fill(settled, 0);
    }

    void reveal(int factor) {
        int step = law.steps();
        if (!law.reveal(factor)) {
            return;
        }
        double[] surprise = surprise(factor, step);
        for (int i = open - 1; i >= 0; i--) {
            double response = members[i].curve().index.response(law, step);
            Vectors.addTo(means[i], response, surprise);
            variances[i] -= response * response;
            if (variances[i] <= KNOWN) {
                settle(i);
            }
        }
    }

    /** Only the revealed factor's mean is worked out, since most walks end long before the others' are needed. */
    private double[] surprise(int factor, int step) {
        double[] surprise = surprises[step];
        double scale = 1 / law.response(step, factor);
        Arrays.fill(surprise, 0);
        Vectors.addTo(surprise, scale, factors[factor]);
        for (int earlier = 0; earlier < step; earlier++) {
            Vectors.addTo(surprise, -scale * law.response(earlier, factor), surprises[earlier]);
        }
        return surprise;
    }

    private void settle(int i) {
        double[] known = means[i];
        members[i].curve().add(known, 0, members[i].multiple(), settled);
        open--;
        members[i] = members[open];
        variances[i] = variances[open];
        means[i] = means[open];
        means[open] = known;
    }

    /** Returns the weighted sums of the expected loss, given what is revealed. */
    double[] value() {
        System.arraycopy(settled, 0, values, 0, values.length);
        for (int i = 0; i < open; i++) {
            members[i].curve().add(means[i], variances[i], members[i].multiple(), values);
        }
        return DriverTerms.weightedSums(values, weights);
    }
}
