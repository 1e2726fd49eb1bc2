package org.tailshare.estimators.sampling.distribution;

import org.tailshare.api.Distribution;

/**
 * The half width of the window of losses about VaR over which E[X | L = VaR] is averaged: wide where the loss is
 * smooth, and zero across a gap or an atom. A narrow one spans at most the tail probabilities from exp(−r) to exp(r)
 * times the level's, with r = min(0.3, 1.6·n^(−1/4)) for n effective scenarios in the tail.
 */
public final class QuantileWindow {
    /** An atom that holds this share of the window's probability, and several scenarios, is a true atom of the loss. */
    private static final double HEAVY = 0.02;

    private static final int CELLS = 8;

    /** The most of the tail's scale that a window reaches. A small loan's contribution bends by about 0.3% within that. */
    public static final double WIDEST = 0.75;

    /** A smooth density's cells keep this close to a parabola in their logarithms, beyond three times their noise. */
    private static final double SMOOTH = 0.1;

    private QuantileWindow() {}

    /**
     * Returns r, such that the window holds the tail probabilities from exp(−r) to exp(r) times the level's. The bias goes
     * with r² and the error with 1/√(n·r), so with r falling as n^(−1/4) the bias shrinks against the error.
     */
    private static double logReach(EmpiricalDistribution sample, int atom) {
        return Math.min(0.3, 1.6 / Math.pow(sample.effectiveScenarios(atom), 0.25));
    }

    /** Returns a narrow window, or one that reaches some share of the tail's scale if that is wider and the density is smooth there. */
    static double of(SampledLoss sample, double level, double reach) {
        Distribution loss = sample.distribution;
        double narrow = narrow(sample.atoms, loss, level);
        double wide = reach * tailScale(loss, level);
        return wide > narrow
                        && !isCutShort(sample, level)
                        && isSmooth(sample.atoms, loss, loss.loss(loss.quantileAtom(level)), wide * 3 / CELLS)
                ? wide
                : narrow;
    }

    /** Returns whether an atom or a gap leaves a narrow window less than half of its usual width. */
    public static boolean isCutShort(SampledLoss sample, double level) {
        Distribution loss = sample.distribution;
        double side = Math.min(level, 1 - level);
        double reach = logReach(sample.atoms, loss.quantileAtom(level));
        double usual = loss.loss(loss.quantileAtom(level - side * Math.expm1(-reach)))
                - loss.loss(loss.quantileAtom(level - side * Math.expm1(reach)));
        return narrow(sample.atoms, loss, level) <= usual / 4;
    }

    /** Returns the share of the tail's probability that a narrow window reaches to each side. */
    public static double narrowShare(SampledLoss sample, double level) {
        return logReach(sample.atoms, sample.distribution.quantileAtom(level));
    }

    private static double narrow(EmpiricalDistribution sample, Distribution loss, double level) {
        int centre = loss.quantileAtom(level);
        double reach = logReach(sample, centre);
        double side = Math.min(level, 1 - level);
        int from = loss.quantileAtom(level - side * Math.expm1(reach));
        int to = loss.quantileAtom(level - side * Math.expm1(-reach));
        double value = loss.loss(centre);
        double bandwidth = Math.min(value - loss.loss(from), loss.loss(to) - value);
        for (int atom = from; atom <= to; atom++) {
            if (loss.probability(atom) > HEAVY * 2 * reach * side && sample.isRepeated(atom)) {
                bandwidth = Math.min(bandwidth, 0.99 * Math.abs(loss.loss(atom) - value));
            }
        }
        return bandwidth;
    }

    /** The third differences of a parabola vanish. */
    private static boolean isSmooth(EmpiricalDistribution sample, Distribution loss, double value, double width) {
        double[] masses = new double[CELLS];
        double[] squares = new double[CELLS];
        for (int atom = 0; atom < loss.size(); atom++) {
            double cell = (loss.loss(atom) - value) / width + CELLS / 2.0;
            if (cell >= 0 && cell < CELLS) {
                masses[(int) cell] += loss.probability(atom);
                squares[(int) cell] += sample.square(atom);
            }
        }
        double[] signs = {-0.25, 0.75, -0.75, 0.25};
        for (int first = 0; first + signs.length <= CELLS; first++) {
            double difference = 0;
            double variance = 0;
            for (int i = 0; i < signs.length; i++) {
                difference += signs[i] * Math.log(masses[first + i]);
                variance += signs[i] * signs[i] * squares[first + i] / (masses[first + i] * masses[first + i]);
            }
            if (!(Math.abs(difference) < SMOOTH + 3 * Math.sqrt(variance))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the loss over which the tail's probability changes by a factor e, on the side where that is shorter. */
    public static double tailScale(Distribution loss, double level) {
        double value = loss.loss(loss.quantileAtom(level));
        double side = Math.min(level, 1 - level);
        return 2
                * Math.min(
                        value - loss.loss(loss.quantileAtom(level - side * Math.expm1(0.5))),
                        loss.loss(loss.quantileAtom(level - side * Math.expm1(-0.5))) - value);
    }
}
