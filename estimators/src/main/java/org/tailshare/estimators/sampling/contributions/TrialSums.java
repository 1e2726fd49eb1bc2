package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;

/**
 * One task's sums for a {@link TrialPlan}. Trying every event in every scenario would be too slow. So each position first gets
 * Σ q·p·x·h(L), with x its usual loss in the event and h the weight as a {@link StepFunction}; one such sum serves a cohort.
 * What a trial would add to that is sampled, by {@link TrialStrides}.
 * Every trial has some chance, so nothing is biased. One thread uses it.
 */
final class TrialSums {
    /** Asking for so many losses one by one is quicker than listing a scenario's. */
    private static final int FEW_AS_DRAWN = 100;

    private static final double ROUNDING = 1e-12;

    private final TrialPlan plan;
    private final EventTrials trials;
    private final WeightPieces weights;
    private final TrialStrides strides;
    private final double[][] contributions;
    private final int rows;
    private final int events;

    private final Losses losses = new Losses();

    /** What the trials add, by position and then row, so that one trial writes to one place. */
    private final double[] tried;

    /** By condition. */
    private final List<ColumnSums> columnSums;

    private final SourceGroupReach reach;

    /** As [row][place], for the block in hand: q·h(L). */
    private final double[][] blockWeights;

    /** For the scenario in hand: its place and loss; and by row its probability, and scratch space. */
    private int place;

    private double total;
    private double multipleOfDraws;
    private boolean hasWeight;
    private boolean anyMissed;
    private final double[] chances;
    private final double[] full;
    private final double[] conditioned;
    private final double[] changes;

    /** Takes for each row what a usual scenario adds to its sum of weights, in the whole sample. */
    TrialSums(
            TrialPlan plan,
            List<StepFunction> steps,
            double[] usual,
            RandomGenerator random,
            double[][] contributions) {
        this.plan = plan;

        this.contributions = contributions;
        trials = new EventTrials(plan.wrapped, plan.base, random);
        weights = new WeightPieces(steps, any -> false);
        strides = new TrialStrides(plan, steps, usual, random);
        rows = steps.size();

        events = plan.obligors.events;
        columnSums = plan.conditions.stream()
                .map(condition -> new ColumnSums(plan, condition, trials, rows))
                .toList();
        reach = new SourceGroupReach(trials.scenario);
        blockWeights = new double[rows][trials.blockLength];
        tried = new double[Math.multiplyExact(contributions[0].length, rows)];
        chances = new double[rows];
        full = new double[rows];
        conditioned = new double[rows];
        changes = new double[rows];
    }

    /** Adds some scenarios, given for how many each one's drawn losses stand; 0 if they are not needed. */
    void add(ScenarioGenerator.Simulator simulator, TaskScenarios.Selection scenarios, double[] ofDraws) {
        int[] numbers = scenarios.numbers;
        int[] chosen = new int[trials.blockLength];
        int[] multiples = new int[trials.blockLength];

        int size = 0;
        for (int scenario = 0; scenario < numbers.length; scenario++) {
            load(size, scenario, scenarios, ofDraws);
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
                        at -> load(at, chosen[at], scenarios, ofDraws));
                size = 0;
            }
        }
    }

    /** Takes a scenario in hand, at a place in the block. */
    private void load(int next, int scenario, TaskScenarios.Selection scenarios, double[] ofDraws) {
        place = next;
        total = scenarios.losses[scenario];
        multipleOfDraws = ofDraws[scenario];
        int piece = weights.piece(total);
        anyMissed = false;
        hasWeight = false;
        for (int row = 0; row < rows; row++) {
            chances[row] = scenarios.probabilities[2 * row / rows][scenario];
            full[row] = scenarios.weights[row][scenario];
            blockWeights[row][place] = chances[row] * weights.at(row, piece, total);
            anyMissed |= Math.abs(full[row] - blockWeights[row][place]) > ROUNDING * Math.abs(full[row]);
            hasWeight |= full[row] != 0 || blockWeights[row][place] != 0;
        }
    }

    private boolean needsItsDraws() {
        return multipleOfDraws > 0 && (anyMissed || (hasWeight && plan.asDrawn.length > 0));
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
                        if (needsItsDraws()) {
                            addAsDrawn();
                        }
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

    /** Adds the positions that are not integrated, and for the others what h misses of the true weight. */
    private void addAsDrawn() {
        losses.clear();
        if (anyMissed || plan.asDrawn.length > FEW_AS_DRAWN) {
            trials.scenario.addTo(losses);
        } else {
            for (int position : plan.asDrawn) {
                losses.add(position, trials.scenario.loss(position));
            }
        }
        for (int entry = 0; entry < losses.size(); entry++) {
            int position = losses.position(entry);
            if (plan.withoutTrials.get(position)) {
                continue;
            }
            boolean integrated = plan.integrated.get(position);
            for (int row = 0; row < rows && (anyMissed || !integrated); row++) {
                contributions[row][position] += multipleOfDraws
                        * losses.amount(entry)
                        * (integrated ? full[row] - blockWeights[row][place] : full[row]);
            }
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
        TrialStrata strata = condition.strata;
        for (int stratum = 0; stratum < strata.spans.length; stratum++) {
            int stride = strides.ofStratum(strata, stratum, loss, chances[0], multiple);
            for (int at = strides.first(stride); at < strata.items[stratum].length; at += stride) {
                tryOnce(
                        condition.ungrouped[strata.items[stratum][at]],
                        state,
                        weight * stride,
                        multiple * stride,
                        loss,
                        piece);
            }
        }
        for (SourceGroup group : condition.groups) {
            tryGroup(group, multiple, piece);
        }
        trials.scenario.undo(mark);
    }

    /** A group has no condition. */
    private void tryGroup(SourceGroup group, int multiple, int piece) {
        for (int stratum = 0; stratum < group.strata.length; stratum++) {
            TrialTerm[] terms = group.strata[stratum];
            double up = group.isIdle ? 0 : reach.of(group, stratum);
            double down = group.onlyRises ? 0 : -up;
            int stride = strides.ofSources(
                    terms.length,
                    total + Math.min(0, Math.min(up, down)),
                    total + Math.max(0, Math.max(up, down)),
                    chances[0],
                    multiple);
            for (int at = strides.first(stride); at < terms.length; at += stride) {
                tryOnce(terms[at], 0, multiple * stride, multiple * stride, total, piece);
            }
        }
    }

    private void tryOnce(TrialTerm term, int state, double weight, int multiple, double before, int piece) {
        if (term.isSteady) {
            strides.count(term.cost, multiple);
        }
        if (term.plainPosition >= 0) {
            tryPlainTerm(term, weight, before, piece);
        } else {
            tryTerm(term, state, weight, piece);
        }
    }

    /** Most terms are plain, and unless a rule reads one, its event need not even be put into the scenario. */
    private void tryPlainTerm(TrialTerm term, double weight, double before, int nearbyPiece) {
        for (int event = 0; event < events; event++) {
            double own = trials.plainLoss(term, event);
            if (own == 0) {
                continue;
            }
            double loss = before + (own - trials.scenario.baseLoss(term.plainPosition));
            if (term.isRead) {
                int mark = trials.scenario.mark();
                trials.scenario.set(term.plainPosition, event, own);
                loss = total + trials.change();
                trials.scenario.undo(mark);
            }
            int piece = weights.piece(loss, nearbyPiece);
            if (piece != nearbyPiece || !weights.isFlat(piece)) {
                double amount = weight * own * trials.probabilities[term.cohort * events + event][place];
                for (int row = 0, at = term.positions[0] * rows; row < rows; row++) {
                    tried[at + row] += amount * (chances[row] * weights.at(row, piece, loss) - conditioned[row]);
                }
            }
        }
    }

    private void tryTerm(TrialTerm term, int state, double weight, int nearbyPiece) {
        int mark = trials.scenario.mark();
        for (int event = term.firstEvent; event < events; event++) {
            int stride = event == Losses.NO_EVENT && term.isSteady ? strides.ofCalm() : 1;
            double probability = stride * weight * trials.probability(term.obligor, event);
            if (probability == 0 || strides.first(stride) > 0) {
                continue;
            }
            term.force(trials, event);
            double loss = total + trials.change();
            int piece = weights.piece(loss, nearbyPiece);
            boolean addsNothing = term.isUnchanged() && piece == nearbyPiece && weights.isFlat(piece);
            for (int member = 0; member < term.positions.length && !addsNothing; member++) {
                double own = term.loss(trials, member);
                double usual = term.share(member, state, event) * term.lossInBase(trials, member);
                for (int row = 0, at = term.positions[member] * rows; row < rows; row++) {
                    tried[at + row] += probability
                            * (own * chances[row] * weights.at(row, piece, loss) - usual * conditioned[row]);
                }
            }
            trials.scenario.undo(mark);
        }
    }

    /** Gives each position what its trials added, and its part of the columns' sums. */
    void finish() {
        for (int at = 0; at < tried.length; at++) {
            contributions[at % rows][at / rows] += tried[at];
        }
        columnSums.forEach(sums -> sums.credit(contributions));
    }
}
