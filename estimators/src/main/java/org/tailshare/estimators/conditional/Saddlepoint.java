package org.tailshare.estimators.conditional;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.Needs;
import org.tailshare.estimators.SolvedEstimate;
import org.tailshare.estimators.quantiles.QuantileSolution;
import org.tailshare.estimators.quantiles.TiltedQuantiles;

/** The saddlepoint approximation. */
public final class Saddlepoint implements Estimator {
    private static final double MOST_SKEWNESS = 3;

    @Override
    public String name() {
        return "saddlepoint";
    }

    @Override
    public String summary() {
        return "Saddlepoint approximation to the loss, from the model's cumulants.";
    }

    @Override
    public Function<Workers, Estimate> prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Cumulants cumulants = Needs.capability(model, Cumulants.class, name(), settings);
        return fromCumulants(cumulants, model, measures, needs, settings, diagnostics);
    }

    private Function<Workers, Estimate> fromCumulants(
            Cumulants cumulants,
            BoundModel model,
            List<Weighting> measures,
            Set<Need> needs,
            Settings settings,
            Diagnostics diagnostics) {
        Needs.require(needs, Set.of(Need.POSITIONS), name(), settings);
        diagnostics.note(
                "The saddlepoint is an approximation: it smooths the distribution, and takes contributions from the tilted law.");
        double[] k = cumulants.cumulants(0);
        double skewness = k[3] / Math.pow(k[2], 1.5);
        if (skewness > MOST_SKEWNESS) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "The loss has a skewness of %.1f, so a few names or one sector dominate and the saddlepoint may be far off. Use exact.",
                    skewness));
        }
        ExactLoss solver = (positions, workers, log) ->
                new QuantileSolution(new TiltedQuantiles(cumulants), measures, false, settings.place());
        return workers -> new SolvedEstimate(solver, model.positions(), measures, workers, diagnostics);
    }
}
