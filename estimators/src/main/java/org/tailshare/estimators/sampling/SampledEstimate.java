package org.tailshare.estimators.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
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
import org.tailshare.estimators.sampling.draws.Schedule;

/**
 * Figures from the whole sample, with standard errors by sectioning: each is computed again on every batch alone, with
 * that batch's own VaR and weights, so that their error is counted too.
 */
final class SampledEstimate implements Estimate {
    private final Experiment experiment;
    private final Sample sample;
    private final Weighed whole;
    private final List<Weighed> batches;

    SampledEstimate(Experiment experiment, Sample sample) {
        this.experiment = experiment;
        this.sample = sample;
        DoubleUnaryOperator size = sampleSize(sample);
        whole = new Weighed(sample.whole, size, experiment.measures());
        batches = sample.batches.stream()
                .map(batch -> new Weighed(batch, size, experiment.measures()))
                .toList();
    }

    /**
     * A weighted sample smooths a quantile over a share r of the tail's probability, with r² half the relative error of
     * that probability. In an exponential tail this holds the bias of smoothing at a quarter of the standard error.
     */
    static DoubleUnaryOperator sampleSize(Sample sample) {
        long scenarios = sample.schedule.scenarios();
        if (!sample.scheme.weighted()) {
            return level -> (double) scenarios;
        }
        Distribution loss = sample.whole.distribution(level -> (double) scenarios);
        Map<Double, Double> sizes = new ConcurrentHashMap<>();
        return asked -> sizes.computeIfAbsent(asked, level -> {
            double error = 1 / Math.sqrt(sample.whole.effectiveScenarios(loss.quantileAtom(level)));
            return Math.max((double) scenarios, level / (1 - level) / (error / 2));
        });
    }

    @Override
    public Distribution distribution() {
        return whole.distribution;
    }

    @Override
    public List<Figure> risks() {
        return IntStream.range(0, experiment.measures().size())
                .mapToObj(measure -> Figure.ofBatches(
                        whole.risk(measure),
                        batches.stream()
                                .mapToDouble(batch -> batch.risk(measure))
                                .toArray()))
                .toList();
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        IntFunction<Replay> replay =
                task -> new Replay(experiment, sample, whole, batches.get(sample.schedule.batch(task)), task);
        Sections sections = new Sections(sample.schedule);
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
        return PartSums.tables(parts, gains.length, (measure, cell) -> Sections.figure(merged, cell, gains[measure]));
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
        OptionalLong next = new Precision(experiment, sample, whole.distribution).nextRound(risks(), tables);
        return next.isPresent() ? Optional.of(experiment.run(next.getAsLong())) : Optional.empty();
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return Optional.of(new SampledEstimate(experiment.with(measure), sample));
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        return new Comparisons(experiment, sample).standAlone(groups, coalitions);
    }

    @Override
    public Figure[][] incremental(int[] groups) {
        int count = Arrays.stream(groups).max().orElseThrow() + 1;
        if (count < Comparisons.MOST_AIMS || !experiment.keeps(sample)) {
            return Estimate.super.incremental(groups);
        }
        Scenarios scenarios = new Scenarios(sample, experiment);
        return new Increments(experiment, scenarios, whole.distribution)
                .of(groups, split(List.of(Increments.losses(groups, count))).get(0));
    }

    @Override
    public Figure[][] risksOf(List<FactorFunction> functions) {
        return new Comparisons(experiment, sample).risksOf(functions);
    }

    @Override
    public Quoter quoter() {
        return new Quotes(experiment, new Scenarios(sample, experiment));
    }
}
