package org.tailshare.estimators.sampling;

import java.util.Arrays;

/** The total loss and the likelihood ratio of each scenario of one task. */
final class Outcomes {
    final double[] totals;
    final double[] ratios;

    Outcomes(Scheme.Simulator simulator, int[] indices) {
        totals = new double[indices.length];
        ratios = new double[indices.length];
        for (int from = 0; from < indices.length; from += Schedule.BLOCK) {
            int offset = from;
            simulator.draw(
                    Arrays.copyOfRange(indices, from, Math.min(indices.length, from + Schedule.BLOCK)),
                    factors -> {},
                    (place, ratio, losses) -> {
                        totals[offset + place] = losses.total();
                        ratios[offset + place] = ratio;
                    });
        }
    }
}
