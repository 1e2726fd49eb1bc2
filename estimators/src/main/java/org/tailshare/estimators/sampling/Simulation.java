package org.tailshare.estimators.sampling;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.aiming.SamplingGoals;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.sharing.SharedScenarios;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Sets up a sampling run.
 *
 * @param name the estimator's
 * @param aimed whether scenarios are aimed at the tail
 * @param seat present if other books share the scenarios
 */
public record Simulation(String name, boolean aimed, Optional<SharedScenarios.Seat> seat, Takeover takeover) {
    /** What sampling can give on a model whose factors can be drawn. */
    static final Set<Need> SERVED = Set.of(
            Need.POSITIONS,
            Need.SUB_PORTFOLIOS,
            Need.PROJECTIONS,
            Need.FACTORS,
            Need.RANDOM_PARTS,
            Need.FACTOR_RISKS,
            Need.QUOTES,
            Need.LATER_SEVERITIES);

    private static final Set<Need> WITHOUT_FACTORS =
            Set.of(Need.POSITIONS, Need.SUB_PORTFOLIOS, Need.QUOTES, Need.LATER_SEVERITIES);
    private static final Set<Need> COMPARISONS = Set.of(Need.SUB_PORTFOLIOS, Need.FACTOR_RISKS, Need.QUOTES);

    /** Checks the job, and returns its computation. */
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        SamplingOptions options =
                SamplingOptions.read(settings, model.positions(), aimed || !Collections.disjoint(needs, COMPARISONS));
        boolean hasFactors = model.factors().dimension() > 0;
        if (((aimed || options.controlVariate()) && !Aim.isPossible(model))
                || (options.controlVariate() && !hasFactors)) {
            throw new InputException(
                    settings.place(),
                    (aimed ? name : "control-variate")
                            + " needs Factors with the capability ConditionalLosses or Projections, which the model lacks.");
        }
        EstimatorRequirements.require(needs, hasFactors ? SERVED : WITHOUT_FACTORS, name, settings);
        SamplingGoals goals = new SamplingGoals(aimed, Set.copyOf(needs), true, seat.isPresent());
        BiFunction<KeyedBook, Workers, Design> unaimed =
                (book, workers) -> Design.unaimed(book, measures, goals, options, workers);
        seat.ifPresent(shared -> shared.take(model, unaimed));
        return workers -> {
            Round first = seat.map(shared -> shared.first(workers)).orElseGet(() -> {
                KeyedBook book = KeyedBook.of(model);
                return Round.first(
                        unaimed.apply(aimed || needs.contains(Need.QUOTES) ? book : book.byFasterSamplers(), workers)
                                .fitted(0));
            });
            if (!aimed && !first.design().book.isSampled()) {
                diagnostics.note(
                        name
                                + " draws events from the model's capabilities, and not from its own sampler. Set own-sampler: true to use that.");
            }
            return new SampledEstimate(
                    Run.of(first, Optional.empty()),
                    new SampledEstimate.Context(seat, takeover, diagnostics, settings.place()),
                    Optional.empty());
        };
    }
}
