package org.tailshare.estimators.sampling.contributions;

import static org.tailshare.estimators.sampling.contributions.RankedScenarios.BLOCK;

import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tailshare.estimators.CohortInterpolation;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * The main term of each position's contribution, as if its obligor had survived in every scenario s: Σₛ
 * qₛ·p(Zₛ)·x·h(Lₛ + l) for each event. Here q is the scenario's probability, Z its factors and L its loss; p is the
 * event's probability, x the position's loss in it and l the obligor's; and h is the measure's weight as a
 * {@link StepFunction}.
 *
 * <p>With scenarios sorted by loss, a step of h takes those down to some rank, so one running sum for each cohort
 * serves all its positions.
 */
final class SurvivorSums {

    private final OwnEventIntegration own;
    private final Obligors obligors;
    private final List<StepFunction> weights;
    private final RandomGenerator random;
    private final double start;
    /** In decreasing order. */
    private final double[] losses;
    /** The scenarios' probabilities in the whole sample and in their batch; and if a weight is sloped, those times the loss. */
    private final double[][] probabilities;

    private final RankedScenarios scenarios;
    private final double[][] running;
    private final double[] chances = new double[BLOCK];
    private final OwnLossMeans means;

    /** As [event][rank], the probabilities of the cohort in hand, if {@link #means} needs them. */
    private final double[][] kept;

    /** The first half of the weights go with the whole sample's probabilities. */
    SurvivorSums(
            OwnEventIntegration own, List<StepFunction> weights, RankedScenarios scenarios, RandomGenerator random) {
        this.random = random;
        this.own = own;
        obligors = own.obligors;
        this.weights = weights;
        this.scenarios = scenarios;
        losses = scenarios.losses;
        double[][] halves = scenarios.probabilities;
        probabilities = weights.stream().anyMatch(StepFunction::isSloped)
                ? new double[][] {halves[0], halves[1], scenarios.timesLoss(0), scenarios.timesLoss(1)}
                : halves;
        start = weights.stream().mapToDouble(StepFunction::start).min().orElseThrow();
        running = new double[probabilities.length][halves[0].length + 1];
        means = new OwnLossMeans(own, weights);
        kept = new double[weights.stream().anyMatch(own::correctsInTheMean) ? obligors.events : 0][halves[0].length];
    }

    void addTo(double[][] contributions) {
        BitSet anchored = own.anchors.map(anchors -> anchors.covered).orElse(new BitSet());
        own.anchors.ifPresent(anchors -> anchors.sectors.forEach(sector -> addAnchored(sector, contributions)));
        for (int cohort = anchored.nextClearBit(0);
                cohort < obligors.cohorts();
                cohort = anchored.nextClearBit(cohort + 1)) {
            for (int event = 0; event < obligors.events; event++) {
                addEvent(cohort, event, contributions);
            }
            if (kept.length > 0) {
                means.sum(kept, probabilities[0], probabilities[1]);
                means.credit(cohort, contributions);
            }
        }
    }

    private void addEvent(int cohort, int event, double[][] contributions) {
        SortedEventLosses entries = own.sorted.get(event);
        int from = entries.starts[cohort];
        int to = entries.starts[cohort + 1];
        if (from == to) {
            return;
        }
        List<Integer> uncertain = own.withRandomSeverity.getOrDefault(cohort, List.of());
        double largest = entries.shifts[to - 1];
        for (int obligor : uncertain) {
            largest = own.isRandom(obligor, event) ? Math.max(largest, own.bound(obligor)) : largest;
        }
        int needed = scenarios.atLeast(start - largest);
        if (needed == 0) {
            return;
        }
        sum(obligors.modelCohort(cohort), event, needed);
        for (int row = 0; row < contributions.length; row++) {
            StepFunction steps = weights.get(row);
            double[] mass = running[2 * row / weights.size()];
            double[] moment = running[running.length - 2 + 2 * row / weights.size()];
            if (steps.start() == Double.NEGATIVE_INFINITY) {
                creditLine(
                        entries,
                        from,
                        to,
                        steps.intercept * mass[losses.length] + steps.slope * moment[losses.length],
                        steps.slope * mass[losses.length],
                        contributions[row]);
            }
            for (int step = 0; step < steps.edges.length; step++) {
                creditStep(entries, from, to, steps, step, mass, moment, contributions[row]);
            }
        }
        for (int obligor : uncertain) {
            if (own.isRandom(obligor, event)) {
                creditSeverity(obligor, event, (kind, rank) -> running[kind][rank], contributions);
            }
        }
    }

    private static void creditLine(
            SortedEventLosses entries, int from, int to, double level, double slope, double[] sums) {
        for (int at = from; at < to; at++) {
            sums[entries.positions[at]] += entries.amounts[at] * (level + slope * entries.shifts[at]);
        }
    }

    /** Does for one step and a whole cohort what {@link #meanWeight} does for one obligor. */
    private void creditStep(
            SortedEventLosses entries,
            int from,
            int to,
            StepFunction steps,
            int step,
            double[] mass,
            double[] moment,
            double[] sums) {
        double edge = steps.edges[step];
        double jump = steps.jumps[step];
        double bend = steps.bends[step];
        int rank = scenarios.atLeast(edge - entries.shifts[from]);
        for (int at = from; at < to; at++) {
            double least = edge - entries.shifts[at];
            while (rank < losses.length && losses[rank] >= least) {
                rank++;
            }
            sums[entries.positions[at]] +=
                    entries.amounts[at] * (jump * mass[rank] + bend * (moment[rank] - least * mass[rank]));
        }
    }

    /** Σ q·p over the scenarios above a rank, where q is one kind of the probabilities. */
    @FunctionalInterface
    private interface RunningSums {
        double above(int kind, int rank);
    }

    private void addAnchored(CohortInterpolation.Sector sector, double[][] contributions) {
        double[][][] sums = new double[probabilities.length][losses.length + 1][];
        double[] values = new double[sector.size()];
        double[][] squares = new double[2 * kept.length][values.length];
        for (double[][] kind : sums) {
            kind[0] = new double[values.length];
        }
        for (int s = 0; s < losses.length; s++) {
            if (s % BLOCK == 0) {
                scenarios.blocks.get(s / BLOCK).fill(obligors.modelCohort(sector.witness), 0, chances);
            }
            sector.probabilities(chances[s % BLOCK], values);
            for (int kind = 0; kind < sums.length; kind++) {
                sums[kind][s + 1] = Vectors.plus(sums[kind][s], probabilities[kind][s], values);
            }
            if (squares.length > 0) {
                Vectors.multiply(values, values);
                Vectors.addTo(squares[0], probabilities[0][s], values);
                Vectors.addTo(squares[1], probabilities[1][s], values);
            }
        }
        creditMembers(sector, sums, contributions);
        for (int member = 0; squares.length > 0 && member < sector.cohorts.length; member++) {
            means.products[0][0][0] = sector.at(member, squares[0]);
            means.products[1][0][0] = sector.at(member, squares[1]);
            means.credit(sector.cohorts[member], contributions);
        }
    }

    /** Whatever goes by position is a loop of its own, so that its cache misses overlap. */
    private void creditMembers(CohortInterpolation.Sector sector, double[][][] anchors, double[][] contributions) {
        int[] positions = sector.onlyPositions.clone();
        for (int member = 0; member < positions.length; member++) {
            positions[member] = own.obligorOf[Math.max(0, positions[member])] < 0 ? -1 : positions[member];
        }
        double[][] amounts = new double[contributions.length][positions.length];
        for (int member = 0; member < positions.length; member++) {
            int chosen = member;
            RunningSums sums = (kind, rank) -> sector.at(chosen, anchors[kind][rank]);
            if (positions[member] < 0) {
                credit(sector.cohorts[member], sums, contributions);
            }
            for (int row = 0; positions[member] >= 0 && row < amounts.length; row++) {
                amounts[row][member] = sector.onlyLosses[member] * meanWeight(row, sector.onlyLosses[member], sums);
            }
        }
        for (int row = 0; row < amounts.length; row++) {
            for (int member = 0; member < positions.length; member++) {
                contributions[row][Math.max(0, positions[member])] += amounts[row][member];
            }
        }
    }

    private void sum(int cohort, int event, int needed) {
        for (int from = 0; from < needed; from += BLOCK) {
            scenarios.blocks.get(from / BLOCK).fill(cohort, event, chances);
            if (kept.length > 0) {
                System.arraycopy(chances, 0, kept[event], from, BLOCK);
            }
            for (int kind = 0; kind < running.length; kind += 2) { // Two sums at once hide each other's latency.
                double[] whole = running[kind];
                double[] batch = running[kind + 1];
                double inWhole = whole[from];
                double inBatch = batch[from];
                for (int s = 0; s < BLOCK; s++) {
                    inWhole += probabilities[kind][from + s] * chances[s];
                    inBatch += probabilities[kind + 1][from + s] * chances[s];
                    whole[from + s + 1] = inWhole;
                    batch[from + s + 1] = inBatch;
                }
            }
        }
    }

    /** Credits an anchored cohort, whose only event is default. */
    private void credit(int cohort, RunningSums sums, double[][] contributions) {
        for (int obligor : obligors.byCohort.items(cohort)) {
            if (own.isIntegrated(obligor)) {
                for (int row = 0; row < contributions.length; row++) {
                    obligors.credit(obligor, 0, meanWeight(row, obligors.loss[0][obligor], sums), contributions[row]);
                }
                if (own.isRandom(obligor, 0)) {
                    creditSeverity(obligor, 0, sums, contributions);
                }
            }
        }
    }

    /** Returns Σ q·p·h(L + an obligor's loss). */
    private double meanWeight(int row, double loss, RunningSums sums) {
        StepFunction steps = weights.get(row);
        int half = 2 * row / weights.size();
        double amount = steps.start() > Double.NEGATIVE_INFINITY
                ? 0
                : (steps.intercept + steps.slope * loss) * sums.above(half, losses.length)
                        + (steps.slope == 0 ? 0 : steps.slope * sums.above(2 + half, losses.length));
        for (int step = 0, rank = 0; step < steps.edges.length; step++) {
            // Edges often lie a hair apart, and then take the same scenarios.
            boolean same = step > 0 && (rank == 0 || losses[rank - 1] >= steps.edges[step] - loss);
            rank = same ? rank : scenarios.atLeast(steps.edges[step] - loss);
            double mass = sums.above(half, rank);
            amount += steps.jumps[step] * mass
                    + (steps.bends[step] == 0
                            ? 0
                            : steps.bends[step] * (sums.above(2 + half, rank) - (steps.edges[step] - loss) * mass));
        }
        return amount;
    }

    /** Adds what a random severity changes, from fresh draws: the more, the more it can move the weight. */
    private void creditSeverity(int obligor, int event, RunningSums sums, double[][] contributions) {
        double[] atMean = new double[contributions.length];
        for (int row = 0; row < atMean.length; row++) {
            atMean[row] = meanWeight(row, obligors.loss[event][obligor], sums);
        }
        int draws = (int)
                Math.ceil(losses.length * Math.min(1, 2 * obligors.variance(obligor, event) / (own.scale * own.scale)));
        double[] severities = new double[obligors.start(obligor + 1) - obligors.start(obligor)];
        for (int draw = 0; draw < draws; draw++) {
            double loss = own.drawDefault(obligor, event, random, severities);
            for (int row = 0; row < atMean.length; row++) {
                double change = (meanWeight(row, loss, sums) - atMean[row]) / draws;
                for (int i = 0; i < severities.length; i++) {
                    int position = obligors.position(obligors.start(obligor) + i);
                    contributions[row][position] += change * severities[i] * obligors.model.loss(position, event);
                }
            }
        }
    }
}
