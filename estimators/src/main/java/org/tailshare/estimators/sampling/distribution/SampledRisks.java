package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.MeasureForm;

/**
 * The risks of one sampled loss. A standard error comes by sectioning: the figure is computed again on every batch alone.
 * A quantile's comes from its {@link QuantileInterval}, and the mean's part in a measure is not sampled where it is known.
 */
public final class SampledRisks {
    public final EmpiricalDistribution whole;
    public final List<EmpiricalDistribution> batches;
    public final List<MeasureForm> measures;
    /** That of the whole sample, with its bandwidths. */
    public final Distribution distribution;

    private final OptionalDouble knownMean;
    private final boolean isWidened;
    private final boolean correctsCurvature;
    private final Map<Double, QuantileInterval> intervals = new ConcurrentHashMap<>();
    private final Map<MeasureForm, double[][]> allWeights = new ConcurrentHashMap<>();
    private final Map<MeasureForm, double[]> allReplicates = new ConcurrentHashMap<>();
    private final List<Distribution> batchDistributions;

    /**
     * Takes a sample, whole and by batch.
     *
     * @param knownMean if it is empty, the measures' body weights must be 0
     */
    public SampledRisks(
            EmpiricalDistribution whole,
            List<EmpiricalDistribution> batches,
            List<MeasureForm> measures,
            DoubleUnaryOperator sampleSize,
            OptionalDouble knownMean) {
        this.whole = whole;
        this.batches = batches;
        this.measures = measures;
        this.knownMean = knownMean;
        isWidened = false;
        correctsCurvature = false;
        Distribution plain = whole.distribution(sampleSize);
        Map<Double, Double> bandwidths = new ConcurrentHashMap<>();
        DoubleUnaryOperator bandwidth =
                asked -> bandwidths.computeIfAbsent(asked, level -> QuantileBandwidth.of(whole, plain, level));
        distribution = plain.withBandwidth(bandwidth);
        batchDistributions = batches.stream()
                .map(batch -> batch.distribution(sampleSize).withBandwidth(bandwidth))
                .toList();
    }

    private SampledRisks(
            SampledRisks narrow, DoubleUnaryOperator widths, boolean isWidened, boolean correctsCurvature) {
        whole = narrow.whole;
        batches = narrow.batches;
        measures = narrow.measures;
        knownMean = narrow.knownMean;
        this.isWidened = isWidened;
        this.correctsCurvature = correctsCurvature;
        Map<Double, Double> bandwidths = new ConcurrentHashMap<>();
        DoubleUnaryOperator bandwidth = level -> bandwidths.computeIfAbsent(level, widths::applyAsDouble);
        distribution = narrow.distribution.withBandwidth(bandwidth);
        batchDistributions = narrow.batchDistributions.stream()
                .map(batch -> batch.withBandwidth(bandwidth))
                .toList();
    }

    /**
     * Returns these risks with each quantile's window widened: to some times what is usual in a book in which no obligor loses
     * more than some amount.
     */
    public SampledRisks widened(double largestLoss, double share, boolean correctsCurvature) {
        return new SampledRisks(
                this,
                level -> distribution.bandwidth(level)
                        * widening(level, largestLoss).times(share),
                true,
                correctsCurvature);
    }

    /** Returns these risks with the windows of another sample. */
    public SampledRisks withWindowsOf(SampledRisks other) {
        return new SampledRisks(this, other.distribution::bandwidth, other.isWidened, other.correctsCurvature);
    }

    public Widening widening(double level, double largestLoss) {
        return new Widening(
                QuantileBandwidth.widening(whole, distribution, level, largestLoss),
                QuantileBandwidth.widening(whole, distribution, level, 0));
    }

    /** Returns whether the window at a level is wider than a narrow one. */
    public boolean isWide(double level) {
        return isWidened && distribution.bandwidth(level) > QuantileBandwidth.of(whole, distribution, level);
    }

    /** Returns whether a measure's contributions are to be corrected for their curvature within a wide window. */
    public boolean isCorrected(MeasureForm measure) {
        return correctsCurvature
                && isAveraged(measure)
                && isWide(measure.level().orElseThrow());
    }

    /** Returns whether a measure's contributions are averaged over a window in this sample. */
    public boolean isAveraged(MeasureForm measure) {
        return measure.isQuantile() && measure.readsWindow(distribution);
    }

    /** Returns the distribution of a replicate: 0 is the whole sample, and the batches follow. */
    public Distribution distribution(int replicate) {
        return replicate == 0 ? distribution : batchDistributions.get(replicate - 1);
    }

    public EmpiricalDistribution sample(int replicate) {
        return replicate == 0 ? whole : batches.get(replicate - 1);
    }

    /** Returns a measure's weights less its body weight, on the atoms of a replicate. */
    public double[] excessWeights(MeasureForm measure, int replicate) {
        return measure.excessWeights(distribution(replicate), mean(distribution(replicate)));
    }

    /** Returns the same for every replicate. The arrays are never changed. */
    public double[][] excessWeights(MeasureForm measure) {
        return allWeights.computeIfAbsent(
                measure,
                any -> IntStream.rangeClosed(0, batches.size())
                        .mapToObj(replicate -> excessWeights(measure, replicate))
                        .toArray(double[][]::new));
    }

    public double mean() {
        return mean(distribution);
    }

    private double mean(Distribution loss) {
        return knownMean.orElseGet(loss::mean);
    }

    public QuantileInterval interval(double level) {
        return intervals.computeIfAbsent(level, any -> new QuantileInterval(distribution, whole, batches, level));
    }

    public List<Figure> figures() {
        return measures.stream().map(this::replicates).map(SampledRisks::figure).toList();
    }

    /** Returns the figure of a value in the whole sample, followed by its value in each batch. */
    public static Figure figure(double[] replicates) {
        double[] batches = Arrays.copyOfRange(replicates, 1, replicates.length);
        return Arrays.stream(batches).allMatch(batch -> batch == batches[0])
                ? Figure.of(replicates[0], 0)
                : Figure.ofBatches(replicates[0], batches);
    }

    /** Returns a measure's value in the whole sample, followed by one for each batch. The array is never changed. */
    public double[] replicates(MeasureForm measure) {
        return allReplicates.computeIfAbsent(measure, this::replicate);
    }

    private double[] replicate(MeasureForm measure) {
        if (measure.isQuantile()) {
            QuantileInterval interval = interval(measure.level().orElseThrow());
            double[] replicates = interval.replicates(interval.value, interval.standardError());
            Arrays.setAll(
                    replicates,
                    replicate -> replicates[replicate]
                            + (measure.meanWeight() == 0 ? 0 : measure.meanWeight() * mean(distribution(replicate))));
            return replicates;
        }
        double[] replicates = IntStream.rangeClosed(0, batches.size())
                .mapToDouble(replicate -> risk(measure, distribution(replicate)))
                .toArray();
        if (measure.mayJump()) {
            QuantileInterval interval = interval(measure.level().orElseThrow());
            double jump = interval.stepError(scale -> riskWithTailScaled(measure, scale) - replicates[0]);
            return jump > figure(replicates).scenarioError() ? interval.replicates(replicates[0], jump) : replicates;
        }
        return replicates;
    }

    /** Returns a measure's value if the tail is some times as likely as the sample has it. */
    public double riskWithTailScaled(MeasureForm measure, double scale) {
        return risk(
                measure,
                QuantileInterval.withTailScaled(distribution, measure.level().orElseThrow(), scale));
    }

    private double risk(MeasureForm measure, Distribution loss) {
        double mean = measure.meanWeight() == 0 ? 0 : mean(loss);
        return loss.risk(measure.excessWeights(loss, mean)) + measure.bodyWeight() * mean;
    }

    /** Returns the effective number of scenarios that a measure's standard error rests on. */
    public double effectiveScenarios(MeasureForm measure) {
        double inTail = whole.effectiveScenarios(
                distribution.quantileAtom(measure.level().orElse(0)));
        if (measure.isQuantile()) {
            return inTail;
        }
        // An exponential tail has half as many for the excess loss as for its probability.
        double forExcess =
                2 * whole.effectiveScenarios(EmpiricalDistribution.influence(distribution, excessWeights(measure, 0)));
        return measure.level().isPresent() ? Math.min(inTail, forExcess) : forExcess;
    }
}
