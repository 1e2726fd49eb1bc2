package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.PartSums;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.MeasureWeights;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;

/**
 * The contributions E[X·w(L)] of some parts, with standard errors by sectioning: each is computed again on every batch
 * alone, with that batch's own VaR and weights, so that their error is counted too.
 */
final class ContributionPass {
    /**
     * What a pass works out before its tasks start, and one over further scenarios can take over.
     *
     * @param gapShares as [row][position]
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Preparation(Optional<TrialPlan> trials, double[][] gapShares) {}

    final SamplingDesign design;
    final LossSample sample;
    final SampledRisks risks;
    final PassRows rows;

    /** By measure, what the contributions are to add up to beyond this sample's own risk. */
    final double[] surplus;

    /** By replicate. */
    final List<MeasureWeights> weights;

    /** These two integrate the obligors' own events out. Under a wrapping model each takes some of the obligors. */
    final Optional<OwnEventIntegration> own;

    final Optional<TrialPlan> trials;
    final TailScale tail;
    final Preparation preparation;

    /** By measure, how many times its variance may grow for the sake of fewer trials. */
    final IntToDoubleFunction slack;
    /** By position, if a measure has a body weight. */
    final Optional<double[]> expectedLosses;

    /** For each set of parts, as [row][part]. */
    final List<Figure[][]> figures;

    /** For each measure, the total less the sum of the integrated contributions, which has mean zero. */
    final List<Figure> gaps;

    /** Whether some parts are sampled under a constant weight, for want of their means. */
    final boolean samplesMeans;

    private final Map<Integer, List<StepFunction>> steps = new ConcurrentHashMap<>();

    ContributionPass(SplitSample.Request request, PassRows rows, double[] surplus, Optional<Preparation> earlier) {
        design = request.design();
        sample = request.sample();
        risks = request.risks();
        slack = request.slack();
        this.rows = rows;
        this.surplus = surplus;
        List<Parts> parts = request.parts();
        List<MeasureForm> forms = rows.forms();
        boolean positions = parts.stream().anyMatch(table -> table.needs().contains(Need.POSITIONS));
        weights = IntStream.rangeClosed(0, BatchSchedule.BATCHES)
                .mapToObj(replicate -> new MeasureWeights(risks, forms, replicate))
                .toList();
        tail = new TailScale(risks);

        boolean integrates = positions && design.aims().tail();
        own = integrates ? OwnEventIntegration.of(sample.generator, sample.schedule, tail) : Optional.empty();
        trials = earlier.map(Preparation::trials)
                .orElseGet(() -> integrates ? TrialPlan.of(sample.generator, sample.schedule, own) : Optional.empty());
        expectedLosses = positions && forms.stream().anyMatch(row -> row.bodyWeight() != 0)
                ? Optional.of(design.holding().expectedLosses(design.workers()))
                : Optional.empty();
        samplesMeans = forms.stream().anyMatch(row -> row.bodyWeight() != 0)
                && parts.stream()
                        .anyMatch(table ->
                                PartSums.readsFactors(table) && table.means().isEmpty());
        preparation = earlier.orElseGet(() -> new Preparation(trials, integrates() ? gapShares() : new double[0][]));
        int cells = forms.size() * parts.stream().mapToInt(Parts::size).sum();
        BatchMerger sections = sample.generator.isShared() && cells <= KeptBatches.MOST_CELLS
                ? new KeptBatches(sample.schedule)
                : new BatchSums(sample.schedule, skipsTerms());
        double[] merged = design.workers()
                .fold(
                        "Splitting the risk",
                        sample.schedule.tasks(),
                        task -> sections.open(new ReplayTask(this, task).run(parts, preparation.gapShares())),
                        sections::merge);
        double[] gains =
                IntStream.range(0, forms.size()).mapToDouble(this::gain).toArray();
        figures = PartSums.tables(parts, forms.size(), (row, cell) -> sections.figure(merged, cell, gains[row]));
        gaps = IntStream.range(0, risks.measures.size())
                .mapToObj(row -> sections.figure(merged, cells + row, gains[row]))
                .toList();
    }

    private boolean skipsTerms() {
        return trials.isPresent() || own.filter(known -> known.moves).isPresent();
    }

    boolean integrates() {
        return own.isPresent() || trials.isPresent();
    }

    double[] gapShares(double[] contributions) {
        return tail.gapShares(
                contributions,
                trials.<IntToDoubleFunction>map(plan -> plan::size).orElseGet(() -> {
                    OwnEventIntegration known = own.orElseThrow();
                    return position -> known.obligors.sizeWithDeviation(known.obligors.of(position));
                }));
    }

    /** Returns a replicate's weights as functions, one for each row. */
    List<StepFunction> steps(int replicate) {
        MeasureWeights weighed = weights.get(replicate);
        return steps.computeIfAbsent(
                replicate,
                any -> Arrays.stream(weighed.weights)
                        .map(row -> StepFunction.fit(weighed.distribution, row, weighed.sample::least, tail.atoms))
                        .toList());
    }

    /**
     * Returns each position's share of the gap, as [row][position]. They come from one task, so they hardly depend on the gap,
     * and add no bias.
     */
    private double[][] gapShares() {
        int positions = design.model().positions();
        double[] trial = design.workers().gather("Splitting the risk", 1, this::integrated)[0];
        return IntStream.range(0, rows.forms().size())
                .mapToObj(row -> gapShares(Arrays.copyOfRange(trial, row * positions, (row + 1) * positions)))
                .toArray(double[][]::new);
    }

    private double[] integrated(int task) {
        double[][] contributions = new TaskIntegration(this, new TaskScenarios(this, task)).contributions();
        return Vectors.flatten(Arrays.copyOf(contributions, rows.forms().size()));
    }

    /**
     * Returns how many times less variance the whole sample's contributions have than a batch's. That is the number of
     * batches, unless the weight rests on so few scenarios that the whole has hardly more of them than a batch.
     */
    private double gain(int row) {
        double ratio = weights.stream()
                        .skip(1)
                        .mapToDouble(batch -> batch.noise(row))
                        .average()
                        .orElseThrow()
                / weights.get(0).noise(row);
        return ratio < BatchSchedule.BATCHES ? Math.max(1, ratio) : BatchSchedule.BATCHES;
    }
}
