package org.tailshare.estimators.analytic;

import java.util.List;
import java.util.Locale;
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

/**
 * The asymptotic single risk factor model of Basel II: Mausser and Rosen (2007), section 4.1.
 *
 * <p>The loss quantile at level α is E[L | the factor at its adverse α-quantile]. Under the Gaussian model that is Σ
 * EAD·LGD·Φ((Φ⁻¹(PD) + √ρ·Φ⁻¹(α)) / √(1 − ρ)).
 */
public final class Asrf implements Estimator {
    @Override
    public String name() {
        return "asrf";
    }

    @Override
    public String summary() {
        return "The Basel formula: exact for a granular book on one factor, and an approximation otherwise.";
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
        diagnostics.approximation(
                "asrf is exact for a granular book on one factor, and an approximation for any other.");
        if (setup.hasFinitePools()) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "asrf ignores idiosyncratic risk, and the book has %,.0f effective names. Use granularity-adjustment or auto.",
                    setup.obligors().effectiveNames()));
        }
        return setup.estimate(
                measures, true, (some, workers) -> new QuantileExpansion(profile.apply(some, workers), false));
    }
}
