package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.api.Parts;
import org.tailshare.estimators.PartSums;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.distribution.MeasureWeights;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.RandomStream;

/**
 * One task of the second pass: draws again only the scenarios that carry weight, and hands them to the parts.
 *
 * <p>There are two weightings for each row: first the whole sample's, then those of the task's own batch.
 */
final class ReplayTask {
    private final ContributionPass pass;
    private final List<MeasureWeights> halves;
    private final int batch;
    private final int measures;
    private final ScenarioTotals outcomes;
    private final int[] indices;
    private final ScenarioGenerator.Simulator simulator;
    private final RandomStream random;
    private final RandomStream severities;
    private final RandomStream byScenario;
    private final double threshold;
    private final double ceiling;

    ReplayTask(ContributionPass pass, int task) {
        this.pass = pass;
        BatchSchedule schedule = pass.sample.schedule;
        batch = schedule.batch(task);
        halves = List.of(pass.weights.get(0), pass.weights.get(1 + batch));
        measures = pass.rows.size();
        outcomes = pass.sample.outcomes(task);
        indices = schedule.indices(task);
        simulator = pass.sample.generator.simulator(schedule, batch);
        random = new RandomStream(pass.design.options().seed(), -1 - batch);
        severities = new RandomStream(pass.design.options().seed(), -1 - BatchSchedule.BATCHES).moveTo(task);
        byScenario = new RandomStream(pass.design.options().seed(), -1000 - batch);
        threshold = Math.min(halves.get(0).threshold, halves.get(1).threshold);
        ceiling = Math.max(halves.get(0).ceiling, halves.get(1).ceiling);
    }

    /** Some of the task's scenarios, with their probabilities as [half][place] and their weights as [row][place]. */
    private final class Selection {
        final int[] numbers;
        final double[] losses;
        final double[][] probabilities;
        final double[][] weights;

        Selection(int[] chosen) {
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

        /** Writes a multiple of one scenario's probability and weight, for each row. */
        void copy(int place, double multiple, double[] chances, double[] full) {
            for (int row = 0; row < full.length; row++) {
                chances[row] = multiple * probabilities[row < measures ? 0 : 1][place];
                full[row] = multiple * weights[row][place];
            }
        }

        /** Parts that do not know their means get the body's weight too. */
        double[][] withBody() {
            return IntStream.range(0, weights.length)
                    .mapToObj(row -> Vectors.plus(weights[row], bodyWeight(row), probabilities[row / measures]))
                    .toArray(double[][]::new);
        }
    }

    private double bodyWeight(int row) {
        return pass.rows.get(row % measures).bodyWeight();
    }

    /**
     * Returns the task's sums by table, row and part, and last each row's gap: under the whole sample's weights, and under
     * its batch's.
     */
    double[][] run(List<Parts> parts, double[][] gapShares) {
        PartSums sums = new PartSums(parts, 2 * measures);
        double[] totals = new double[2 * measures];
        boolean plain = sums.wantsPositions() && !pass.integrates();
        double[][] positions = pass.integrates()
                ? integrated()
                : new double[2 * measures][plain ? pass.design.model().positions() : 0];
        forEachBlock(within(threshold, ceiling), block -> {
            Arrays.setAll(totals, row -> totals[row] + Vectors.dot(block.weights[row], block.losses));
            if (plain) {
                simulator.draw(
                        block.numbers,
                        factors -> {},
                        (place, ratio, losses) -> addLosses(losses, block.weights, place, positions));
            }
        });
        addScenarios(sums);
        double[] gaps = new double[2 * measures];
        for (int row = 0; row < totals.length; row++) {
            if (pass.integrates()) {
                gaps[row] = totals[row] - Arrays.stream(positions[row]).sum();
                reconcile(positions[row], gaps[row], gapShares[row % measures]);
            }
            if (bodyWeight(row) != 0) {
                double share = bodyWeight(row)
                        / (row < measures ? pass.sample.schedule.tasks() : pass.sample.schedule.chunks());
                sums.addMeans(row, share);
                totals[row] += share * pass.design.holding().mean().orElseThrow();
                if (pass.expectedLosses.isPresent()) {
                    Vectors.addTo(positions[row], share, pass.expectedLosses.get());
                }
            }
        }
        sums.addPositions(positions);
        sums.addTotals(totals);
        return IntStream.range(0, 2)
                .mapToObj(half -> Vectors.concatenate(
                        sums.flatten(half * measures, (half + 1) * measures),
                        Arrays.copyOfRange(gaps, half * measures, (half + 1) * measures)))
                .toArray(double[][]::new);
    }

    private void addScenarios(PartSums sums) {
        boolean body = IntStream.range(0, measures).anyMatch(row -> bodyWeight(row) != 0);
        Predicate<Parts> needsBody = table -> body && table.means().isEmpty();
        if (sums.wantsScenarios(needsBody)) {
            forEachBlock(
                    within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                    block -> sums.addScenarios(
                            needsBody,
                            simulator.factors(block.numbers),
                            block.withBody(),
                            () -> random.moveTo(block.numbers[0])));
        }
        if (sums.wantsScenarios(needsBody.negate())) {
            forEachBlock(
                    within(threshold, ceiling),
                    block -> sums.addScenarios(
                            needsBody.negate(),
                            simulator.factors(block.numbers),
                            block.weights,
                            () -> random.moveTo(block.numbers[0])));
        }
    }

    /** Makes the parts add up to the whole. Where the trial saw no contribution at all, this task's own give the shares. */
    private void reconcile(double[] contributions, double gap, double[] shares) {
        double[] used = Vectors.length(shares) > 0 ? shares : pass.gapShares(contributions);
        Vectors.addTo(contributions, gap, used);
    }

    /** Returns the positions' contributions with their own events integrated out, as [row][position]. */
    double[][] integrated() {
        double[][] positions = new double[2 * measures][pass.design.model().positions()];
        List<StepFunction> steps = IntStream.of(0, 1 + batch)
                .mapToObj(pass::steps)
                .flatMap(List::stream)
                .toList();
        pass.trials.ifPresent(plan -> addTrials(plan, steps, positions));
        pass.own.ifPresent(own -> own.unwrapped.ifPresentOrElse(
                unwrapped -> addUnwrapped(own, unwrapped, steps, positions),
                () -> addOwnEvents(own, steps, positions)));
        return positions;
    }

    private void addTrials(TrialPlan plan, List<StepFunction> steps, double[][] positions) {
        Selection all = new Selection(within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        double[] usual = IntStream.range(0, 2 * measures)
                .mapToDouble(row -> usualWeight(all.weights[pass.measureOf(row % measures)]))
                .toArray();
        TrialSums sums = new TrialSums(plan, steps, usual, severities, positions);
        sums.add(simulator, all.numbers, all.losses, all.probabilities, all.weights);
        sums.finish();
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
        int[] near = own.moves
                ? within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : within(
                        Math.min(
                                threshold,
                                steps.stream()
                                                .mapToDouble(StepFunction::start)
                                                .min()
                                                .orElseThrow()
                                        - own.reach),
                        Math.max(
                                ceiling,
                                steps.stream()
                                                .mapToDouble(StepFunction::end)
                                                .max()
                                                .orElseThrow()
                                        + (own.onlyRises ? 0 : own.reach)));
        Selection sorted = new Selection(byFallingLoss(near));
        correct(
                sorted,
                new EventCorrections(own, new WeightPieces(steps, own::correctsInTheMean), positions, severities));
        if (near.length > 0) {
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

    /** Returns the size of the weights that make up most of their sum. With none to go by, any change counts as large. */
    private static double usualWeight(double[] weights) {
        double sum = Arrays.stream(weights).map(Math::abs).sum();
        return sum > 0 ? Vectors.dot(weights, weights) / sum : 1e-100;
    }

    private int[] byFallingLoss(int[] chosen) {
        double[] keys = new double[chosen.length];
        Arrays.setAll(keys, place -> -outcomes.totals[chosen[place]]);
        int[] order = Vectors.order(keys);
        Arrays.setAll(order, rank -> chosen[order[rank]]);
        return order;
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

    private int[] within(double least, double beyond) {
        int[] chosen = new int[indices.length];
        int size = 0;
        for (int s = 0; s < indices.length; s++) {
            chosen[size] = s;
            size += outcomes.totals[s] >= least && outcomes.totals[s] < beyond ? 1 : 0;
        }
        return Arrays.copyOf(chosen, size);
    }

    private void forEachBlock(int[] chosen, Consumer<Selection> action) {
        for (int from = 0; from < chosen.length; from += BatchSchedule.BLOCK) {
            action.accept(new Selection(
                    Arrays.copyOfRange(chosen, from, Math.min(chosen.length, from + BatchSchedule.BLOCK))));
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
