package org.tailshare.estimators.sampling.contributions;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Workers;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.adaptation.ProposalFit;
import org.tailshare.estimators.sampling.adaptation.SamplingGoals;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.proposal.DesignPoints;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.RandomInputs;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Normal;

/**
 * Everything about a sampling run but its size.
 *
 * @param effort how often the proposal has been fitted again, each time on larger pilots
 */
public record SamplingDesign(
        List<MeasureForm> measures,
        SamplingGoals aims,
        ScenarioGenerator generator,
        int effort,
        SamplingOptions options,
        Workers workers) {
    /** Aims a run at a holding. */
    public static SamplingDesign of(
            HeldPortfolio holding,
            List<MeasureForm> measures,
            SamplingGoals aims,
            SamplingOptions options,
            Workers workers) {
        Proposal proposal = aims.tail()
                ? new ProposalFit(holding, measures, aims, options.randomness()).fit(0, workers)
                : Proposal.own(axis(holding, options));
        return new SamplingDesign(
                measures, aims, new ScenarioGenerator(holding, proposal, options.randomness()), 0, options, workers);
    }

    /** Sobol points and the control variate need a direction in which losses grow. */
    private static double[] axis(HeldPortfolio holding, SamplingOptions options) {
        return (options.controlVariate() || options.sampling() == RandomInputs.Sampling.SOBOL)
                        && DesignPoints.canAim(holding.model)
                ? DesignPoints.of(holding.aims().get(0), new BitSet()).find(3).get(0).shift
                : new double[holding.model.factors().dimension()];
    }

    public HeldPortfolio holding() {
        return generator.holding;
    }

    public BoundModel model() {
        return generator.holding.model;
    }

    /** Returns 0 if no measure has a level. */
    public double highestLevel() {
        return measures.stream()
                .mapToDouble(measure -> measure.level().orElse(0))
                .max()
                .orElse(0);
    }

    public SamplingDesign refitted() {
        Proposal proposal = new ProposalFit(holding(), measures, aims, generator.randomness).fit(effort + 1, workers);
        return new SamplingDesign(measures, aims, generator.with(proposal), effort + 1, options, workers);
    }

    /** The bounds of a normal rest are checked from a normal score of 1 on, so a lower level is drawn in full. */
    public SamplingDesign allowingNormalRest() {
        return measures.stream().allMatch(measure -> measure.level().orElse(1) > Normal.cdf(1))
                ? new SamplingDesign(measures, aims, generator.allowingNormalRest(), effort, options, workers)
                : this;
    }

    public SamplingDesign aimedAtTheBody() {
        if (aims.body() || !aims.tail()) {
            return this;
        }
        SamplingGoals wider = new SamplingGoals(true, aims.rows(), true);
        Proposal proposal = new ProposalFit(holding(), measures, wider, generator.randomness).fit(effort, workers);
        return new SamplingDesign(measures, wider, generator.with(proposal), effort, options, workers);
    }

    public LossSample draw(long scenarios) {
        return draw(scenarios, Optional.empty());
    }

    /** Draws a larger sample, without drawing again what it shares with a smaller one. */
    public LossSample draw(long scenarios, LossSample smaller) {
        return draw(scenarios, Optional.of(smaller));
    }

    private LossSample draw(long scenarios, Optional<LossSample> smaller) {
        int[] toWatch = aims.rows() && aims.tail() ? TriedObligors.untriedPositions(generator) : new int[0];
        return new LossSample(
                generator, BatchSchedule.of(scenarios, options.block()), measures, toWatch, workers, smaller);
    }

    /** Returns whether comparisons may hold each of a sample's scenarios in memory. */
    public boolean keeps(LossSample sample) {
        return sample.schedule.scenarios() <= options.kept();
    }

    public SamplingDesign with(List<MeasureForm> others) {
        return new SamplingDesign(others, aims, generator, effort, options, workers);
    }

    public SamplingDesign with(Proposal proposal, Workers others) {
        return new SamplingDesign(measures, aims, generator.with(proposal), effort, options, others);
    }
}
