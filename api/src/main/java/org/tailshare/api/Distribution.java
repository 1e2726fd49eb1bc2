package org.tailshare.api;

import java.util.function.DoubleUnaryOperator;

/** A loss distribution on finitely many atoms, in increasing order. Equal losses are one atom. Immutable. */
public final class Distribution {
    private final double[] losses;
    private final double[] probabilities;
    private final double[] above;
    private final boolean sampled;
    private final DoubleUnaryOperator sampleSize;
    private final DoubleUnaryOperator bandwidth;

    private Distribution(Distribution other, DoubleUnaryOperator bandwidth) {
        losses = other.losses;
        probabilities = other.probabilities;
        above = other.above;
        sampled = other.sampled;
        sampleSize = other.sampleSize;
        this.bandwidth = bandwidth;
    }

    private Distribution(double[] losses, double[] probabilities, boolean sampled, DoubleUnaryOperator sampleSize) {
        if (losses.length != probabilities.length) {
            throw new IllegalArgumentException("each loss needs one probability");
        }
        this.losses = losses.clone();
        this.probabilities = probabilities.clone();
        this.sampled = sampled;
        this.sampleSize = sampleSize;
        bandwidth = level -> 0;
        above = new double[losses.length];
        double sum = 0;
        double lost = 0; // Kahan's sum from the top keeps small tail probabilities exact.
        for (int atom = losses.length - 1; atom >= 0; atom--) {
            boolean ordered = atom == 0 || losses[atom - 1] < losses[atom];
            if (!ordered || !Double.isFinite(losses[atom]) || !(probabilities[atom] > 0)) {
                throw new IllegalArgumentException("losses must be finite and increasing, and probabilities positive,"
                        + " but atom " + atom + " is " + losses[atom] + " with probability " + probabilities[atom]);
            }
            above[atom] = sum;
            double term = probabilities[atom] - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        if (!(Math.abs(sum - 1) <= 1e-9)) {
            throw new IllegalArgumentException("probabilities add up to " + sum + ", not 1");
        }
    }

    /**
     * Returns a distribution that is known without sampling error. The other factories check their arrays alike.
     *
     * @param losses finite, and strictly increasing
     * @param probabilities positive, and adding up to 1 within 1e-9
     * @throws IllegalArgumentException if they are not
     */
    public static Distribution exact(double[] losses, double[] probabilities) {
        return ofScenarios(losses, probabilities, Double.POSITIVE_INFINITY);
    }

    /** Returns the exact distribution of a fixed set of scenarios, whose number is its {@link #sampleSize(double)}. */
    public static Distribution ofScenarios(double[] losses, double[] probabilities, double scenarios) {
        return new Distribution(losses, probabilities, false, level -> scenarios);
    }

    /** Returns the distribution of a sample; the function gives {@link #sampleSize(double)}. */
    public static Distribution sampled(double[] losses, double[] probabilities, DoubleUnaryOperator sampleSize) {
        return new Distribution(losses, probabilities, true, sampleSize);
    }

    /** Returns whether another seed would give another distribution. */
    public boolean isSampled() {
        return sampled;
    }

    /** Returns the number of atoms. */
    public int size() {
        return losses.length;
    }

    /** Returns the loss at an atom. */
    public double loss(int atom) {
        return losses[atom];
    }

    /** Returns the probability of an atom. */
    public double probability(int atom) {
        return probabilities[atom];
    }

    /** Returns the probability of a loss strictly above an atom. */
    public double probabilityAbove(int atom) {
        return above[atom];
    }

    /** Returns the first atom at which the distribution function reaches the level, allowing for rounding. */
    public int quantileAtom(double level) {
        double tail = (1 - level) * (1 + 1e-12) + 2e-16;
        int low = 0;
        int high = losses.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (above[middle] <= tail) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /**
     * Returns the sample size for which a quantile at this level should be smoothed: the number of scenarios if they
     * are equally likely, more where sampling favours the level, and infinity if there are no scenarios.
     */
    public double sampleSize(double level) {
        return sampleSize.applyAsDouble(level);
    }

    /** Returns this distribution with a function that gives {@link #bandwidth(double)}. */
    public Distribution withBandwidth(DoubleUnaryOperator byLevel) {
        return new Distribution(this, byLevel);
    }

    /**
     * Returns how far, in money, a measure may spread the weight of the quantile at a level to each side, so that its
     * contributions rest on many scenarios. It is 0 unless the estimator has set it.
     */
    public double bandwidth(double level) {
        return bandwidth.applyAsDouble(level);
    }

    /** Returns E[L]. */
    public double mean() {
        double sum = 0;
        for (int atom = 0; atom < losses.length; atom++) {
            sum += probabilities[atom] * losses[atom];
        }
        return sum;
    }

    /** Returns E[L·w(L)] for the weight w at each atom. */
    public double risk(double[] weights) {
        double sum = 0;
        for (int atom = 0; atom < losses.length; atom++) {
            sum += probabilities[atom] * weights[atom] * losses[atom];
        }
        return sum;
    }
}
