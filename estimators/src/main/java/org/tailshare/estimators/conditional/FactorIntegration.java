package org.tailshare.estimators.conditional;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimate;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.estimators.common.ExpectedLosses;
import org.tailshare.estimators.common.SilentDiagnostics;
import org.tailshare.estimators.common.SolvedEstimate;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

/**
 * Integrates a conditional method over the factors, P(L ≤ x) = Σ q·P(L ≤ x | Z) over nodes Z with weights q: by
 * quadrature where that is affordable, else by importance sampling of the factors.
 */
final class FactorIntegration {
    /** Solves for some obligors on some nodes. */
    @FunctionalInterface
    interface Method {
        ExactLoss.Solution solve(Obligors obligors, FactorNodes nodes, Workers workers);
    }

    static final Parameter SCENARIOS = Parameter.integer(
                    "scenarios",
                    Range.closed(1024, 1e6),
                    "Weighted factor scenarios, used beyond three factors, for losses that move with them, or where quadrature would be too fine. Default: 4096, or 1024 for a large book.")
            .optional();
    static final List<Parameter> PARAMETERS = List.of(SCENARIOS, SamplingOptions.SEED);
    static final Set<Need> OFFERED = Set.of(Need.POSITIONS, Need.PROJECTIONS, Need.FACTORS, Need.SUB_PORTFOLIOS);

    /** Quadrature is used up to this many multiplications, a few seconds' work, or while it has fewer nodes anyway. */
    private static final double AFFORDABLE = 2e10;

    private static final double MOST_NODES = 1e6;

    private FactorIntegration() {}

    static Computation prepare(
            BoundModel model,
            Obligors obligors,
            Method method,
            double costOfNode,
            List<Weighting> measures,
            Settings settings,
            Diagnostics diagnostics) {
        // Losses that move put each node's atoms in other places, which a check of the probabilities would not show.
        Optional<FactorQuadrature> quadrature =
                obligors.moving().isPresent() && model.factors().dimension() > 0
                        ? Optional.empty()
                        : Optional.of(new FactorQuadrature(model.factors(), obligors));
        long scenarios =
                settings.has(SCENARIOS) ? settings.integer(SCENARIOS) : 4096 * costOfNode > AFFORDABLE ? 1024 : 4096;
        if (Math.min(quadrature.map(FactorQuadrature::size).orElse(Double.POSITIVE_INFINITY), 2.0 * scenarios)
                        * costOfNode
                > AFFORDABLE) {
            diagnostics.note(
                    "This method works through every obligor at every factor scenario, so it is slow on a book this large; auto is much faster.");
        }
        Optional<FactorQuadrature> affordable = quadrature.flatMap(
                rule -> rule.verified(Math.max(2.0 * scenarios, Math.min(MOST_NODES, AFFORDABLE / costOfNode))));
        if (affordable.isPresent()) {
            return byQuadrature(obligors, method, affordable.get(), measures, diagnostics);
        }
        return workers -> {
            long seed = settings.integer(SamplingOptions.SEED);
            List<FactorNodes> batches = FactorNodes.batches(model, measures, seed, scenarios, workers);
            diagnostics.record(
                    "scenarios", (double) batches.size() * batches.get(0).size());
            Optional<double[]> means = ExpectedLosses.of(model).map(known -> known.byPosition(workers));
            return batched(obligors, method, batches, measures, means, workers);
        };
    }

    static Estimate batched(
            Obligors obligors,
            Method method,
            List<FactorNodes> batches,
            List<Weighting> measures,
            Optional<double[]> means,
            Workers workers) {
        return new BatchedEstimate(
                solved(obligors, method, FactorNodes.pooled(batches), measures, means, workers),
                batch -> solved(obligors, method, batches.get(batch), measures, means, Workers.SEQUENTIAL),
                batches.size(),
                workers);
    }

    static Computation byQuadrature(
            Obligors obligors,
            Method method,
            FactorQuadrature quadrature,
            List<Weighting> measures,
            Diagnostics diagnostics) {
        return workers -> {
            FactorNodes nodes = quadrature.nodes();
            diagnostics.record("quadrature nodes", nodes.size());
            return solved(obligors, method, nodes, measures, Optional.empty(), workers);
        };
    }

    static Estimate solved(
            Obligors obligors,
            Method method,
            FactorNodes nodes,
            List<Weighting> measures,
            Optional<double[]> means,
            Workers workers) {
        ExactLoss solver = (positions, own, log) -> method.solve(obligors.restrictedTo(positions), nodes, own);
        SolvedEstimate estimate =
                new SolvedEstimate(solver, obligors.portfolioSize, measures, workers, SilentDiagnostics.INSTANCE);
        return means.map(estimate::withExpectedLosses).orElse(estimate);
    }

    /** Returns the model's obligors, or refuses a model without conditional losses or with no noise in them. */
    static Obligors obligors(String estimator, BoundModel model, Settings settings) {
        Obligors obligors = EstimatorRequirements.obligors(model, estimator, settings);

        if (IntStream.range(0, obligors.size()).allMatch(obligors::isGranular)) {
            throw new InputException(
                    settings.place(),
                    estimator + " is about the noise that is left given the factors, and a granular book has none.");
        }
        return obligors;
    }
}
