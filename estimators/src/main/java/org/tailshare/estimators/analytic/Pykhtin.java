package org.tailshare.estimators.analytic;

import java.util.List;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.numerics.Normal;

/**
 * Pykhtin's (2004) multi-factor adjustment. Its effective factor depends on the level, so each measure has its own.
 *
 * <p>At level Φ(t) the quantile is μ − (v′ − t·v − v·μ″/μ′) / (2μ′), where μ(t) and v(t) are the loss's mean and
 * variance given the effective factor: see {@link EffectiveFactorProfile}.
 */
public final class Pykhtin implements Estimator {
    @Override
    public String name() {
        return "pykhtin";
    }

    @Override
    public String summary() {
        return "Approximation: one effective factor, plus second-order terms for the other factors and for names.";
    }

    @Override
    public Set<Need> serves() {
        return AnalyticSetup.SERVED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        AnalyticSetup setup = AnalyticSetup.of(name(), model, needs, settings, diagnostics);
        GaussianCohorts whole = setup.sectors();
        EstimatorRequirements.tailMeasures(measures, 0.5, name(), settings);
        diagnostics.approximation(
                "pykhtin is an approximation, to second order in all that its one effective factor leaves out.");
        double anyLevel = measures.stream()
                .mapToDouble(measure -> measure.level().orElse(0.99))
                .max()
                .orElseThrow();
        return workers -> new JoinedEstimate(
                measures,
                measure -> measure.level().orElse(anyLevel),
                (level, atLevel) -> setup.estimate(atLevel, false, (some, own) -> {
                            GaussianCohorts probits = setup.isWhole(some) ? whole : setup.probits(some);
                            MomentProfile profile = setup.rising(
                                    new EffectiveFactorProfile(probits, false, Normal.quantile(level), own));
                            return setup.checked(
                                    new QuantileExpansion(profile, true), setup.isWhole(some) ? atLevel : List.of());
                        })
                        .run(workers));
    }
}
