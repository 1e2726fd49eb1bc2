package org.tailshare.estimators.sampling.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.numerics.Vectors;

/**
 * What a proposal should draw well: for each measure its weight, which drives the error of contributions, its influence
 * function, which drives that of the total, and the losses on both sides of its level.
 */
final class FitTargets {
    /** The band reaches from the tail's probability times this to the same over this, so it spans a gap near the level. */
    private static final double BAND = 1.6;

    /** Some tranche may lose only where the total's error comes from, so those scenarios always keep a say. */
    private static final double LEAST_IMPORTANCE = 0.1;

    /** By scenario, Σ (target / its mean)² × likelihood ratio. Over a proposal's density, that averages to its variance. */
    final double[] squares;
    /** By scenario, Σ (target / its mean) × likelihood ratio: the law that the proposal should be close to. */
    final double[] masses;

    private final PilotSample pilot;
    private final int[] atoms;
    private double fewest = Double.POSITIVE_INFINITY;

    FitTargets(
            PilotSample pilot,
            List<MeasureForm> measures,
            SamplingGoals aims,
            boolean wrapped,
            double importanceOfWindow) {
        this.pilot = pilot;
        squares = new double[pilot.totals.length];
        masses = new double[squares.length];
        EmpiricalDistribution sample = EmpiricalDistribution.of(pilot.totals, pilot.ratios);
        Distribution loss = sample.distribution(level -> 1000 / (1 - level));
        atoms = Arrays.stream(pilot.totals).mapToInt(sample::atom).toArray();
        double mean = loss.mean();
        for (MeasureForm measure : measures) {
            double level = measure.level().orElse(0);
            if (measure.isMean()) {
                add(aims.body() ? 1 : 0, atom -> Math.abs(loss.loss(atom) - mean));
            } else if (measure.isQuantile()) {
                int edge = loss.quantileAtom(level);
                add(1, atom -> atom > edge ? 1 : 0);
            } else {
                double[] weights = measure.excessWeights(loss, mean);
                double[] influence = EmpiricalDistribution.influence(loss, weights);
                add(aims.rows() ? 1 : 0.3, atom -> Math.abs(weights[atom]));
                add(
                        wrapped && aims.rows() ? importanceOfTotal(loss, weights, influence) : 1,
                        atom -> Math.abs(influence[atom]));
            }
            if (level > 0.5) {
                int from = loss.quantileAtom(1 - (1 - level) * BAND);
                int to = loss.quantileAtom(1 - (1 - level) / BAND);
                double importance = measure.hasWindow() ? importanceOfWindow : measure.isQuantile() ? 1 : 0.15;
                add(importance, atom -> atom >= from && atom <= to ? 1 : 0);
            }
        }
    }

    /**
     * A wrapped loss may lie flat far beyond its level, so that the total's error comes from other scenarios than the
     * rows' does. Those deserve few draws if that error is small beside the total.
     */
    private static double importanceOfTotal(Distribution loss, double[] weights, double[] influence) {
        double spread = 0;
        double risk = 0;
        for (int atom = 0; atom < weights.length; atom++) {
            spread += loss.probability(atom) * Math.abs(influence[atom]);
            risk += loss.probability(atom) * weights[atom] * loss.loss(atom);
        }
        double importance = Math.pow(2 * spread / risk, 2);
        return importance < 1 ? Math.max(LEAST_IMPORTANCE, importance) : 1;
    }

    private void add(double importance, IntToDoubleFunction target) {
        double[] values = Arrays.stream(atoms).mapToDouble(target).toArray();
        double sum = Vectors.dot(values, pilot.ratios);
        double noise = 0;
        for (int s = 0; s < values.length && sum > 0 && importance > 0; s++) {
            double share = values[s] * pilot.ratios[s] / sum;
            masses[s] += importance * share;
            squares[s] += importance * share * values[s] / sum * values.length;
            noise += share * share;
        }
        fewest = Math.min(fewest, 1 / noise);
    }

    /** Returns the effective number of scenarios behind the target that the pilot drew worst. */
    double fewestEffective() {
        return fewest;
    }
}
