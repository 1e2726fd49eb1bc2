package org.tailshare.estimators.analytic;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.EstimatorRequirements;

/**
 * The one-factor quantile with a second-order term for idiosyncratic risk: Mausser and Rosen (2007), section 4.2.
 *
 * <p>At level Φ(t) the quantile is μ − (v′ − t·v − v·μ″/μ′) / (2μ′), where μ(t) and v(t) are the loss's mean and
 * variance given the adverse factor t.
 */
public final class GranularityAdjustment implements Estimator {
    @Override
    public String name() {
        return "granularity-adjustment";
    }

    @Override
    public String summary() {
        return "Approximation: asrf plus a second-order term for name concentration and random LGD.";
    }

    @Override
    public Set<Need> serves() {
        return AnalyticSetup.SERVED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        AnalyticSetup setup = AnalyticSetup.of(name(), model, needs, settings, diagnostics);
        BiFunction<Obligors, Workers, MomentProfile> profile = setup.oneFactor();
        EstimatorRequirements.tailMeasures(measures, 0.5, name(), settings);
        diagnostics.approximation("granularity-adjustment is an approximation, to second order in idiosyncratic risk.");
        return setup.estimate(
                measures,
                false,
                (some, workers) -> setup.checked(
                        new QuantileExpansion(profile.apply(some, workers), true),
                        setup.isWhole(some) ? measures : List.of()));
    }
}
