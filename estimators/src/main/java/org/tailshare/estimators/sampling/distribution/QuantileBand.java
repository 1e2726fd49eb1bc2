package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import org.tailshare.estimators.common.MeasureForm;
import java.util.OptionalDouble;
import org.tailshare.api.Weighting;

/**
 * A sample's quantile moves from scenario to scenario, so a small change in it is all noise. Where the loss is smooth, the mean of the
 * quantiles in a narrow band stands in for it: at the tail probabilities from exp(−r) to exp(r) times the level's, evenly in their
 * logarithm. In an exponential tail that is the quantile itself.
 */
public final class QuantileBand {
    /** r over that of a narrow {@link QuantileWindow}. */
    private static final double REACH = 0.6;

    private QuantileBand() {}

    /** Returns the band for a measure that is a quantile of a smooth loss, and else the measure. */
    public static MeasureForm of(SampledLoss sample, MeasureForm measure, boolean knowsMean) {
        if (!measure.isQuantile() || QuantileWindow.isCutShort(sample, measure.level().orElseThrow())) {
            return measure;
        }
        double level = measure.level().orElseThrow();
        double reach = Math.min(REACH * QuantileWindow.narrowShare(sample, level), -Math.log1p(-level) / 2);
        double least = (1 - level) * Math.exp(-reach);
        double most = (1 - level) * Math.exp(reach);
        Weighting average = loss -> {
            double[] weights = new double[loss.size()];
            Arrays.fill(weights, measure.meanWeight());
            for (int atom = loss.quantileAtom(1 - most), last = loss.quantileAtom(1 - least); atom <= last; atom++) {
                double from = Math.max(least, loss.probabilityAbove(atom));
                double to = Math.min(most, loss.probabilityAbove(atom) + loss.probability(atom));
                weights[atom] += to > from ? Math.log(to / from) / loss.probability(atom) / (2 * reach) : 0;
            }
            return weights;
        };
        return new MeasureForm(
                average, measure.level(), knowsMean ? measure.meanWeight() : 0, OptionalDouble.empty(), false);
    }
}
