package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.distribution.QuantileInterval;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.numerics.Vectors;

/**
 * The difference in risk between two similar losses on common scenarios.
 *
 * <p>A sample's quantile moves from scenario to scenario, so a small change in it is all noise. Where the loss is smooth
 * and the change is small, the mean of the quantiles in a narrow band about the level stands in for it.
 *
 * <p>At level α, with a half width h, that is ∫ VaR(u) du / (2h) from α − h to α + h.
 */
final class RiskDifferences {
    /** The band is this share of the bandwidth, which keeps its bias below a quarter of a percent. */
    private static final double NARROW = 0.4;

    /** For each measure: itself, or the band that stands in for it. */
    final List<MeasureForm> smoothed;

    private final List<MeasureForm> measures;
    /** For each measure, the largest change in its quantile that the band is used for; 0 if it has none. */
    private final double[] limits;
    /** For each measure with a band, the step of the lattice that its quantile lies on, or 0. */
    private final double[] steps;

    RiskDifferences(SampledRisks base) {
        measures = base.measures;
        limits = measures.stream()
                .mapToDouble(measure -> measure.isQuantile()
                        ? NARROW * base.distribution.bandwidth(measure.level().orElseThrow())
                        : 0)
                .toArray();
        steps = IntStream.range(0, limits.length)
                .mapToDouble(measure -> {
                    int atom = base.distribution.quantileAtom(
                            measures.get(measure).level().orElse(0));
                    return limits[measure] > 0 && base.whole.isRepeated(atom)
                            ? base.distribution.loss(atom + 1) - base.distribution.loss(atom)
                            : 0;
                })
                .toArray();
        smoothed = IntStream.range(0, limits.length)
                .mapToObj(measure -> limits[measure] > 0
                        ? band(base.distribution, measures.get(measure), limits[measure])
                        : measures.get(measure))
                .toList();
    }

    private static MeasureForm band(Distribution base, MeasureForm measure, double reach) {
        double level = measure.level().orElseThrow();
        int centre = base.quantileAtom(level);
        double[] masses = new double[2];
        IntStream.range(0, base.size())
                .filter(atom -> Math.abs(base.loss(atom) - base.loss(centre)) <= reach)
                .forEach(atom -> masses[atom > centre ? 1 : 0] += base.probability(atom));
        double half = Math.max(
                1e-3 * Math.min(level, 1 - level),
                Math.min(Math.min(masses[0], masses[1]), Math.min(level, 1 - level) / 2));
        Weighting average = loss -> {
            double[] weights = new double[loss.size()];
            Arrays.fill(weights, measure.meanWeight());
            for (int atom = loss.quantileAtom(level - half); atom <= loss.quantileAtom(level + half); atom++) {
                double above = loss.probabilityAbove(atom);
                boolean inside = above >= 1 - level - half && above + loss.probability(atom) <= 1 - level + half;
                double overlap =
                        Math.min(above + loss.probability(atom), 1 - level + half) - Math.max(above, 1 - level - half);
                weights[atom] += (inside ? 1 : Math.max(0, overlap) / loss.probability(atom)) / (2 * half);
            }
            return weights;
        };
        return new MeasureForm(average, measure.level(), measure.bodyWeight(), OptionalDouble.empty(), false);
    }

    /** Returns whether the band stands in for a measure, given the change in the measure and in the mean. */
    boolean isSmall(int measure, double change, double changeInMean) {
        return !measures.get(measure).isQuantile()
                || Math.abs(change - measures.get(measure).meanWeight() * changeInMean) < limits[measure];
    }

    /**
     * On a fine lattice the true change in a quantile is a whole number of steps, and the band gives its average. What
     * that rounding may add is an error that more scenarios do not lower.
     */
    Figure withRounding(int measure, Figure change, double changeInMean) {
        double step = steps[measure];
        if (step == 0 || !isSmall(measure, change.value(), changeInMean)) {
            return change;
        }
        double share =
                Math.min(0.5, Math.abs(change.value() - measures.get(measure).meanWeight() * changeInMean) / step);
        return change.plusError(step * Math.sqrt(share * (1 - share)));
    }

    static double[] between(SampledRisks with, SampledRisks without, MeasureForm measure) {
        double[] replicates = Vectors.plus(with.replicates(measure), -1, without.replicates(measure));
        if (measure.isQuantile()
                || measure.level().isEmpty()
                || !with.interval(measure.level().orElseThrow()).isUneven()) {
            return replicates;
        }
        QuantileInterval interval = with.interval(measure.level().orElseThrow());
        DoubleUnaryOperator moved =
                scale -> with.riskWithTailScaled(measure, scale) - without.riskWithTailScaled(measure, scale);
        double[] span = interval.span();
        // A quarter of the span is too little for a step that lies right at the level.
        double floor = Math.max(
                Math.abs(moved.applyAsDouble(span[1]) - moved.applyAsDouble(span[0])) / 4,
                interval.stepError(scale -> moved.applyAsDouble(scale) - replicates[0]));
        return floor > SampledRisks.figure(replicates).scenarioError()
                ? interval.replicates(replicates[0], floor)
                : replicates;
    }

    /** Returns the replicates of each measure's difference. */
    double[][] between(SampledRisks with, SampledRisks without) {
        return IntStream.range(0, limits.length)
                .mapToObj(measure -> {
                    double[] smooth = between(with, without, smoothed.get(measure));
                    return isSmall(measure, smooth[0], with.mean() - without.mean())
                            ? smooth
                            : between(with, without, measures.get(measure));
                })
                .toArray(double[][]::new);
    }
}
