package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.api.Severities;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/** Tries out other events for some obligors in drawn scenarios, a short block at a time. One thread uses it. */
final class EventTrials {
    /** A block's probabilities and multipliers are at most about this many numbers. */
    private static final int ROOM = 1 << 19;

    private static final int LONGEST_BLOCK = 64;
    private static final int SHORTEST_BLOCK = 4;

    final WrappedLosses.Scenario scenario;
    final int blockLength;
    /** As [cohort × events + event][scenario]; and the same by group, if losses move. */
    final double[][] probabilities;

    final double[][] multipliers;

    private final HeldPortfolio base;
    private final Obligors obligors;
    private final @Nullable MovingLosses moving;
    private final int events;
    private final RandomGenerator random;
    private double[][] factors = new double[0][];
    private Optional<Severities> severities;
    private int place;
    private double drawnTotal;

    EventTrials(WrappedLosses wrapped, HeldPortfolio base, RandomGenerator random) {
        this.base = base;
        this.random = random;
        scenario = wrapped.scenario();
        obligors = base.obligors().orElseThrow();
        moving = obligors.moving().orElse(null);
        events = obligors.events;
        severities = base.severities;
        int groups = moving == null ? 0 : moving.groups();
        blockLength = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, ROOM / events / (obligors.cohorts() + groups)));
        probabilities = new double[obligors.cohorts() * events][blockLength];
        multipliers = new double[groups * events][blockLength];
    }

    /** Gets ready for a block. A short one is filled up with the centre of the factors. */
    void startBlock(double[][] block) {
        factors =
                Arrays.stream(block).map(row -> Arrays.copyOf(row, blockLength)).toArray(double[][]::new);
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        for (int at = 0; at < probabilities.length; at++) {
            given.fill(obligors.modelCohort(at / events), at % events, probabilities[at]);
        }
        for (int at = 0; at < multipliers.length; at++) {
            ((MovingLosses.Block) given).fillMultipliers(at / events, at % events, multipliers[at]);
        }
    }

    void start(int next, RandomGenerator ofScenario, Losses drawn) {
        place = next;
        double[] point = Vectors.scenario(factors, place);
        severities = moving == null ? base.severities : moving.severities(point);
        scenario.start(point, ofScenario, drawn);
        drawnTotal = scenario.total();
    }

    /** Returns what the trials so far have added to the scenario's loss. */
    double change() {
        return scenario.total() - drawnTotal;
    }

    /** Returns the probability of an obligor's event, or of none. */
    double probability(int obligor, int event) {
        int first = obligors.cohort[obligor] * events;
        if (event != Losses.NO_EVENT) {
            return probabilities[first + event][place];
        }
        double none = 1;
        for (int any = 0; any < events; any++) {
            none -= probabilities[first + any][place];
        }
        return Math.max(0, none);
    }

    double probabilityOfCohort(int cohort, int event) {
        return probabilities[cohort * events + event][place];
    }

    /** Returns what a position of the base loses on average in an event of this scenario. */
    double meanLoss(int position, int event) {
        return obligors.model.loss(position, event) * multiplier(position, event);
    }

    /** Returns the same for a single obligor's only position. */
    double plainLoss(int obligor, int position, int event) {
        return obligors.loss[event][obligor] * multiplier(position, event);
    }

    /** Returns how many times its typical loss a position of the base loses in an event of this scenario. */
    double multiplier(int position, int event) {
        return moving == null ? 1 : multipliers[moving.group(position) * events + event][place];
    }

    /** Gives a single obligor an event, or none, with severities drawn afresh. */
    void force(int obligor, int event) {
        boolean drawn = obligors.variance(obligor, event) > 0;
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            int position = obligors.position(at);
            double loss = event == Losses.NO_EVENT ? 0 : meanLoss(position, event);
            if (drawn && loss != 0 && obligors.model.severityVariance(position) > 0) {
                loss *= severities.orElseThrow().severity(position, random);
            }
            scenario.set(position, event, loss);
        }
    }

    /** Makes a single obligor survive. If it had defaulted, it gets one of its other outcomes at random. */
    void forceSurvival(int obligor) {
        int position = obligors.position(obligors.start(obligor));
        if (events == 1) {
            force(obligor, Losses.NO_EVENT);
        } else if (scenario.baseEvent(position) == 0 || !base.model.statesEvents()) {
            double pick = random.nextDouble() * (1 - probability(obligor, 0));
            int event = 1;
            while (event < events && pick >= probability(obligor, event)) {
                pick -= probability(obligor, event++);
            }
            force(obligor, event < events ? event : Losses.NO_EVENT);
        }
    }

    /** Makes one member of a pool default, chosen at random, so that it may be one that already has. */
    void forceMember(int obligor) {
        int largest = obligors.start(obligor + 1) - obligors.start(obligor) == 1
                ? obligors.position(obligors.start(obligor))
                : obligors.largestPosition(obligor);
        if (random.nextDouble() * Math.abs(meanLoss(largest, 0)) >= Math.abs(scenario.baseLoss(largest))) {
            for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
                int position = obligors.position(at);
                scenario.set(
                        position, 0, scenario.baseLoss(position) + meanLoss(position, 0) / obligors.count[obligor]);
            }
        }
    }
}
