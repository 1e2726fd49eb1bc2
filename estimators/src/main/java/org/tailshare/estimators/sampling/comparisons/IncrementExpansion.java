package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailshare.api.Figure;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.contributions.SplitSample;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.numerics.Vectors;

/**
 * The increments of small groups by Taylor's expansion. For one loan with Euler contribution c and loss l that is
 * c + (l − c) / 2 × the slope of c in the threshold. Both terms have the loan's own default integrated out.
 */
final class IncrementExpansion {

    /** A term below this share of a standard error is left out. */
    private static final double NEGLIGIBLE = 0.2;

    /** As [measure][group], followed by the slopes. */
    final Figure[][] euler;

    private final RiskDifferences differences;
    /** With the losses that they have in the tail. Under a wrapping model they are its base's. */
    private final Optional<Obligors> obligors;

    private final Optional<WrappedLosses> wrapped;
    private final ThresholdSlopes slopes;
    private final double[] scales;

    IncrementExpansion(SamplingDesign design, LossSample sample, ThresholdSlopes slopes, GroupParts groups) {
        this.slopes = slopes;
        differences = slopes.differences;
        scales = slopes.scales;
        wrapped = design.holding().wrapped;
        double[] tail = Vectors.scenario(
                Vectors.factors(design.model().factors(), List.of(sample.generator.proposal.mainShift)), 0);
        obligors = design.holding().base().obligors().map(all -> all.at(tail));

        List<MeasureForm> rows = Stream.concat(differences.smoothed.stream(), slopes.slopes.stream())
                .toList();
        euler = SplitSample.of(new SplitSample.Request(design, sample, sample.risks(rows), List.of(groups), any -> 1))
                .tables()
                .get(0);
    }

    /**
     * Returns a group's increment under each measure, unless the expansion is not good enough for all.
     *
     * @param oneObligor whether the group's positions all belong to one obligor that defaults seldom
     */
    Optional<Figure[]> of(int group, int[] own, boolean oneObligor, double largestSeen, double mean) {
        int[] positions = wrapped.map(losses -> Arrays.stream(own).anyMatch(losses::isChanged)
                        ? new int[0]
                        : Arrays.stream(own).map(losses::basePosition).toArray())
                .orElse(own);
        double loss = obligors.map(all -> Arrays.stream(positions)
                        .mapToDouble(position -> all.model.loss(position, 0) / all.model.count(position))
                        .sum())
                .orElse(0.0);
        double variance = obligors.map(all -> Arrays.stream(positions)
                        .mapToDouble(position ->
                                Math.pow(all.model.loss(position, 0), 2) * all.model.severityVariance(position))
                        .sum())
                .orElse(0.0);
        boolean single = (oneObligor || (wrapped.isPresent() && isOneLoan(positions)))
                && obligors.orElseThrow().events == 1
                && loss != 0;
        double size = single ? loss + variance / loss : Math.max(largestSeen, Math.abs(loss)); // E[X²] / E[X]
        Figure[] figures = new Figure[scales.length];
        for (int measure = 0; measure < scales.length; measure++) {
            MeasureForm form = differences.smoothed.get(measure);
            Figure first = euler[measure][group];
            double inTail = first.value() - form.bodyWeight() * mean;
            if (!slopes.isSmall(measure, size) || !differences.isSmall(measure, first.value(), mean)) {
                return Optional.empty();
            } else if (single && slopes.isSmooth(measure)) {
                figures[measure] = first.combine(
                        euler[scales.length + measure][group], (value, slope) -> value + (size - inTail) / 2 * slope);
            } else if ((slopes.isSmooth(measure) || form.level().isEmpty())
                    && Math.abs(size * inTail) / (2 * scales[measure]) <= NEGLIGIBLE * first.scenarioError()) {
                figures[measure] = first;
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(figures);
    }

    private boolean isOneLoan(int[] positions) {
        return obligors.filter(
                        all -> Arrays.stream(positions).map(all::of).distinct().count() == 1
                                && all.count[all.of(positions[0])] == 1)
                .isPresent();
    }
}
