package org.tailshare.estimators.sampling;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.Needs;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.contributions.OwnEventIntegration;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.proposal.DesignPoints;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.scenarios.FactorDraws;
import org.tailshare.estimators.sampling.scenarios.RandomInputs;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.Schedule;

/** Sets up a sampling run, plain or aimed at the tail. */
public final class Simulation {
    /** What sampling can give on a model with every capability. */
    public static final Set<Need> SERVED = Set.of(
            Need.POSITIONS,
            Need.SUB_PORTFOLIOS,
            Need.PROJECTIONS,
            Need.FACTORS,
            Need.RANDOM_PARTS,
            Need.FACTOR_RISKS,
            Need.QUOTES);

    private Simulation() {}

    /** Returns whether the model says enough about itself to aim the sampling. */
    public static boolean canAim(BoundModel model) {
        return model.capability(ConditionalLosses.class).isPresent()
                || (model.factors().dimension() > 0
                        && model.capability(Projections.class).isPresent());
    }

    /** Returns what sampling can give. Factors that are only observed cannot be drawn. */
    private static Set<Need> offered(BoundModel model) {
        Set<Need> offered = model.factors().dimension() == 0
                ? EnumSet.of(Need.POSITIONS, Need.SUB_PORTFOLIOS)
                : EnumSet.copyOf(SERVED);
        offered.removeIf(need ->
                need == Need.QUOTES && model.capability(ConditionalLosses.class).isEmpty());
        return offered;
    }

    /** Checks the job, and returns its computation. */
    public static Computation prepare(
            String name,
            boolean aimed,
            BoundModel model,
            List<Weighting> measures,
            Set<Need> needs,
            Settings settings,
            Diagnostics diagnostics) {
        SamplingOptions options = SamplingOptions.read(settings, model.positions());
        if ((aimed && !canAim(model))
                || (options.controlVariate()
                        && !(canAim(model) && model.factors().dimension() > 0))) {
            throw new InputException(
                    settings.place(),
                    (aimed ? name : "control-variate")
                            + " needs Factors with the capability ConditionalLosses or Projections, which the model lacks.");
        }
        Needs.require(needs, offered(model), name, settings);
        return workers -> {
            Optional<Obligors> obligors = model.capability(ConditionalLosses.class)
                    .filter(conditional -> aimed || !conditional.samplerSkipsSurvivors() || needsAxis(options))
                    .map(conditional -> new Obligors(conditional, model.positions()));
            Supplier<DesignPoints> design = () -> obligors.map(all -> new DesignPoints(model.factors(), all))
                    .orElseGet(() -> DesignPoints.of(
                            model, IntStream.range(0, model.positions()).toArray()));
            Proposal proposal = aimed
                    ? Proposal.aimed(design.get(), measures, true, obligors.isPresent())
                    : Proposal.own(
                            needsAxis(options) && canAim(model)
                                    ? design.get().find(3).get(0).shift
                                    : new double[model.factors().dimension()]);
            Optional<OwnEventIntegration> own = obligors.filter(all -> aimed)
                    .flatMap(all -> OwnEventIntegration.of(
                            model.factors(), all, Vectors.factors(model.factors(), List.of(proposal.mainShift))));
            return SampledEstimate.start(new Experiment(
                    model,
                    measures,
                    new ScenarioGenerator(
                            model,
                            obligors,
                            proposal,
                            new ScenarioGenerator.Randomness(
                                    options.seed(), options.sampling(), options.controlVariate())),
                    own,
                    options,
                    workers,
                    diagnostics));
        };
    }

    private static boolean needsAxis(SamplingOptions options) {
        return options.controlVariate() || options.sampling() == RandomInputs.Sampling.SOBOL;
    }

    /** Passes on independent batches of Sobol scenarios of the factors, aimed at the tail, with weights that add up to 1. */
    public static void factorBatches(
            BoundModel model,
            Obligors obligors,
            List<Weighting> measures,
            long seed,
            long scenarios,
            BiConsumer<double[][], double[]> batch) {
        Proposal proposal = Proposal.aimed(new DesignPoints(model.factors(), obligors), measures, false, false);
        int size = (int) ((scenarios + Schedule.BATCHES - 1) / Schedule.BATCHES);
        for (int number = 0; number < Schedule.BATCHES; number++) {
            FactorDraws draws = new FactorDraws(model.factors(), proposal, RandomInputs.Sampling.SOBOL, seed, number);
            FactorDraws.Block block = draws.draw(IntStream.range(0, size).toArray());
            batch.accept(
                    block.factors,
                    EmpiricalDistribution.normalised(IntStream.range(0, size)
                            .mapToDouble(place -> draws.ratio(block, place))
                            .toArray()));
        }
    }
}
