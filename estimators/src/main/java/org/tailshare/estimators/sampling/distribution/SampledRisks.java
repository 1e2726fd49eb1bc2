package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.estimators.common.MeasureForm;

/** The risks of one sampled loss, with errors from its {@link Replicates}. The mean's part in a measure is given, if it is known better. */
public final class SampledRisks {
    /** Merged atoms span at most this share of the shortest scale. */
    private static final double WIDEST_ATOM = 0.1;

    public final SampledLoss sample;
    public final List<MeasureForm> measures;

    /** With its windows. */
    public final Distribution distribution;

    private final Optional<Sampled> mean;
    private final boolean isCompared;
    private final AtomicReference<@Nullable Replicates> replicates = new AtomicReference<>();
    private final Map<MeasureForm, Double> values = new ConcurrentHashMap<>();
    private final Map<MeasureForm, Sampled> risks = new ConcurrentHashMap<>();
    private final Map<MeasureForm, Perturbation> perturbations = new ConcurrentHashMap<>();

    /**
     * Takes a sample.
     *
     * @param mean if it is empty, the measures' body weights must be 0
     * @param reach how many of the tail's scales a {@link QuantileWindow} may reach to each side, if that is wider than a narrow one
     * @param isCompared whether a {@link QuantileBand} stands in for each quantile
     */
    public SampledRisks(
            SampledLoss sample, List<MeasureForm> measures, Optional<Sampled> mean, double reach, boolean isCompared) {
        this.isCompared = isCompared;
        this.sample = sample;
        this.measures = measures;
        this.mean = mean;
        Map<Double, Double> bandwidths = new ConcurrentHashMap<>();
        distribution = sample.distribution.withBandwidth(
                asked -> bandwidths.computeIfAbsent(asked, level -> QuantileWindow.of(sample, level, reach)));
    }

    private Replicates replicates() {
        return Objects.requireNonNull(replicates.updateAndGet(made -> made != null
                ? made
                : new Replicates(sample, MeasureForm.levels(measures), WIDEST_ATOM * shortestScale())));
    }

    /** Takes a sample whose windows are narrow. */
    public SampledRisks(SampledLoss sample, List<MeasureForm> measures, Optional<Sampled> mean) {
        this(sample, measures, mean, 0, false);
    }

    /** Returns whether a band stands in for a measure. */
    public boolean isBanded(MeasureForm measure) {
        return isCompared
                && measure.isQuantile()
                && !QuantileWindow.isCutShort(sample, measure.level().orElseThrow());
    }

    /** Returns the loss over which a measure's weight changes by a factor e on average; 0 if its level lies on a heavy atom. */
    public double scale(MeasureForm measure) {
        return scale(distribution, measure);
    }

    private static double scale(Distribution distribution, MeasureForm measure) {
        return measure.isMean()
                ? Double.POSITIVE_INFINITY
                : measure.level().isPresent()
                        ? QuantileWindow.tailScale(distribution, measure.level().orElseThrow())
                        : EmpiricalDistribution.deviation(distribution);
    }

    /** Returns the least of the measures' scales, with the loss's deviation in place of 0. */
    public double shortestScale() {
        return shortestScale(distribution, measures);
    }

    /** Returns the same for any distribution. */
    public static double shortestScale(Distribution distribution, List<MeasureForm> measures) {
        return measures.stream()
                .mapToDouble(measure -> scale(distribution, measure))
                .map(scale -> scale > 0 ? scale : EmpiricalDistribution.deviation(distribution))
                .min()
                .orElseThrow();
    }

    /** Returns whether a measure's contributions are averaged over a window in this sample. */
    public boolean isAveraged(MeasureForm measure) {
        return measure.isQuantile() && measure.readsWindow(distribution);
    }

    /** Returns whether the window at a level is wider than a narrow one. */
    public boolean isWide(double level) {
        return distribution.bandwidth(level) > QuantileWindow.of(sample, level, 0);
    }

    /** Returns the mean, or zero if no measure takes it as given. */
    public Sampled givenMean() {
        return mean.orElse(Sampled.exact(0));
    }

    /** Returns a measure's weights less its body weight, on this distribution or one like it. */
    public double[] excessWeights(MeasureForm measure, Distribution loss) {
        return measure.excessWeights(loss, mean(measure, loss, -1));
    }

    private double mean(MeasureForm measure, Distribution loss, int batch) {
        return measure.meanWeight() == 0
                ? 0
                : mean.map(known -> Replicates.alongside(known.value(), known.deviations(), batch))
                        .orElseGet(loss::mean);
    }

    private double risk(MeasureForm measure, Distribution loss, int batch) {
        double own = mean(measure, loss, batch);
        return measure.isQuantile()
                ? loss.loss(loss.quantileAtom(measure.level().orElseThrow())) + measure.meanWeight() * own
                : loss.risk(measure.excessWeights(loss, own)) + measure.bodyWeight() * own;
    }

    /** Returns a measure's value alone, which takes far less than its error. */
    public double value(MeasureForm measure) {
        return values.computeIfAbsent(measure, any -> risk(measure, distribution, -1));
    }

    /** Returns a measure's value. One that may jump has an error that covers any step within reach. */
    public Sampled risk(MeasureForm asked) {
        return risks.computeIfAbsent(asked, any -> {
            MeasureForm measure = isCompared ? QuantileBand.of(sample, asked, mean.isPresent()) : asked;
            double value = value(measure);
            double[] deviations = replicates().deviations((loss, batch) -> risk(measure, loss, batch));
            Arrays.setAll(
                    deviations, batch -> Math.abs(deviations[batch]) < 1e-13 * Math.abs(value) ? 0 : deviations[batch]);
            Sampled found = new Sampled(value, deviations);
            return measure.mayJump() ? found.atLeast(largestChange(measure) / Perturbation.CHANGE_IN_ERRORS) : found;
        });
    }

    private double largestChange(MeasureForm measure) {
        double centre = risk(measure, replicates().centre, -1);
        return IntStream.of(-1, 1)
                .mapToDouble(sign -> risk(measure, perturbation(measure).applyTo(replicates().centre, sign), -1))
                .map(moved -> Math.abs(moved - centre))
                .max()
                .orElseThrow();
    }

    public Perturbation perturbation(MeasureForm measure) {
        return perturbations.computeIfAbsent(measure, any -> new Perturbation(measure, replicates()));
    }

    public List<Sampled> all() {
        return measures.stream().map(this::risk).toList();
    }

    public List<Figure> figures() {
        return all().stream().map(Sampled::figure).toList();
    }

    /** Returns the losses on both sides of a step, if one makes up much of what the quantile at a measure's level may be. */
    public Optional<double[]> step(MeasureForm measure) {
        double level = measure.level().orElseThrow();
        Perturbation tail = perturbation(MeasureForm.jumpingAt(level));
        int from = tail.applyTo(distribution, -1).quantileAtom(level);
        int to = tail.applyTo(distribution, 1).quantileAtom(level);
        double width = distribution.loss(to) - distribution.loss(from);
        return IntStream.range(from, to)
                .filter(atom -> distribution.loss(atom + 1) - distribution.loss(atom) > 0.3 * width)
                .boxed()
                .min(Comparator.comparingDouble(atom -> Math.abs(distribution.probabilityAbove(atom) - (1 - level))))
                .map(atom -> new double[] {distribution.loss(atom), distribution.loss(atom + 1)});
    }

    /** Returns the effective number of scenarios that a measure's standard error rests on. */
    public double effectiveScenarios(MeasureForm measure) {
        double inTail = sample.atoms.effectiveScenarios(
                distribution.quantileAtom(measure.level().orElse(0)));
        if (measure.isQuantile()) {
            return inTail;
        }
        // An exponential tail has half as many for the excess loss as for its probability.
        double forExcess = 2
                * sample.atoms.effectiveScenarios(
                        EmpiricalDistribution.influence(distribution, excessWeights(measure, distribution)));
        return measure.level().isPresent() ? Math.min(inTail, forExcess) : forExcess;
    }

    /** Returns the least of those over the measures. */
    public double fewestEffective() {
        return measures.stream().mapToDouble(this::effectiveScenarios).min().orElseThrow();
    }
}
