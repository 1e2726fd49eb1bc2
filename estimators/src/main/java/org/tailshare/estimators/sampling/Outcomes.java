package org.tailshare.estimators.sampling;

import java.util.Arrays;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.draws.Schedule;
import org.tailshare.estimators.sampling.draws.Scheme;

/** The total loss and the likelihood ratio of each scenario of one task. */
final class Outcomes {
    final double[] totals;
    final double[] ratios;

    Outcomes(Scheme.Simulator simulator, Target target, int[] indices) {
        totals = new double[indices.length];
        ratios = new double[indices.length];
        for (int from = 0; from < indices.length; from += Schedule.BLOCK) {
            int offset = from;
            int[] block = Arrays.copyOfRange(indices, from, Math.min(indices.length, from + Schedule.BLOCK));
            double[] systematic = new double[block.length];
            simulator.draw(
                    block, factors -> target.ofFactors().evaluate(factors, systematic), (place, ratio, losses) -> {
                        totals[offset + place] =
                                systematic[place] + target.ofPositions().applyAsDouble(losses);
                        ratios[offset + place] = ratio;
                    });
        }
    }

    Outcomes(double[] packed) {
        totals = Arrays.copyOf(packed, packed.length / 2);
        ratios = Arrays.copyOfRange(packed, totals.length, packed.length);
    }

    double[] packed() {
        return Vectors.concatenate(totals, ratios);
    }
}
