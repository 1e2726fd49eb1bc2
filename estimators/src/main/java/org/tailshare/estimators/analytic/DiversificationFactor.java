package org.tailshare.estimators.analytic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.Factors;
import org.tailshare.api.Need;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * One-factor capital times a fitted diversification factor: Mausser and Rosen (2007), section 4.3.
 *
 * <p>The loss quantile is EL + DF × Σ Kₖ, where Kₖ is sector k's one-factor quantile less its expected loss, and DF
 * comes from {@link SectorDiversification}.
 */
public final class DiversificationFactor implements Estimator {
    @Override
    public String name() {
        return "diversification-factor";
    }

    @Override
    public String summary() {
        return "Approximation: the sectors' one-factor capital, times a factor fitted on concentration and correlation.";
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
        EstimatorRequirements.tailMeasures(measures, 0.9, name(), settings);
        diagnostics.approximation(
                "diversification-factor is an approximation from a fitted surface, whose error is in docs/choosing.md.");
        if (setup.hasFinitePools()) {
            diagnostics.warn(
                    name() + " ignores idiosyncratic risk, and the book is not granular. Use pykhtin or auto.");
        }
        return setup.estimate(measures, false, (some, workers) -> {
            DiversifiedQuantiles quantiles =
                    new DiversifiedQuantiles(setup.isWhole(some) ? whole : setup.probits(some), workers);
            if (setup.isWhole(some)) {
                measures.stream()
                        .flatMapToDouble(measure -> measure.level().stream())
                        .distinct()
                        .forEach(level -> report(level, quantiles, names(model.factors(), whole), diagnostics));
            }
            return quantiles;
        });
    }

    /** Names each sector after the factor that it follows most closely. */
    private static List<String> names(Factors factors, GaussianCohorts probits) {
        Map<String, Integer> uses = new HashMap<>();
        return probits.directions.stream()
                .map(direction -> Vectors.factors(factors, List.of(direction)))
                .map(moves -> factors.names()
                        .get(IntStream.range(0, moves.length)
                                .boxed()
                                .max(Comparator.comparingDouble(k -> Math.abs(moves[k][0])))
                                .orElseThrow()))
                .map(name -> uses.merge(name, 1, Integer::sum) == 1 ? name : name + " (" + uses.get(name) + ")")
                .toList();
    }

    private static void report(
            double level, DiversifiedQuantiles quantiles, List<String> sectors, Diagnostics diagnostics) {
        SectorDiversification found = quantiles.at(Normal.quantile(level));
        String at = " at " + Range.format(level);
        diagnostics.note(String.format(
                Locale.ROOT,
                "At level %s: capital diversification index %.3f (%.1f effective sectors), average correlation %.3f, diversification factor %.3f.",
                Range.format(level),
                found.index,
                1 / found.index,
                found.correlation,
                found.factor));
        if (found.correlation < 0
                || level > DiversificationSurface.HIGHEST_LEVEL
                || found.index < DiversificationSurface.LEAST_INDEX) {
            diagnostics.warn(
                    "The book's level, correlation or number of sectors lies outside the range on which the diversification factor was fitted. Use pykhtin or auto.");
        }
        diagnostics.record("capital diversification index" + at, found.index);
        diagnostics.record("effective number of sectors" + at, 1 / found.index);
        diagnostics.record("average correlation" + at, found.correlation);
        diagnostics.record("diversification factor" + at, found.factor);
        for (int sector = 0; sector < sectors.size(); sector++) {
            String name = "marginal factor of " + sectors.get(sector) + at;
            diagnostics.record(name, found.marginal(sector));
            diagnostics.record(name + ": overall", found.factor);
            diagnostics.record(name + ": size", found.bySize[sector]);
            diagnostics.record(name + ": correlation", found.byCorrelation[sector]);
        }
    }
}
