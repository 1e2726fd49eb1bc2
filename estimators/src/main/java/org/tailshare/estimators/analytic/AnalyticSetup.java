package org.tailshare.estimators.analytic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Factors;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.estimators.cohorts.MovingLosses;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.estimators.common.SolvedEstimate;
import org.tailshare.estimators.quantiles.QuantileFunction;
import org.tailshare.estimators.quantiles.QuantileSolution;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/** What the analytic estimators share: the book, its checks, and the way from a quantile function to an estimate. */
record AnalyticSetup(String name, Factors factors, Obligors obligors, Settings settings, Diagnostics diagnostics) {
    static final Set<Need> SERVED = Set.of(Need.POSITIONS, Need.SUB_PORTFOLIOS, Need.LATER_SEVERITIES);

    /** Sectors are compared in pairs. */
    private static final int MOST_SECTORS = 500;
    /** Beyond this share of the first-order figure, a second-order correction is no longer small. */
    private static final double LARGE_CORRECTION = 0.2;

    static AnalyticSetup of(
            String name, BoundModel model, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Obligors obligors = EstimatorRequirements.obligors(model, name, settings);

        return new AnalyticSetup(name, model.factors(), obligors, settings, diagnostics);
    }

    GaussianCohorts probits(Obligors some) {
        return GaussianCohorts.of(factors, some, Integer.MAX_VALUE)
                .orElseThrow(
                        () -> new InputException(
                                settings.place(),
                                name
                                        + " needs the ConditionalLosses of a Gaussian default model here. For any other model, asrf and granularity-adjustment work if it has one factor."));
    }

    GaussianCohorts sectors() {
        if (obligors.moving().isPresent()) {
            throw new InputException(
                    settings.place(), name + " cannot use losses that move with the factors (FactorDependentLosses).");
        }
        GaussianCohorts probits = probits(obligors);
        if (probits.directions.size() > MOST_SECTORS) {
            throw new InputException(
                    settings.place(),
                    name + " works by sector, and these loadings on the factors point in " + probits.directions.size()
                            + " directions; the limit is " + MOST_SECTORS + ". Round rho or the betas.");
        }
        return probits;
    }

    /** Returns the profile as if there were one factor, and warns if that is not so. */
    BiFunction<Obligors, Workers, MomentProfile> oneFactor() {
        if (factors.dimension() == 1) {
            return (some, workers) -> rising(new OneFactorProfile(factors, some));
        }
        GaussianCohorts whole = probits(obligors);
        if (whole.directions.stream()
                        .filter(direction -> Vectors.dot(direction, direction) > 0)
                        .count()
                > 1) {
            diagnostics.warn(name + " ignores diversification between the " + factors.size()
                    + " factors: it takes them as perfectly correlated. Use pykhtin or auto.");
        }
        if (obligors.moving().isPresent()) {
            ConditionalLosses merged = new MovingLosses(new MergedFactors(factors, whole), obligors.portfolioSize, 1);
            return (some, workers) -> rising(new OneFactorProfile(MergedFactors.ONE, some.under(merged)));
        }
        return (some, workers) ->
                rising(new EffectiveFactorProfile(isWhole(some) ? whole : probits(some), true, 0, workers));
    }

    /** A quantile of the factor is one of the loss only if the loss rises with it. */
    MomentProfile rising(MomentProfile profile) {
        double[] means = profile.means();
        double scale = Arrays.stream(means).map(Math::abs).max().orElseThrow();
        for (int node = 1; node < means.length; node++) {
            boolean matters = Math.abs(profile.grid().scores[node]) < 5;
            if (matters && means[node] < means[node - 1] - 1e-12 * scale) {
                throw new InputException(
                        settings.place(),
                        name
                                + " needs a loss that rises steadily as one factor worsens, and hedges or opposite loadings break that here. Use auto.");
            }
        }
        return profile;
    }

    boolean hasFinitePools() {
        return !IntStream.range(0, obligors.size()).allMatch(obligors::isGranular);
    }

    /** Warns where an expansion of the whole book is outside its range. */
    QuantileExpansion checked(QuantileExpansion expansion, List<Weighting> measures) {
        measures.stream()
                .flatMapToDouble(measure -> measure.level().stream())
                .distinct()
                .forEach(level -> {
                    double score = Normal.quantile(level);
                    double share = expansion.correction(score)
                            / expansion
                                    .profile()
                                    .grid()
                                    .at(score)
                                    .of(expansion.profile().means(), 0);
                    if (Math.abs(share) > LARGE_CORRECTION) {
                        diagnostics.warn(String.format(
                                Locale.ROOT,
                                "At level %s the second-order term of %s is %.0f%% of the first, too large for the approximation to hold. Use auto.",
                                Range.format(level),
                                name,
                                100 * share));
                    }
                });
        return expansion;
    }

    Computation estimate(
            List<Weighting> measures, boolean wholeRange, BiFunction<Obligors, Workers, QuantileFunction> quantiles) {
        ExactLoss solver = (positions, workers, log) -> new QuantileSolution(
                quantiles.apply(obligors.restrictedTo(positions), workers), measures, wholeRange, settings.place());
        return workers -> new SolvedEstimate(solver, obligors.portfolioSize, measures, workers, diagnostics);
    }

    /** Returns whether these are the whole book's obligors, and not a sub-portfolio's. */
    @SuppressWarnings("ReferenceEquality") // restrictedTo returns the same object for the whole
    boolean isWhole(Obligors some) {
        return some == obligors;
    }
}
