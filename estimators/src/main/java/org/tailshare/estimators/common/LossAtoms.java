package org.tailshare.estimators.common;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;

/** The distinct losses among many outcomes, and the way back from an outcome to its atom. */
public final class LossAtoms {
    /** Losses this close, relative to the largest, are one loss summed in two orders. */
    private static final double TIE = 1e-13;

    public final Distribution distribution;
    private final int[] atomOf;

    /** Merges outcomes whose probabilities add up to 1, but for what was negligible. */
    public LossAtoms(double[] losses, double[] probabilities) {
        double[] sorted = IntStream.range(0, losses.length)
                .filter(outcome -> probabilities[outcome] > 0)
                .mapToDouble(outcome -> losses[outcome] + 0.0)
                .toArray();
        Arrays.sort(sorted);
        double tie = TIE * Math.max(-sorted[0], sorted[sorted.length - 1]);
        double[] distinct = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > tie)
                .mapToDouble(i -> sorted[i])
                .toArray();
        atomOf = new int[losses.length];
        double[] masses = new double[distinct.length];
        double mass = Arrays.stream(probabilities).sum();
        for (int outcome = 0; outcome < losses.length; outcome++) {
            int found = probabilities[outcome] > 0 ? Arrays.binarySearch(distinct, losses[outcome] + 0.0) : -1;
            atomOf[outcome] = found < 0 ? -found - 2 : found;
            if (atomOf[outcome] >= 0) {
                masses[atomOf[outcome]] += probabilities[outcome] / mass;
            }
        }
        distribution = Distribution.exact(distinct, masses);
    }

    /** Returns the weights on atoms as weights on outcomes; 0 on those that cannot happen. */
    public double[] byOutcome(double[] weights) {
        return Arrays.stream(atomOf)
                .mapToDouble(atom -> atom < 0 ? 0 : weights[atom])
                .toArray();
    }
}
