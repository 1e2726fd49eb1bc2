package org.tailshare.api;

import java.util.Arrays;

/**
 * The law of standard normal factors as they are revealed one by one. Each step is a column of Cholesky's factorisation in that
 * order, so nothing is regressed twice. One thread reveals factors, and any number may then read the law.
 *
 * <p>A step's <em>surprise</em> is the revealed factor less its mean so far, over its deviation so far. The surprises are
 * independent and standard normal. Each adds its {@link #response} to a factor's mean, and takes the square of that off its
 * variance.
 *
 * @since 1.2
 */
public final class Conditioning {
    /** A factor with less variance left is known from the others, but for rounding. */
    private static final double KNOWN = 1e-10;

    private final double[][] correlation;
    private final double[][] responses;
    private final int[] revealed;
    private final double[] variances;
    private int steps;

    /** Starts with nothing known. The matrix is kept, and must not change. */
    public Conditioning(double[][] correlation) {
        this.correlation = correlation;
        responses = new double[correlation.length][0];
        revealed = new int[correlation.length];
        variances = new double[correlation.length];
        forget();
    }

    /** Goes back to knowing nothing. */
    public void forget() {
        steps = 0;
        Arrays.fill(variances, 1);
    }

    /** Reveals a factor, and returns whether that took a step. It does not if the factor is known already. */
    public boolean reveal(int factor) {
        if (isKnown(factor)) {
            return false;
        }
        if (responses[steps].length == 0) {
            responses[steps] = new double[variances.length];
        }
        double[] column = responses[steps];
        System.arraycopy(correlation[factor], 0, column, 0, column.length);
        for (int step = 0; step < steps; step++) {
            addTo(column, -responses[step][factor], responses[step]);
        }
        double scale = 1 / Math.sqrt(variances[factor]);
        for (int other = 0; other < column.length; other++) {
            column[other] = isKnown(other) ? 0 : column[other] * scale;
            variances[other] = Math.max(0, variances[other] - column[other] * column[other]);
        }
        revealed[steps++] = factor;
        return true;
    }

    /** Returns whether the revealed factors fix a factor. */
    public boolean isKnown(int factor) {
        return variances[factor] <= KNOWN;
    }

    /** Returns the number of steps so far. */
    public int steps() {
        return steps;
    }

    /** Returns the factor that a step revealed. */
    public int revealed(int step) {
        return revealed[step];
    }

    /** Returns how far a factor's mean moves for each unit of a step's surprise. */
    public double response(int step, int factor) {
        return responses[step][factor];
    }

    /** Returns the variance that a factor has left. */
    public double variance(int factor) {
        return isKnown(factor) ? 0 : variances[factor];
    }

    /** Returns the covariance that two factors have left. */
    public double covariance(int first, int second) {
        double covariance = correlation[first][second];
        for (int step = 0; step < steps; step++) {
            covariance -= responses[step][first] * responses[step][second];
        }
        return isKnown(first) || isKnown(second) ? 0 : covariance;
    }

    /**
     * Moves the factors' means by one step. Steps taken in turn from means of zero give the conditional means. Taken from a
     * draw of all factors, they give a draw from the conditional law.
     *
     * @param values the revealed factor's value in each scenario
     * @param means as {@code [factor][scenario]}; a factor that is not wanted, and is revealed in no later step, may have an empty row
     */
    public void update(int step, double[] values, double[][] means) {
        double[] column = responses[step];
        double[] surprises = values.clone();
        addTo(surprises, -1, means[revealed[step]]);
        double scale = 1 / column[revealed[step]];
        for (int factor = 0; factor < means.length; factor++) {
            addTo(means[factor], scale * column[factor], surprises);
        }
    }

    private static void addTo(double[] sums, double scale, double[] terms) {
        if (scale != 0) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += scale * terms[i];
            }
        }
    }
}
