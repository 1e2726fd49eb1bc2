package org.tailshare.estimators.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.api.Parts;
import org.tailshare.estimators.PartSums;
import org.tailshare.numerics.RandomStream;

/**
 * The second pass: draws again only the scenarios that carry weight, and hands them to the parts.
 *
 * <p>There are two weightings for each measure: first the whole sample's, then those of the task's own batch.
 */
final class Replay {
    private final Experiment experiment;
    private final Sample sample;
    private final Weighed whole;
    private final List<Weighed> batches;
    private final List<Parts> parts;
    private final int measures;

    Replay(Experiment experiment, Sample sample, Weighed whole, List<Weighed> batches, List<Parts> parts) {
        this.experiment = experiment;
        this.sample = sample;
        this.whole = whole;
        this.batches = batches;
        this.parts = parts;
        measures = experiment.measures().size();
    }

    /** Returns a task's sums by table, measure and part: under the whole sample's weights, and under its batch's. */
    double[][] run(int task) {
        int batch = sample.schedule.batch(task);
        Outcomes outcomes = sample.outcomes(task);
        int[] indices = sample.schedule.indices(task);
        Scheme.Simulator simulator = sample.scheme.simulator(sample.schedule, batch);
        RandomStream random = new RandomStream(experiment.options().seed(), -1).moveTo(task);
        PartSums sums = new PartSums(parts, 2 * measures);
        double[][] positions = new double[2 * measures]
                [sums.wantsPositions() ? experiment.model().positions() : 0];
        double[] totals = new double[2 * measures];

        double threshold = Math.min(whole.threshold, batches.get(batch).threshold);
        int[] weighty = IntStream.range(0, indices.length)
                .filter(s -> outcomes.totals[s] >= threshold)
                .toArray();
        for (int from = 0; from < weighty.length; from += Schedule.BLOCK) {
            int[] block = Arrays.copyOfRange(weighty, from, Math.min(weighty.length, from + Schedule.BLOCK));
            double[][] weights = new double[2 * measures][block.length];
            weigh(whole, 0, outcomes, block, weights, totals);
            weigh(batches.get(batch), measures, outcomes, block, weights, totals);
            sums.addScenarios(
                    simulator.factors(Arrays.stream(block).map(s -> indices[s]).toArray()), weights, random);
            if (sums.wantsPositions()) {
                simulator.losses((place, ratio, losses) -> addLosses(losses, weights, place, positions));
            }
        }
        sums.addPositions(positions);
        sums.addTotals(totals);
        return new double[][] {sums.flatten(0, measures), sums.flatten(measures, 2 * measures)};
    }

    private void weigh(
            Weighed weighed, int firstRow, Outcomes outcomes, int[] block, double[][] weights, double[] totals) {
        for (int place = 0; place < block.length; place++) {
            double loss = outcomes.totals[block[place]];
            int atom = weighed.sample.atom(loss);
            double probability = outcomes.ratios[block[place]] * weighed.sample.unit(atom);
            for (int measure = 0; measure < measures; measure++) {
                double weight = probability * weighed.weights[measure][atom];
                weights[firstRow + measure][place] = weight;
                totals[firstRow + measure] += weight * loss;
            }
        }
    }

    private static void addLosses(Losses losses, double[][] weights, int place, double[][] positions) {
        for (int row = 0; row < weights.length; row++) {
            double weight = weights[row][place];
            if (weight != 0) {
                double[] sums = positions[row];
                for (int entry = 0; entry < losses.size(); entry++) {
                    sums[losses.position(entry)] += weight * losses.amount(entry);
                }
            }
        }
    }
}
