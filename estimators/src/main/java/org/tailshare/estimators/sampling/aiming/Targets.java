package org.tailshare.estimators.sampling.aiming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.distribution.WeightCurves;

/**
 * What a proposal should draw well, as functions of the loss that a pilot has shown. For each measure they are its weight, which
 * drives the error of contributions; its integral, which drives that of the total; and the losses on both sides of its level.
 * Each is divided by its mean. Immutable.
 */
final class Targets {
    /** The band reaches from the tail's probability times this to the same over this, so it spans a gap near the level. */
    private static final double BAND = 1.6;

    /** Contributions that are averaged over a window have about this many times the variance of any other figure. */
    private static final double IMPORTANCE_OF_WINDOW = 6;

    /** A target that a pilot never met is taken to have this mean, so that any way to it counts. */
    private static final double UNMET = 1e-30;

    private record Target(int row, boolean integrated, double importance) {}

    /** The effective number of the pilot's scenarios behind the target that it drew worst. */
    final double fewestEffective;

    private final List<Target> targets = new ArrayList<>();
    private final WeightCurves curves;
    private final double[] origins;
    private final double[] means;

    Targets(EmpiricalDistribution pilot, Distribution loss, List<MeasureForm> measures, SamplingGoals goals) {
        List<WeightCurves.Row> rows = new ArrayList<>();
        for (MeasureForm measure : measures) {
            if (measure.isQuantile()) {
                int edge = loss.quantileAtom(measure.level().orElseThrow());
                add(rows, between(loss, edge + 1, loss.size()), false, 1);
            } else if (!measure.isMean() || measure.bodyWeight() == 0) {
                double[] weights = loss.size() == 1 ? new double[] {1} : measure.excessWeights(loss, loss.mean());
                WeightCurves.Row row = WeightCurves.Row.of(measure, loss, weights);
                add(rows, row, true, 1);
                add(rows, row, false, measure.isMean() ? 0 : goals.rows() ? 1 : 0.3);
            }
            double level = measure.level().orElse(0);
            if (level > 0.5) {
                add(
                        rows,
                        between(
                                loss,
                                loss.quantileAtom(1 - (1 - level) * BAND),
                                loss.quantileAtom(1 - (1 - level) / BAND) + 1),
                        false,
                        measure.hasWindow() && goals.rows() ? IMPORTANCE_OF_WINDOW : measure.isQuantile() ? 1 : 0.15);
            }
        }
        curves = new WeightCurves(pilot, loss, rows);
        double median = loss.loss(loss.quantileAtom(0.5));
        origins = targets.stream()
                .mapToDouble(target -> curves.integral(curves.piece(median), target.row, median))
                .toArray();
        means = new double[targets.size()];
        double fewest = Double.POSITIVE_INFINITY;
        double[] values = new double[loss.size()];
        for (int number = 0; number < means.length; number++) {
            for (int atom = 0; atom < values.length; atom++) {
                values[atom] = value(number, curves.piece(loss.loss(atom)), loss.loss(atom));
                means[number] += loss.probability(atom) * values[atom];
            }
            if (means[number] > 0 && targets.get(number).importance > 0) {
                fewest = Math.min(fewest, means[number] * means[number] / pilot.noise(values));
            }
            means[number] = Math.max(UNMET, means[number]);
        }
        fewestEffective = fewest;
    }

    private static WeightCurves.Row between(Distribution loss, int from, int to) {
        double[] weights = new double[loss.size()];
        Arrays.fill(weights, from, to, 1);
        return new WeightCurves.Row(weights, Math.max(0, Math.min(from, loss.size()) - 1));
    }

    private void add(List<WeightCurves.Row> rows, WeightCurves.Row row, boolean integrated, double importance) {
        targets.add(new Target(rows.size(), integrated, importance));
        rows.add(row);
    }

    private double value(int number, int piece, double loss) {
        Target target = targets.get(number);
        return Math.abs(
                target.integrated
                        ? curves.integral(piece, target.row, loss) - origins[number]
                        : curves.weight(piece, target.row, loss));
    }

    /** Returns the weighted sum of the targets' powers at some losses. The mean of the squares times the ratio is the variance. */
    double[] sums(double[] losses, boolean squared) {
        double[] sums = new double[losses.length];
        for (int s = 0; s < sums.length; s++) {
            int piece = curves.piece(losses[s]);
            for (int number = 0; number < means.length; number++) {
                double value = value(number, piece, losses[s]) / means[number];
                sums[s] += targets.get(number).importance * (squared ? value * value : value);
            }
        }
        return sums;
    }
}
