package org.tailshare.estimators.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.Quoter;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.PartSums;
import org.tailshare.estimators.sampling.comparisons.CommonScenarios;
import org.tailshare.estimators.sampling.comparisons.Increments;
import org.tailshare.estimators.sampling.comparisons.Quotes;
import org.tailshare.estimators.sampling.comparisons.SubPortfolioRisks;
import org.tailshare.estimators.sampling.contributions.BatchSums;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.contributions.ReplayTask;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.MeasureWeights;
import org.tailshare.estimators.sampling.scenarios.Schedule;

/**
 * Figures from the whole sample, with standard errors by sectioning: each is computed again on every batch alone, with
 * that batch's own VaR and weights, so that their error is counted too.
 */
final class SampledEstimate implements Estimate {
    private final Experiment experiment;
    private final LossSample sample;
    private final MeasureWeights whole;
    private final List<MeasureWeights> batches;

    SampledEstimate(Experiment experiment, LossSample sample) {
        this.experiment = experiment;
        this.sample = sample;
        DoubleUnaryOperator size = sample.sampleSize();
        whole = new MeasureWeights(sample.whole, size, experiment.measures());
        batches = sample.batches.stream()
                .map(batch -> new MeasureWeights(batch, size, experiment.measures()))
                .toList();
    }

    static Estimate start(Experiment experiment) {
        return run(
                experiment,
                experiment.options().precision().isPresent()
                        ? StoppingRule.firstRound(experiment)
                        : experiment.options().scenarios());
    }

    private static Estimate run(Experiment experiment, long scenarios) {
        return new SampledEstimate(
                experiment,
                new LossSample(
                        experiment.scheme(),
                        Schedule.of(scenarios, experiment.options().block()),
                        experiment.workers()));
    }

    @Override
    public Distribution distribution() {
        return whole.distribution;
    }

    @Override
    public List<Figure> risks() {
        return whole.risks(batches);
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        IntFunction<ReplayTask> replay =
                task -> new ReplayTask(experiment, sample, whole, batches.get(sample.schedule.batch(task)), task);
        BatchSums sections = new BatchSums(sample.schedule);
        double[] merged = experiment
                .workers()
                .fold(
                        "Splitting the risk",
                        sample.schedule.tasks(),
                        task -> sections.open(replay.apply(task).run(parts)),
                        sections::merge);
        double[] gains = IntStream.range(0, experiment.measures().size())
                .mapToDouble(this::gain)
                .toArray();
        return PartSums.tables(parts, gains.length, (measure, cell) -> BatchSums.figure(merged, cell, gains[measure]));
    }

    /**
     * Returns how many times less variance the whole sample's contributions have than a batch's. That is the number of
     * batches, unless the weight rests on so few scenarios that the whole has hardly more of them than a batch.
     */
    private double gain(int measure) {
        double ratio = batches.stream()
                        .mapToDouble(batch -> batch.noise(measure))
                        .average()
                        .orElseThrow()
                / whole.noise(measure);
        return ratio < Schedule.BATCHES ? Math.max(1, ratio) : Schedule.BATCHES;
    }

    @Override
    public Optional<Estimate> refine(List<List<Contribution>> tables) {
        OptionalLong next = new StoppingRule(experiment, sample, whole.distribution).nextRound(risks(), tables);
        return next.isPresent() ? Optional.of(run(experiment, next.getAsLong())) : Optional.empty();
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return Optional.of(new SampledEstimate(experiment.with(measure), sample));
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        return new SubPortfolioRisks(experiment, sample).standAlone(groups, coalitions);
    }

    @Override
    public Figure[][] incremental(int[] groups) {
        int count = Arrays.stream(groups).max().orElseThrow() + 1;
        if (count < SubPortfolioRisks.MOST_AIMS || !experiment.keeps(sample)) {
            return Estimate.super.incremental(groups);
        }
        CommonScenarios scenarios = new CommonScenarios(sample, experiment);
        return new Increments(experiment, scenarios, whole.distribution)
                .of(groups, split(List.of(Increments.losses(groups, count))).get(0));
    }

    @Override
    public Figure[][] risksOf(List<FactorFunction> functions) {
        return new SubPortfolioRisks(experiment, sample).risksOf(functions);
    }

    @Override
    public Quoter quoter() {
        return new Quotes(experiment, new CommonScenarios(sample, experiment));
    }
}
