package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import org.tailshare.api.Distribution;

/** How far the weight of a quantile may be spread: wide where the loss is smooth, and not at all across a gap or an atom. */
public final class Bandwidth {
    /** An atom that holds this share of the window's probability, and several scenarios, is a true atom of the loss. */
    private static final double HEAVY = 0.02;

    private static final int CELLS = 8;
    /** The tail's own decay and the noise of the cells leave their probabilities within this ratio. */
    private static final double UNEVEN = 2.2;

    private Bandwidth() {}

    /**
     * Returns r, such that the window holds the tail probabilities from exp(−r) to exp(r) times the level's. The bias goes
     * with r² and the error with 1/√(n·r), so with r falling as n^(−1/4) the bias shrinks against the error.
     */
    private static double logReach(EmpiricalDistribution sample, int atom) {
        return Math.min(0.3, 1.6 / Math.pow(sample.effectiveScenarios(atom), 0.25));
    }

    static double of(EmpiricalDistribution sample, Distribution loss, double level) {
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

    /** Returns whether the density is about even over some cells of a width on both sides of a quantile: no comb or gap. */
    public static boolean isEven(Distribution loss, double level, double width) {
        double value = loss.loss(loss.quantileAtom(level));
        double[] cells = new double[CELLS];
        for (int atom = 0; atom < loss.size(); atom++) {
            double cell = (loss.loss(atom) - value) / width + CELLS / 2.0;
            if (cell >= 0 && cell < CELLS) {
                cells[(int) cell] += loss.probability(atom);
            }
        }
        return Arrays.stream(cells).max().orElseThrow()
                < UNEVEN * Arrays.stream(cells).min().orElseThrow();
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
