package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.estimators.sampling.contributions.TaskScenarios.Selection;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/** Integrates the obligors' own events out of one task's contributions, in whichever ways the pass has planned. */
final class TaskIntegration {
    private final ContributionPass pass;
    private final TaskScenarios scenarios;
    private final ScenarioGenerator.Simulator simulator;
    private final int measures;
    private final RandomStream severities;
    private final RandomStream byScenario;

    TaskIntegration(ContributionPass pass, TaskScenarios scenarios) {
        this.pass = pass;
        this.scenarios = scenarios;
        simulator = scenarios.simulator;
        measures = pass.rows.forms().size();
        severities = new RandomStream(pass.design.options().seed(), -1 - BatchSchedule.BATCHES)
                .moveTo(pass.sample.schedule.key(scenarios.task));
        byScenario = new RandomStream(pass.design.options().seed(), -1000 - scenarios.batch);
    }

    /** Returns the positions' contributions as [row][position]. */
    double[][] contributions() {
        double[][] positions = new double[2 * measures][pass.design.model().positions()];
        List<StepFunction> steps = scenarios.steps();
        pass.trials.ifPresent(plan -> addTrials(plan, steps, positions));
        pass.own.ifPresent(own -> own.unwrapped.ifPresentOrElse(
                unwrapped -> addUnwrapped(own, unwrapped, steps, positions),
                () -> addOwnEvents(own, steps, positions)));
        return positions;
    }

    private void addTrials(TrialPlan plan, List<StepFunction> steps, double[][] positions) {
        Selection all = scenarios.all();
        double[] usual = IntStream.range(0, 2 * measures)
                .map(row -> pass.rows.measureOf(row % measures))
                .mapToDouble(measure -> pass.slack.applyAsDouble(measure) * usualWeight(all.weights[measure]))
                .toArray();
        DrawnLosses drawn = new DrawnLosses(plan, pass.sample.watched, positions);
        drawn.addWatched(scenarios::watched, all.weights);
        TrialSums sums = new TrialSums(plan, steps, usual, severities, drawn);
        sums.add(simulator, all);
        sums.credit(positions);
    }

    private void addUnwrapped(
            OwnEventIntegration own, UnwrappedObligors unwrapped, List<StepFunction> steps, double[][] positions) {
        double[][] inBase = new double[positions.length][own.obligorOf.length];
        addOwnEvents(own, steps, inBase);
        for (int row = 0; row < inBase.length; row++) {
            for (int position = 0; position < own.obligorOf.length; position++) {
                if (own.obligorOf[position] >= 0) {
                    positions[row][unwrapped.position(position)] = inBase[row][position];
                }
            }
        }
    }

    private void addOwnEvents(OwnEventIntegration own, List<StepFunction> steps, double[][] positions) {
        Selection sorted = own.moves
                ? scenarios.byFallingLoss(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : withinReach(own, steps);
        correct(
                sorted,
                new EventCorrections(own, new WeightPieces(steps, own::correctsInTheMean), positions, severities));
        if (sorted.numbers.length > 0) {
            RankedScenarios ranked = new RankedScenarios(
                    sorted.numbers,
                    sorted.losses,
                    sorted.probabilities,
                    numbers -> own.obligors.model.given(simulator.factors(numbers)));
            if (own.moves) {
                MovingSurvivorSums.addTo(positions, own, steps, ranked, severities);
            } else {
                new SurvivorSums(own, steps, ranked, severities).addTo(positions);
            }
        }
    }

    /** Returns the scenarios that have weight, or would have with one more event. */
    private Selection withinReach(OwnEventIntegration own, List<StepFunction> steps) {
        double start = steps.stream().mapToDouble(StepFunction::start).min().orElseThrow();
        double end = steps.stream().mapToDouble(StepFunction::end).max().orElseThrow();
        return scenarios.byFallingLoss(
                Math.min(scenarios.threshold, start - own.reach),
                Math.max(scenarios.ceiling, end + (own.onlyRises ? 0 : own.reach)));
    }

    /** Returns the size of the weights that make up most of their sum. With none to go by, any change counts as large. */
    private static double usualWeight(double[] weights) {
        double sum = Arrays.stream(weights).map(Math::abs).sum();
        return sum > 0 ? Vectors.dot(weights, weights) / sum : 1e-100;
    }

    /** Draws again the scenarios that need corrections, or a random share of them. */
    private void correct(Selection near, EventCorrections corrections) {
        double[] chances = new double[2 * measures];
        double[] full = new double[2 * measures];
        int[] places = new int[BatchSchedule.BLOCK];
        double[] multiples = new double[BatchSchedule.BLOCK];
        for (int next = 0; next < near.numbers.length; ) {
            int size = 0;
            for (; next < near.numbers.length && size < places.length; next++) {
                near.copy(next, 1, chances, full);
                double needed = corrections.needed(near.losses[next], chances, full);
                if (needed == 1 || (needed > 0 && lottery(near.numbers[next]) < needed)) {
                    places[size] = next;
                    multiples[size++] = 1 / needed;
                }
            }
            int[] numbers = new int[size];
            Arrays.setAll(numbers, place -> near.numbers[places[place]]);
            if (size > 0) {
                simulator.drawEvents(
                        numbers, factors -> corrections.start(factors, numbers.length), (place, ofScenario, losses) -> {
                            near.copy(places[place], multiples[place], chances, full);
                            corrections.add(place, near.losses[places[place]], losses, chances, full);
                        });
                corrections.finish();
            }
        }
    }

    /** Books that share their scenarios correct the same ones, so that this noise cancels between them too. */
    private double lottery(int scenario) {
        return (pass.sample.generator.isShared() ? byScenario.moveTo(scenario) : severities).nextDouble();
    }
}
