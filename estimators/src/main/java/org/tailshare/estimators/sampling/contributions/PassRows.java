package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.Perturbation;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.numerics.Vectors;

/**
 * The rows of weights that a pass applies. The first are the measures' own, less their body weights. The others are changes in those,
 * which the batches cannot show since they all use the same weights: for each measure its two {@link Perturbation}s, and for a window
 * other widths. Never changed.
 */
public final class PassRows {
    /** A change in a weight between two atoms is a step if it is this share of the largest weight. */
    private static final double STEP = 0.05;

    private static final int MOST_STEPS = 8;

    /** A perturbation only adjusts errors. So it is followed this roughly, and integrated in one of so many batches. */
    private static final double ROUGH = 0.02;

    private static final int STRIDE = 4;

    /** Where the weights are level, a visit finds only what went beyond an obligor's reach. So it is this many times rarer. */
    private static final double LEVEL_STRIDE = 8;

    public final SampledRisks risks;
    public final WeightCurves curves;
    final int measures;
    final int size;

    /**
     * A row that shows how the contributions change with a window's width, or with the atom that is taken for the quantile.
     *
     * @param effect the error for each unit of that change
     * @param noise the change, in the figure's standard errors, that is put down to chance
     */
    record Variant(int row, double effect, double noise) {}

    /** By measure: the first of its two perturbations' rows, or −1; and its variants. */
    final int[] perturbed;

    final List<List<Variant>> variants = new ArrayList<>();

    /** The measures whose weights are not all 0, by whether they have steps. */
    final int[] stepped;

    final int[] smooth;

    /** The losses at which those step, in increasing order. */
    final double[] steps;

    /** By measure, the effective number of scenarios that its weights rest on. */
    final double[] supports;

    /** The shortest of the measures' scales. */
    final double scale;

    /** Whether some quantile's weight lies on one atom. However small an obligor is, its outcome then changes all of that weight. */
    final boolean hasSpike;

    /** By row, its risk. */
    final double[] totals;

    /** By measure: the scale, over the root mean square of a scenario's probability times its weight. */
    private final double[] worths;

    /** By measure: one over the probability times the weight in a scenario that is typical of its mass, and its largest weight if it steps. */
    private final double[] rarities;

    private final double[] heights;

    public PassRows(SampledRisks risks) {
        this.risks = risks;
        Distribution loss = risks.distribution;
        measures = risks.measures.size();
        List<WeightCurves.Row> rows = new ArrayList<>();
        risks.measures.forEach(
                measure -> rows.add(WeightCurves.Row.of(measure, loss, risks.excessWeights(measure, loss))));
        perturbed = new int[measures];

        List<double[]> found = new ArrayList<>();
        for (int number = 0; number < measures; number++) {
            MeasureForm measure = risks.measures.get(number);
            WeightCurves.Row own = rows.get(number);
            perturbed[number] = measure.isMean() ? -1 : rows.size();
            if (!measure.isMean()) {
                rows.add(perturbed(measure, own, -1));
                rows.add(perturbed(measure, own, 1));
            }
            List<Variant> others = new ArrayList<>();
            if (risks.isAveraged(measure) && risks.isWide(measure.level().orElseThrow())) {
                // Doubling shows a small effect far better. But a bump within the window may hide it, and halving then
                // does not.
                others.add(resize(measure, own, 2, 2, rows));
                others.add(resize(measure, own, 0.5, 3, rows));
            } else if (risks.isAveraged(measure)) {
                others.add(resize(measure, own, 0.5, 2, rows));
            } else if (measure.mayJump()) {
                for (double part : risks.perturbation(measure)
                        .partsToAtoms(loss, measure.level().orElseThrow(), MOST_STEPS)) {
                    rows.add(perturbed(measure, own, part));
                    others.add(new Variant(rows.size() - 1, 1 / Perturbation.CHANGE_IN_ERRORS, 0));
                }
            }
            variants.add(others);
            found.add(measure.level().isPresent() ? steps(loss, own.weights()) : new double[0]);
        }
        size = rows.size();
        supports = rows.stream()
                .limit(measures)
                .mapToDouble(row -> risks.sample.atoms.effectiveScenarios(row.weights()))
                .toArray();
        worths = rows.stream()
                .limit(measures)
                .mapToDouble(row -> risks.shortestScale()
                        * Math.sqrt(risks.sample.scenarios / risks.sample.atoms.noise(row.weights())))
                .toArray();
        curves = new WeightCurves(risks.sample.atoms, loss, rows);
        totals = rows.stream().mapToDouble(row -> loss.risk(row.weights())).toArray();
        steps = found.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        rarities = new double[measures];
        heights = new double[measures];
        for (int measure = 0; measure < measures; measure++) {
            double[] weights = rows.get(measure).weights();
            double noise = risks.sample.atoms.noise(weights);
            rarities[measure] = noise > 0 ? 1 / Math.sqrt(noise / supports[measure]) : 0;
            heights[measure] = found.get(measure).length > 0 ? Vectors.largest(weights) : 0;
        }
        scale = risks.shortestScale();
        hasSpike = risks.measures.stream().anyMatch(measure -> measure.hasWindow() && !risks.isAveraged(measure));
        stepped = IntStream.range(0, measures)
                .filter(row -> found.get(row).length > 0)
                .toArray();
        smooth = IntStream.range(0, measures)
                .filter(row -> found.get(row).length == 0
                        && Vectors.largest(rows.get(row).weights()) > 0)
                .toArray();
    }

    /** Adds the row for some times the width, beyond some deviations of which a change counts. The effect goes with the width squared. */
    private Variant resize(
            MeasureForm measure, WeightCurves.Row own, double times, double deviations, List<WeightCurves.Row> rows) {
        double[] change = measure.weightsLessResized(risks.distribution, times);
        rows.add(new WeightCurves.Row(change, own.edges()));
        return new Variant(
                rows.size() - 1,
                1 / Math.abs(1 - times * times),
                deviations * Math.sqrt(risks.sample.atoms.noise(change) / risks.sample.atoms.noise(own.weights())));
    }

    /**
     * For a measure that may jump, the row gives the change in a contribution. For any other it gives the part of that which comes from
     * the change in the weights, since the batches show the rest.
     */
    private WeightCurves.Row perturbed(MeasureForm measure, WeightCurves.Row own, double sign) {
        Distribution loss = risks.distribution;
        Distribution moved = risks.perturbation(measure).applyTo(loss, sign);
        double[] weights = risks.excessWeights(measure, moved);
        double ratio = 0;
        for (int atom = 0; atom < weights.length; atom++) {
            // Rounding must not make more ratios than there are, or a few steps would be a curve.
            double next = moved.probability(atom) / loss.probability(atom);
            ratio = Math.abs(next - ratio) > 1e-12 * next ? next : ratio;
            weights[atom] = ratio * weights[atom] - (measure.mayJump() ? 1 : ratio) * own.weights()[atom];
        }
        return new WeightCurves.Row(
                weights,
                ROUGH,
                IntStream.concat(
                                Arrays.stream(own.edges()),
                                measure.level().stream().mapToInt(moved::quantileAtom))
                        .sorted()
                        .toArray());
    }

    /** A step lies somewhere between two atoms, so both count. */
    private static double[] steps(Distribution loss, double[] weights) {
        double least = STEP * Vectors.largest(weights);
        double[] changes = new double[weights.length - 1];
        Arrays.setAll(changes, atom -> Math.abs(weights[atom + 1] - weights[atom]) - least);
        return Arrays.stream(Vectors.highest(MOST_STEPS, changes))
                .mapToObj(atom -> DoubleStream.of(loss.loss(atom), loss.loss(atom + 1)))
                .flatMapToDouble(ends -> ends)
                .toArray();
    }

    /** Returns how many times rarer a scenario's visits may be, since the weights change little there for its probability. */
    double stride(int piece, double probability) {
        double worth = 1 / LEVEL_STRIDE;
        for (int row = 0; row < measures; row++) {
            double slope = Math.abs(curves.slope(piece, row));
            worth = slope == 0 ? worth : Math.max(worth, probability * slope * worths[row]);
        }
        return 1 / Math.min(1, worth);
    }

    /**
     * Returns the chance of visiting a scenario whole: less than 1 if it would add less than a typical one does. That adds at most that
     * one's square to the variance, and saves most visits. Within reach of a step, the weight may be any.
     */
    double chance(int piece, double loss, double probability, boolean isNear) {
        double chance = 1 / LEVEL_STRIDE / 2;
        for (int row = 0; row < measures; row++) {
            double slope = Math.abs(curves.slope(piece, row));
            double weight = Math.abs(curves.weight(piece, row, loss)) + (slope == 0 ? 0 : slope * scale);
            chance = Math.max(chance, probability * rarities[row] * Math.max(weight, isNear ? heights[row] : 0));
        }
        return Math.min(1, chance);
    }

    /** Returns how many times each row counts in what a batch integrates; 0 for a row that it leaves out. */
    double[] multiples(int batch) {
        double[] multiples = new double[size];
        for (int measure :
                IntStream.concat(Arrays.stream(stepped), Arrays.stream(smooth)).toArray()) {
            multiples[measure] = 1;
        }
        for (int measure = 0; measure < measures; measure++) {
            variants.get(measure).forEach(variant -> multiples[variant.row()] = 1);
            if (perturbed[measure] >= 0 && batch % STRIDE == 0) {
                Arrays.fill(multiples, perturbed[measure], perturbed[measure] + 2, STRIDE);
            }
        }
        return multiples;
    }

    /** Returns whether any row is other than 0. */
    boolean hasWeight() {
        return stepped.length + smooth.length > 0;
    }
}
