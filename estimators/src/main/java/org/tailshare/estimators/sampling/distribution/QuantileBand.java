package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.common.MeasureForm;

/**
 * A sample's quantile moves from scenario to scenario, so a small change in it is all noise. Where the loss is smooth, the mean of the
 * quantiles in a narrow band stands in for it: at the tail probabilities from exp(−r) to exp(r) times the level's, evenly in their
 * logarithm. In an exponential tail that is the quantile itself.
 */
public final class QuantileBand {
    /** r over that of a {@link QuantileWindow}, whose weights fall towards its ends. */
    private static final double REACH = 0.6;

    private QuantileBand() {}

    /** Returns a narrow band for a measure that is a quantile of a smooth loss, and else the measure. */
    public static MeasureForm of(SampledLoss sample, MeasureForm measure, boolean knowsMean) {
        return !measure.isQuantile()
                        || QuantileWindow.isCutShort(sample, measure.level().orElseThrow())
                ? measure
                : band(
                        measure,
                        REACH
                                * QuantileWindow.narrowShare(
                                        sample, measure.level().orElseThrow()),
                        knowsMean);
    }

    /** Returns a wide band and one of twice its width, which shows its effect; or none unless the loss is smooth that far. */
    public static List<MeasureForm> wide(SampledLoss sample, MeasureForm measure, boolean knowsMean) {
        double level = measure.level().orElse(0);
        double reach = QuantileWindow.WIDEST;
        return measure.isQuantile()
                        && 4 * reach < -Math.log1p(-level)
                        && QuantileWindow.of(sample, level, QuantileWindow.WIDEST)
                                > QuantileWindow.narrow(sample, level)
                ? List.of(band(measure, reach, knowsMean), band(measure, 2 * reach, knowsMean))
                : List.of();
    }

    private static MeasureForm band(MeasureForm measure, double wanted, boolean knowsMean) {
        double level = measure.level().orElseThrow();
        double reach = Math.min(wanted, -Math.log1p(-level) / 2);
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
