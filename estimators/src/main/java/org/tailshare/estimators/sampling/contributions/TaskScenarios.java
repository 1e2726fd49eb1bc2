package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.estimators.sampling.distribution.MeasureWeights;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.Vectors;

/**
 * The scenarios of one task of the second pass, and ways to choose among them by their loss. One thread uses it.
 *
 * <p>There are two weightings for each row: first the whole sample's, then those of the task's own batch.
 */
final class TaskScenarios {
    final int task;
    final int batch;
    final ScenarioGenerator.Simulator simulator;

    /** No scenario carries weight below the first loss, or from the second on. */
    final double threshold;

    final double ceiling;

    private final ContributionPass pass;
    private final List<MeasureWeights> halves;
    private final int measures;
    private final ScenarioTotals outcomes;
    private final int[] indices;

    TaskScenarios(ContributionPass pass, int task) {
        this.pass = pass;
        this.task = task;
        BatchSchedule schedule = pass.sample.schedule;
        batch = schedule.batch(task);
        halves = List.of(pass.weights.get(0), pass.weights.get(1 + batch));
        measures = pass.rows.forms().size();
        outcomes = pass.sample.outcomes(task);
        indices = schedule.indices(task);
        simulator = pass.sample.generator.simulator(schedule, batch);
        threshold = Math.min(halves.get(0).threshold, halves.get(1).threshold);
        ceiling = Math.max(halves.get(0).ceiling, halves.get(1).ceiling);
    }

    /** Some of the scenarios, with their probabilities as [half][place] and their weights as [row][place]. */
    final class Selection {
        final int[] numbers;
        final double[] losses;
        final double[][] probabilities;
        final double[][] weights;

        private Selection(int[] chosen) {
            numbers = new int[chosen.length];
            losses = new double[chosen.length];
            for (int place = 0; place < chosen.length; place++) {
                numbers[place] = indices[chosen[place]];
                losses[place] = outcomes.totals[chosen[place]];
            }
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

        /**
         * Gives each row whose weight is a straight line that line's value at every loss. A binned loss has the weight of its bin's
         * mean instead, and the needless difference would have every scenario drawn again.
         */
        private Selection along(List<StepFunction> steps) {
            for (int row = 0; row < weights.length; row++) {
                for (int place = 0; steps.get(row).isLine() && place < losses.length; place++) {
                    weights[row][place] = probabilities[row / measures][place]
                            * steps.get(row).at(losses[place]);
                }
            }
            return this;
        }

        /** Writes a multiple of one scenario's probability and weight, for each row. */
        void copy(int place, double multiple, double[] chances, double[] full) {
            for (int row = 0; row < full.length; row++) {
                chances[row] = multiple * probabilities[row < measures ? 0 : 1][place];
                full[row] = multiple * weights[row][place];
            }
        }
    }

    /** Returns each row's weight as a function of any loss. */
    List<StepFunction> steps() {
        return Stream.concat(pass.steps(0).stream(), pass.steps(1 + batch).stream())
                .toList();
    }

    /** Returns what the position at some place among the sample's watched ones lost in {@link #all} scenarios. */
    double[] watched(int slot) {
        return outcomes.watched(slot);
    }

    /** Returns every scenario, to be integrated over the {@link #steps}. */
    Selection all() {
        return new Selection(IntStream.range(0, indices.length).toArray()).along(steps());
    }

    /** Returns the scenarios from one loss up to another, by falling loss, likewise. */
    Selection byFallingLoss(double least, double beyond) {
        int[] chosen = within(least, beyond);
        double[] keys = new double[chosen.length];
        Arrays.setAll(keys, place -> -outcomes.totals[chosen[place]]);
        int[] order = Vectors.order(keys);
        Arrays.setAll(order, rank -> chosen[order[rank]]);
        return new Selection(order).along(steps());
    }

    /** Hands over the scenarios from one loss up to another. */
    void forEachBlock(double least, double beyond, Consumer<Selection> action) {
        int[] chosen = within(least, beyond);
        for (int from = 0; from < chosen.length; from += BatchSchedule.BLOCK) {
            action.accept(new Selection(
                    Arrays.copyOfRange(chosen, from, Math.min(chosen.length, from + BatchSchedule.BLOCK))));
        }
    }

    private int[] within(double least, double beyond) {
        int[] chosen = new int[indices.length];
        int size = 0;
        for (int s = 0; s < indices.length; s++) {
            chosen[size] = s;
            size += outcomes.totals[s] >= least && outcomes.totals[s] < beyond ? 1 : 0;
        }
        return Arrays.copyOf(chosen, size);
    }
}
