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
import org.tailshare.estimators.Obligors;

/** The asymptotic single risk factor model of Basel II: Mausser and Rosen (2007), section 4.1. */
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
        return Analysis.SERVED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Analysis analysis = Analysis.of(name(), model, needs, settings, diagnostics);
        BiFunction<Obligors, Workers, Profile> profile = analysis.oneFactor();
        diagnostics.approximation(
                "asrf is exact for a granular book on one factor, and an approximation for any other.");
        if (analysis.hasFinitePools()) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "asrf ignores idiosyncratic risk, and the book has %,.0f effective names. Use granularity-adjustment or auto.",
                    analysis.obligors().effectiveNames()));
        }
        return analysis.estimate(measures, true, (some, workers) -> new Expansion(profile.apply(some, workers), false));
    }
}
