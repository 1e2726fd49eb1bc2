package org.tailshare.estimators.cohorts;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.numerics.Vectors;

/**
 * The {@link CohortMoments} of obligors whose losses move with the factors. These share no sums, so each is worked out
 * alone.
 *
 * <p>With an event's probability p, loss l and loss variance v all taken at the factors, a pool of n adds Σ p·l to the
 * mean and (Σ p·(l² + v) − (Σ p·l)²) / n to the variance.
 */
final class MovingMoments implements ConditionalMoments {
    private final Obligors obligors;
    private final MovingLosses moving;
    /** In the order of their cohorts, each with the number of obligors that it stands for. */
    private final int[] members;

    private final double[] weights;

    /** Above a number of obligors, a sample in proportion to exposure stands for all, which is good enough to aim with. */
    MovingMoments(Obligors obligors, MovingLosses moving, IntPredicate included, int most) {
        this.obligors = obligors;
        this.moving = moving;
        int[] all = IntStream.range(0, obligors.size())
                .map(obligors.byCohort::item)
                .filter(included)
                .toArray();
        double step = all.length <= most
                ? 0
                : Arrays.stream(all).mapToDouble(obligors::exposure).sum() / most;
        IntStream.Builder kept = IntStream.builder();
        double owed = step / 2;
        for (int obligor : all) {
            owed += Math.min(step, obligors.exposure(obligor));
            if (owed >= step) {
                owed -= step;
                kept.add(obligor);
            }
        }
        members = kept.build().toArray();
        weights = Arrays.stream(members)
                .mapToDouble(obligor -> step > obligors.exposure(obligor) ? step / obligors.exposure(obligor) : 1)
                .toArray();
    }

    @Override
    public double[][] given(ConditionalLosses.Probabilities given, int scenarios) {
        double[][] moments = new double[2][scenarios];
        double[][] p = new double[0][];
        double[][] losses = new double[obligors.events][scenarios];
        double[][] severity = new double[obligors.defaultEvents][scenarios];
        for (int member = 0; member < members.length; member++) {
            int obligor = members[member];
            if (member == 0 || obligors.cohort[obligor] != obligors.cohort[members[member - 1]]) {
                p = obligors.probabilities(given, obligors.cohort[obligor], scenarios);
            }
            fill((MovingLosses.Block) given, obligor, losses, severity);
            add(weights[member], obligors.count[obligor], p, losses, severity, moments);
        }
        return moments;
    }

    /** Writes what an obligor, or its whole pool, loses in each event, and the variance of that in each default. */
    private void fill(MovingLosses.Block block, int obligor, double[][] losses, double[][] severity) {
        Arrays.stream(losses).forEach(row -> Arrays.fill(row, 0));
        Arrays.stream(severity).forEach(row -> Arrays.fill(row, 0));
        double[] multipliers = new double[losses[0].length];
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            int position = obligors.position(at);
            for (int event = 0; event < losses.length; event++) {
                double loss = moving.loss(position, event);
                block.fillMultipliers(moving.group(position), event, multipliers);
                Vectors.addTo(losses[event], loss, multipliers);
                if (event < severity.length && moving.severityVariance(position) > 0) {
                    double[] variances = new double[multipliers.length];
                    block.fillSeverityVariance(moving.group(position), variances);
                    Vectors.multiply(variances, multipliers);
                    Vectors.multiply(variances, multipliers);
                    Vectors.addTo(severity[event], loss * loss * moving.severityVariance(position), variances);
                }
            }
        }
    }

    private static void add(
            double weight, double count, double[][] p, double[][] losses, double[][] severity, double[][] moments) {
        for (int s = 0; s < moments[0].length; s++) {
            double mean = 0;
            double square = 0;
            for (int event = 0; event < p.length; event++) {
                mean += p[event][s] * losses[event][s];
                square += p[event][s]
                        * (losses[event][s] * losses[event][s] + (event < severity.length ? severity[event][s] : 0));
            }
            moments[0][s] += weight * mean;
            moments[1][s] += weight * Math.max(0, square - mean * mean) / count;
        }
    }
}
