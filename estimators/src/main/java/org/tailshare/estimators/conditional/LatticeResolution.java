package org.tailshare.estimators.conditional;

import java.util.List;
import java.util.Locale;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Range;
import org.tailshare.api.Weighting;

/** Judges a rounded lattice where it matters: against the quantile at each level that the job asks for. */
final class LatticeResolution {
    private static final double COARSE = 0.01;

    private LatticeResolution() {}

    static Computation checked(
            Computation computation, double unit, List<Weighting> measures, Diagnostics diagnostics) {
        return workers -> {
            Estimate estimate = computation.run(workers);
            Distribution loss = estimate.distribution();
            measures.stream()
                    .flatMapToDouble(measure -> measure.level().stream())
                    .forEach(level -> {
                        double quantile = Math.abs(loss.loss(loss.quantileAtom(level)));
                        if (quantile > 0 && unit > COARSE * quantile) {
                            diagnostics.warn(String.format(
                                    Locale.ROOT,
                                    "The lattice's unit of %.3g is %.2g%% of VaR at the level %s, so figures there may be off by as much. Use auto, or convolution with a smaller loss-unit.",
                                    unit,
                                    100 * unit / quantile,
                                    Range.format(level)));
                        }
                    });
            return estimate;
        };
    }
}
