package org.tailshare.estimators.conditional;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.quantiles.QuantileSolution;

/**
 * The central limit theorem given the factors: Mausser and Rosen (2007), appendix A.2.
 *
 * <p>P(L ≤ x) ≈ E[Φ((x − μ(Z)) / σ(Z))], where μ and σ are the loss's mean and deviation given the factors Z.
 */
public final class ConditionalNormal implements Estimator {
    /** Below this effective number of names the conditional loss is far from normal in the tail. */
    private static final double FEWEST_NAMES = 200;

    @Override
    public String name() {
        return "conditional-normal";
    }

    @Override
    public String summary() {
        return "Approximates the loss given the factors as normal. For large books without dominant names.";
    }

    @Override
    public List<Parameter> parameters() {
        return FactorIntegration.PARAMETERS;
    }

    @Override
    public Set<Need> serves() {
        return Stream.concat(FactorIntegration.OFFERED.stream(), Stream.of(Need.LATER_SEVERITIES))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Obligors obligors = FactorIntegration.obligors(name(), model, settings);
        diagnostics.approximation(
                "conditional-normal is an approximation: given the factors, it takes the loss to be normal.");
        if (obligors.effectiveNames() < FEWEST_NAMES) {
            diagnostics.warn(String.format(
                    Locale.ROOT,
                    "The book has only %.0f effective names, so the normal approximation understates its tail. Use saddlepoint or auto.",
                    obligors.effectiveNames()));
        }
        FactorIntegration.Method method = (some, nodes, workers) ->
                new QuantileSolution(new NormalMixture(some, nodes, workers), measures, true, settings.place());
        return FactorIntegration.prepare(
                model, obligors, method, 20.0 * obligors.cohorts() + 200_000, measures, settings, diagnostics);
    }
}
