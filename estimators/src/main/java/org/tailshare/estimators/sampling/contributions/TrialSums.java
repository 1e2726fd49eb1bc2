package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;

/**
 * One task's sums for a {@link TrialPlan}. Trying every event in every scenario would be too slow. So each position first gets
 * Σ q·p·x·h(L), with x its usual loss in the event and h the weight as a {@link StepFunction}; one such sum serves a cohort.
 * What a trial would add to that is sampled, by {@link TrialStrides}.
 * Every trial has some chance, so nothing is biased. One thread uses it.
 */
final class TrialSums {
    private static final double ROUNDING = 1e-12;

    private final TrialPlan plan;
    private final EventTrials trials;
    private final WeightPieces weights;
    private final TrialStrides strides;
    private final DrawnLosses drawnLosses;
    private final TermTrials terms;
    private final GroupTrials groups;
    private final int rows;

    /** By condition. */
    private final List<ColumnSums> columnSums;

    /** As [row][place], for the block in hand: q·h(L). */
    private final double[][] blockWeights;

    /** For the scenario in hand: its place and loss; and by row its probability, and scratch space. */
    private int place;

    private double total;

    private boolean hasWeight;
    private boolean anyMissed;
    private final double[] chances;
    private final double[] full;
    private final double[] missed;
    private final double[] conditioned;
    private final double[] changes;

    /** Takes for each row what a usual scenario adds to its sum of weights, in the whole sample. */
    TrialSums(
            TrialPlan plan, List<StepFunction> steps, double[] usual, RandomGenerator random, DrawnLosses drawnLosses) {
        this.plan = plan;
        this.drawnLosses = drawnLosses;
        trials = new EventTrials(plan.wrapped, plan.base, random);
        weights = new WeightPieces(steps, any -> false);
        strides = new TrialStrides(plan, steps, usual, random);
        rows = steps.size();

        columnSums = plan.conditions.stream()
                .map(condition -> new ColumnSums(plan, condition, trials, rows))
                .toList();

        blockWeights = new double[rows][trials.blockLength];

        chances = new double[rows];
        full = new double[rows];
        conditioned = new double[rows];
        missed = new double[rows];
        changes = new double[rows];
        terms = new TermTrials(plan, trials, weights, strides, chances, conditioned);
        groups = new GroupTrials(trials, terms, strides);
    }

    void add(ScenarioGenerator.Simulator simulator, TaskScenarios.Selection scenarios) {
        int[] numbers = scenarios.numbers;
        int[] chosen = new int[trials.blockLength];
        int[] multiples = new int[trials.blockLength];

        int size = 0;
        for (int scenario = 0; scenario < numbers.length; scenario++) {
            load(size, scenario, scenarios);
            strides.spreadOver(scenario + trials.blockLength);
            int stride = strides.ofScenario(total, chances[0]);
            chosen[size] = scenario;
            multiples[size] = strides.first(stride) == 0 ? stride : 0;
            size += multiples[size] > 0 || hasWeight ? 1 : 0;
            if (size == chosen.length || (size > 0 && scenario + 1 == numbers.length)) {
                addBlock(
                        simulator,
                        Arrays.stream(chosen, 0, size).map(at -> numbers[at]).toArray(),
                        multiples,
                        at -> load(at, chosen[at], scenarios));
                size = 0;
            }
        }
    }

    /** Takes a scenario in hand, at a place in the block. */
    private void load(int next, int scenario, TaskScenarios.Selection scenarios) {
        place = next;
        total = scenarios.losses[scenario];

        int piece = weights.piece(total);
        anyMissed = false;
        hasWeight = false;
        for (int row = 0; row < rows; row++) {
            chances[row] = scenarios.probabilities[2 * row / rows][scenario];
            full[row] = scenarios.weights[row][scenario];
            blockWeights[row][place] = chances[row] * weights.at(row, piece, total);
            missed[row] = full[row] - blockWeights[row][place];
            anyMissed |= Math.abs(missed[row]) > ROUNDING * Math.abs(full[row]);
            hasWeight |= full[row] != 0 || blockWeights[row][place] != 0;
        }
    }

    private boolean needsItsDraws() {
        return anyMissed || (hasWeight && drawnLosses.anyUnwatched());
    }

    /** Takes for each scenario the number that its trials stand for, or 0 if it has none. */
    private void addBlock(ScenarioGenerator.Simulator simulator, int[] numbers, int[] multiples, IntConsumer load) {
        trials.startBlock(simulator.factors(numbers));
        int[] drawn = IntStream.range(0, numbers.length)
                .filter(at -> {
                    load.accept(at);
                    return multiples[at] > 0 || needsItsDraws();
                })
                .toArray();
        if (drawn.length > 0) {
            simulator.drawBase(
                    Arrays.stream(drawn).map(at -> numbers[at]).toArray(), factors -> {}, (next, ofScenario, base) -> {
                        load.accept(drawn[next]);
                        trials.start(place, ofScenario, base);

                        addAsDrawn();
                        if (multiples[place] > 0) {
                            tryConditions(multiples[place]);
                        }
                    });
        }
        Arrays.stream(blockWeights).forEach(row -> Arrays.fill(row, numbers.length, row.length, 0));
        int[] weightedRows = ColumnSums.weightedRows(blockWeights);
        double[] scratch = new double[trials.blockLength];
        columnSums.forEach(sums -> sums.addBlock(blockWeights, weightedRows, scratch));
    }

    private void addAsDrawn() {
        if (hasWeight) {
            drawnLosses.addUnwatched(trials.scenario, full);
        }
        if (anyMissed) {
            drawnLosses.addMissed(trials.scenario, missed);
        }
    }

    private void tryConditions(int multiple) {
        TrialStrata strata = plan.conditionStrata;
        for (int stratum = 0; stratum < strata.spans.length; stratum++) {
            int stride = strides.ofStratum(strata, stratum, total, chances[0], multiple);
            for (int at = strides.first(stride); at < strata.items[stratum].length; at += stride) {
                if (Double.isFinite(strata.spans[stratum])) {
                    strides.count(plan.conditions.get(strata.items[stratum][at]).cost, multiple * stride);
                }
                tryCondition(strata.items[stratum][at], multiple * stride);
            }
        }
    }

    private void tryCondition(int number, int multiple) {
        TrialCondition condition = plan.conditions.get(number);
        for (int state = 0; state < condition.states(); state++) {
            int stride = condition.isIdle(state) ? strides.ofIdle(multiple) : 1;
            if (strides.first(stride) == 0) {
                tryState(number, state, multiple * stride);
            }
        }
    }

    private void tryState(int number, int state, int multiple) {
        TrialCondition condition = plan.conditions.get(number);
        double weight = multiple * condition.probability(trials, state, place);
        if (weight == 0) {
            return;
        }
        int mark = trials.scenario.mark();
        condition.force(trials, state);
        double loss = total + trials.change();
        int piece = weights.piece(loss);
        boolean moved = false;
        for (int row = 0; row < rows; row++) {
            conditioned[row] = chances[row] * weights.at(row, piece, loss);
            changes[row] = weight * (conditioned[row] - blockWeights[row][place]);
            moved |= changes[row] != 0;
        }
        if (moved) {
            columnSums.get(number).correct(state, place, changes);
        }
        terms.start(total, loss, piece);
        TrialStrata strata = condition.strata;
        for (int stratum = 0; stratum < strata.spans.length; stratum++) {
            int stride = strides.ofStratum(strata, stratum, loss, chances[0], multiple);
            for (int at = strides.first(stride); at < strata.items[stratum].length; at += stride) {
                terms.tryCounted(
                        condition.ungrouped[strata.items[stratum][at]], state, weight * stride, multiple * stride);
            }
        }
        for (SourceGroup group : condition.groups) {
            groups.tryGroup(group, total, chances[0], multiple);
        }
        trials.scenario.undo(mark);
    }

    /** Gives each position what its trials added, and its part of the columns' sums, in contributions as [row][position]. */
    void credit(double[][] contributions) {
        terms.credit(contributions);
        columnSums.forEach(sums -> sums.credit(contributions));
    }
}
