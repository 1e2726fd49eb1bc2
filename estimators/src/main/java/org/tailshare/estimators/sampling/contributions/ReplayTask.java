package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.api.Parts;
import org.tailshare.estimators.PartSums;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.MeasureWeights;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.estimators.sampling.scenarios.Schedule;
import org.tailshare.numerics.RandomStream;

/**
 * One task of the second pass: draws again only the scenarios that carry weight, and hands them to the parts.
 *
 * <p>There are two weightings for each measure: first the whole sample's, then those of the task's own batch.
 */
public final class ReplayTask {
    private final Experiment experiment;
    private final List<MeasureWeights> halves;
    private final int measures;
    private final ScenarioTotals outcomes;
    private final int[] indices;
    private final ScenarioGenerator.Simulator simulator;
    private final RandomStream random;

    public ReplayTask(Experiment experiment, LossSample sample, MeasureWeights whole, MeasureWeights batch, int task) {
        this.experiment = experiment;
        halves = List.of(whole, batch);
        measures = experiment.measures().size();
        outcomes = sample.outcomes(task);
        indices = sample.schedule.indices(task);
        simulator = sample.scheme.simulator(sample.schedule, sample.schedule.batch(task));
        random = new RandomStream(experiment.options().seed(), -1 - sample.schedule.batch(task));
    }

    /** Some of the task's scenarios, with their probabilities as [half][place] and their weights as [row][place]. */
    private final class Selection {
        final int[] numbers;
        final double[] losses;
        final double[][] probabilities;
        final double[][] weights;

        Selection(int[] chosen) {
            numbers = Arrays.stream(chosen).map(s -> indices[s]).toArray();
            losses = Arrays.stream(chosen).mapToDouble(s -> outcomes.totals[s]).toArray();
            probabilities = new double[2][chosen.length];
            weights = new double[2 * measures][chosen.length];
            for (int half = 0; half < 2; half++) {
                MeasureWeights weighed = halves.get(half);
                for (int place = 0; place < chosen.length; place++) {
                    int atom = weighed.sample.atom(losses[place]);
                    probabilities[half][place] = outcomes.ratios[chosen[place]] * weighed.sample.unit(atom);
                    for (int measure = 0; measure < measures; measure++) {
                        weights[half * measures + measure][place] =
                                probabilities[half][place] * weighed.weights[measure][atom];
                    }
                }
            }
        }
    }

    /** Returns the task's sums by table, measure and part: under the whole sample's weights, and under its batch's. */
    public double[][] run(List<Parts> parts) {
        PartSums sums = new PartSums(parts, 2 * measures);
        double threshold = Math.min(halves.get(0).threshold, halves.get(1).threshold);
        double[] totals = new double[2 * measures];
        boolean plain = sums.wantsPositions() && experiment.own().isEmpty();
        double[][] positions = new double[2 * measures]
                [sums.wantsPositions() ? experiment.model().positions() : 0];
        forEachBlock(from(threshold), block -> {
            Arrays.setAll(totals, row -> totals[row] + Vectors.dot(block.weights[row], block.losses));
            if (plain) {
                simulator.draw(
                        block.numbers,
                        factors -> sums.addScenarios(factors, block.weights, () -> random.moveTo(block.numbers[0])),
                        (place, ratio, losses) -> addLosses(losses, block.weights, place, positions));
            } else if (sums.wantsScenarios()) {
                sums.addScenarios(
                        simulator.factors(block.numbers), block.weights, () -> random.moveTo(block.numbers[0]));
            }
        });
        if (sums.wantsPositions() && !plain) {
            integrate(experiment.own().orElseThrow(), threshold, totals, positions);
        }
        sums.addPositions(positions);
        sums.addTotals(totals);
        return new double[][] {sums.flatten(0, measures), sums.flatten(measures, 2 * measures)};
    }

    private void integrate(OwnEventIntegration own, double threshold, double[] totals, double[][] positions) {
        List<StepFunction> steps = halves.stream()
                .flatMap(half -> Arrays.stream(half.weights)
                        .map(row -> StepFunction.fit(half.distribution, row, half.sample::least)))
                .toList();
        int[] near = from(Math.min(
                threshold, steps.stream().mapToDouble(StepFunction::start).min().orElseThrow() - own.reach));
        EventCorrections struck = new EventCorrections(own, steps, positions);
        double[] chances = new double[2 * measures];
        double[] full = new double[2 * measures];
        Selection all = new Selection(near);
        IntPredicate busy = place -> !struck.isIdle(
                all.losses[place], row -> all.probabilities[row / measures][place], row -> all.weights[row][place]);
        forEachBlock(
                IntStream.range(0, near.length)
                        .filter(busy)
                        .map(place -> near[place])
                        .toArray(),
                block -> {
                    simulator.draw(
                            block.numbers,
                            factors -> struck.start(factors, block.numbers.length),
                            (place, ratio, losses) -> {
                                for (int row = 0; row < full.length; row++) {
                                    chances[row] = block.probabilities[row / measures][place];
                                    full[row] = block.weights[row][place];
                                }
                                struck.add(place, losses, chances, full);
                            });
                    struck.finish();
                });
        if (near.length > 0) {
            Selection sorted = new Selection(Arrays.stream(near)
                    .boxed()
                    .sorted(Comparator.comparingDouble(s -> -outcomes.totals[s]))
                    .mapToInt(s -> s)
                    .toArray());
            IntFunction<double[][]> factors = from -> simulator.factors(SurvivorSums.places(from, near.length)
                    .map(place -> sorted.numbers[place])
                    .toArray());
            new SurvivorSums(own, steps, sorted.losses, sorted.probabilities, factors).addTo(positions);
        }
        for (int row = 0; row < totals.length; row++) {
            own.reconcile(positions[row], totals[row]);
        }
    }

    private int[] from(double loss) {
        return IntStream.range(0, indices.length)
                .filter(s -> outcomes.totals[s] >= loss)
                .toArray();
    }

    private void forEachBlock(int[] chosen, Consumer<Selection> action) {
        for (int from = 0; from < chosen.length; from += Schedule.BLOCK) {
            action.accept(
                    new Selection(Arrays.copyOfRange(chosen, from, Math.min(chosen.length, from + Schedule.BLOCK))));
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
