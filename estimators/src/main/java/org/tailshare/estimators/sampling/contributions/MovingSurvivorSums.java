package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.sampling.contributions.MovingLossClasses.LossClass;
import org.tailshare.numerics.Vectors;

/**
 * The {@link SurvivorSums} of losses that move with the factors: Σₛ qₛ·pₛ·mₛ·x·h(Lₛ + l·Mₛ), where m multiplies the
 * position's loss x, and M its obligor's loss l.
 *
 * <p>With M between a and b, a step of h at e takes every scenario with L ≥ e − l·a, which one running sum serves for a
 * whole class. Only the few with L down to e − l·b are looked at one by one. One thread uses it.
 */
final class MovingSurvivorSums {
    /** Scenarios from which a cohort's losses usually reach no weight are taken once in so many times, and then count as often. */
    private static final int FAR_STRIDE = 16;

    /** So many multipliers of stand-ins are kept. */
    private static final int ROOM = 1 << 22;

    private final OwnEventIntegration own;
    private final RandomGenerator random;
    private final double start;
    private final List<StepFunction> weights;
    private final RankedScenarios scenarios;
    private final double[] losses;
    private final boolean anyBent;
    private final boolean anyLine;
    private final double[] block;

    /** The scenarios that are taken for the cohort in hand. The others count as if their PD were 0. */
    private int taken;

    /** By rank, for the class in hand: p, p·m and M; and the bounds on M. */
    private final double[] chances;

    private final double[] rates;
    private final double[] moves;
    private double leastMove;
    private double mostMove;

    /** As [half][rank], the sums above that rank of q·p·m; and for a weight that bends, of that times L and times M. */
    private final double[][] masses;

    private final double[][] lossMoments;
    private final double[][] moveMoments;

    /** By half, the sums over all ranks of q·p·m times L, times M, and times p·M. */
    private final double[][] lineMoments = new double[2][3];

    /** By group, the multipliers that a cohort's borrowers mix. */
    private final Map<Integer, double[]> kept = new HashMap<>();

    /** Likewise those of the stand-ins, which serve every cohort. */
    private final Map<Integer, double[]> ofStandIns = new HashMap<>();

    private MovingSurvivorSums(
            OwnEventIntegration own, List<StepFunction> weights, RankedScenarios scenarios, RandomGenerator random) {
        this.own = own;
        this.random = random;
        start = weights.stream().mapToDouble(StepFunction::start).min().orElseThrow();
        this.weights = weights;
        this.scenarios = scenarios;
        losses = scenarios.losses;
        block = new double[scenarios.blockLength];
        anyBent = weights.stream()
                .flatMapToDouble(steps -> Arrays.stream(steps.bends))
                .anyMatch(bend -> bend != 0);
        anyLine = weights.stream().anyMatch(steps -> steps.slope != 0);
        chances = new double[scenarios.probabilities[0].length];
        rates = new double[chances.length];
        moves = new double[chances.length];
        masses = new double[2][losses.length + 1];
        lossMoments = new double[2][losses.length + 1];
        moveMoments = new double[2][losses.length + 1];
    }

    /** The first half of the weights go with the whole sample's probabilities. */
    static void addTo(
            double[][] contributions,
            OwnEventIntegration own,
            List<StepFunction> weights,
            RankedScenarios scenarios,
            RandomGenerator random) {
        MovingLossClasses classes = own.classes.orElseThrow();
        List<List<LossClass>> summed = classes.standingIn.orElse(classes.own);
        MovingSurvivorSums sums = new MovingSurvivorSums(own, weights, scenarios, random);
        for (int cohort = 0; cohort < summed.size(); cohort++) {
            sums.addDifference(cohort, summed.get(cohort), List.of(), contributions);
        }
        classes.standingIn.flatMap(any -> scenarios.thinned(random)).ifPresent(few -> {
            MovingSurvivorSums missed = new MovingSurvivorSums(own, weights, few, random);
            for (int cohort = 0; cohort < summed.size(); cohort++) {
                missed.addDifference(cohort, classes.own.get(cohort), summed.get(cohort), contributions);
            }
        });
    }

    private void addDifference(
            int cohort, List<LossClass> added, List<LossClass> subtracted, double[][] contributions) {
        kept.clear();
        if (!added.isEmpty() && take(cohort)) {
            add(added, 1, contributions);
            add(subtracted, -1, contributions);
        }
    }

    /** Takes 1, or −1 to take the classes back. */
    private void add(List<LossClass> classes, double sign, double[][] contributions) {
        for (LossClass members : classes) {
            sum(members);
            for (int row = 0; row < contributions.length; row++) {
                credit(members, sign, weights.get(row), 2 * row / contributions.length, contributions[row]);
            }
        }
    }

    /** Fills in a cohort's PDs, and returns whether any scenario is taken. */
    private boolean take(int cohort) {
        int near = (scenarios.atLeast(start - own.usualSpans[cohort]) + block.length - 1) / block.length * block.length;
        boolean far = near < losses.length && random.nextDouble() * FAR_STRIDE < 1;
        taken = far ? losses.length : Math.min(near, losses.length);
        for (int from = 0; from < taken; from += block.length) {
            scenarios.blocks.get(from / block.length).fill(own.obligors.modelCohort(cohort), 0, block);
            System.arraycopy(block, 0, chances, from, block.length);
        }
        for (int s = near; s < taken; s++) {
            chances[s] *= FAR_STRIDE;
        }
        return taken > 0;
    }

    private double[] multipliers(int group, double[] all) {
        boolean hasRoom = (long) ofStandIns.size() * all.length < ROOM || ofStandIns.containsKey(group);
        if (!hasRoom || !own.classes.orElseThrow().isStandIn(group)) {
            return fill(group, taken, all);
        }
        System.arraycopy(
                ofStandIns.computeIfAbsent(group, any -> fill(group, losses.length, new double[all.length])),
                0,
                all,
                0,
                taken);
        return all;
    }

    private double[] fill(int group, int ranks, double[] all) {
        for (int from = 0; from < ranks; from += block.length) {
            ((MovingLosses.Block) scenarios.blocks.get(from / block.length)).fillMultipliers(group, 0, block);
            System.arraycopy(block, 0, all, from, block.length);
        }
        return all;
    }

    private double[] keptMultipliers(int group) {
        return kept.computeIfAbsent(group, any -> multipliers(group, new double[chances.length]));
    }

    private void sum(LossClass members) {
        if (members.mixed().length == 1) {
            sumMasses(multipliers(members.group(), moves));
        } else {
            Arrays.fill(moves, 0);
            for (int i = 0; i < members.mixed().length; i++) {
                Vectors.addTo(moves, members.shares()[i], keptMultipliers(members.mixed()[i]));
            }
            sumMasses(keptMultipliers(members.group()));
        }
        for (int half = 0; half < 2; half++) {
            if (anyLine) {
                sumLineMoments(scenarios.probabilities[half], lineMoments[half]);
            }
            if (anyBent) {
                sumBentMoments(scenarios.probabilities[half], lossMoments[half], moveMoments[half]);
            }
        }
    }

    private void sumMasses(double[] multipliers) {
        double[] ofWhole = scenarios.probabilities[0];
        double[] ofBatch = scenarios.probabilities[1];
        double[] whole = masses[0];
        double[] batch = masses[1];
        double inWhole = 0;
        double inBatch = 0;
        double least = moves[0];
        double most = moves[0];
        for (int s = 0; s < taken; s++) {
            double rate = chances[s] * multipliers[s];
            rates[s] = rate;
            inWhole += ofWhole[s] * rate;
            inBatch += ofBatch[s] * rate;
            whole[s + 1] = inWhole;
            batch[s + 1] = inBatch;
            least = moves[s] < least ? moves[s] : least;
            most = moves[s] > most ? moves[s] : most;
        }
        leastMove = least;
        mostMove = most;
    }

    private void sumLineMoments(double[] probabilities, double[] sums) {
        double timesLoss = 0;
        double timesMove = 0;
        double timesMean = 0;
        for (int s = 0; s < taken; s++) {
            double mass = probabilities[s] * rates[s];
            timesLoss += mass * losses[s];
            timesMove += mass * moves[s];
            timesMean += mass * moves[s] * chances[s];
        }
        sums[0] = timesLoss;
        sums[1] = timesMove;
        sums[2] = timesMean;
    }

    private void sumBentMoments(double[] probabilities, double[] timesLoss, double[] timesMove) {
        for (int s = 0; s < taken; s++) {
            timesLoss[s + 1] = timesLoss[s] + probabilities[s] * rates[s] * losses[s];
            timesMove[s + 1] = timesMove[s] + probabilities[s] * rates[s] * moves[s];
        }
    }

    private void credit(LossClass members, double sign, StepFunction steps, int half, double[] sums) {
        if (steps.start() == Double.NEGATIVE_INFINITY) {
            double[] moments = lineMoments[half];
            double level = steps.intercept * masses[half][taken] + steps.slope * moments[0];
            // As in OwnLossMeans, L holds the obligor's own loss, whose mean is p·l·M.
            double slope = steps.slope * (moments[1] - (own.correctsInTheMean(steps) ? moments[2] : 0));
            for (int i = 0; i < members.positions().length; i++) {
                sums[members.positions()[i]] += sign * members.amounts()[i] * (level + slope * members.sizes()[i]);
            }
        }
        for (int step = 0; step < steps.edges.length; step++) {
            creditStep(members, sign, steps.edges[step], steps.jumps[step], steps.bends[step], half, sums);
        }
    }

    private void creditStep(
            LossClass members, double sign, double edge, double jump, double bend, int half, double[] sums) {
        double[] sizes = members.sizes();
        double[] probabilities = scenarios.probabilities[half];
        int rank = Math.min(taken, scenarios.atLeast(edge - sizes[0] * (sizes[0] < 0 ? mostMove : leastMove)));
        for (int i = 0; i < sizes.length; i++) {
            double size = sizes[i];
            double surely = edge - size * (size < 0 ? mostMove : leastMove);
            double possibly = edge - size * (size < 0 ? leastMove : mostMove);
            while (rank < taken && losses[rank] >= surely) {
                rank++;
            }
            double mass = masses[half][rank];
            double excess = bend == 0 ? 0 : lossMoments[half][rank] + size * moveMoments[half][rank] - edge * mass;
            for (int s = rank; s < taken && losses[s] >= possibly; s++) {
                double beyond = losses[s] - (edge - size * moves[s]);
                double share = beyond >= 0 ? probabilities[s] * rates[s] : 0;
                mass += share;
                excess += share * beyond;
            }
            sums[members.positions()[i]] += sign * members.amounts()[i] * (jump * mass + bend * excess);
        }
    }
}
