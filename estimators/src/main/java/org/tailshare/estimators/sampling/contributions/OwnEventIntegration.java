package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Severities;
import org.tailshare.estimators.CohortInterpolation;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;

/**
 * Integrates each obligor's own events out of its contribution, which gives a small safe loan as good a figure as a large
 * one.
 *
 * <p>Given the factors, an obligor is independent of the others' loss L′. So E[X·w(L)] is the mean of Σ p·x·w(L′ + l) over
 * its events, each with probability p, the obligor's loss l and the position's x. {@link SurvivorSums} sums that as if
 * L′ were L, and {@link EventCorrections} corrects it for the obligors that were struck. A random severity is drawn afresh.
 */
final class OwnEventIntegration {
    /** With fewer obligors a scenario is too cheap to be worth skipping. */
    private static final int MANY_OBLIGORS = 1000;

    private static final double LEAST_CORRECTED = 1.0 / 16;

    final Obligors obligors;
    /** Under a wrapping model the positions here are the base's, and {@link TrialPlan} sees to all but these obligors'. */
    final Optional<UnwrappedObligors> unwrapped;

    final Optional<Severities> severities;
    final Optional<CohortInterpolation> anchors;
    /** By position, its obligor if it is integrated out, else −1. */
    final int[] obligorOf;
    /** By position, how far its obligor's events can move the weight's argument. */
    final float[] span;
    /** How far below the weights' start a scenario can still matter. */
    final double reach;
    /** The largest span; infinite if {@link EventCorrections} must add some positions as they are drawn. */
    final double largestSpan;
    /** Whether each correction compares the weight at a scenario's loss with one at a higher loss. */
    final boolean onlyRises;

    /**
     * The share of the scenarios that is corrected, at random, each for all that it stands for. A correction has about
     * p·size / scale times the variance of the rest of a contribution, so this adds at most 2p times that.
     */
    final double correctedShare;

    /** The distance in money over which the weights' expectation changes. */
    final double scale;

    /** By event, the losses of the obligors that are integrated out and have no anchors. */
    final List<SortedEventLosses> sorted;

    /** The obligors among those that have a random severity, by cohort. */
    final Map<Integer, List<Integer>> withRandomSeverity;

    /** Whether losses move with the factors. Nothing then bounds them, so the spans and the reach are only usual ones. */
    final boolean moves;

    /** If they do, the classes of each cohort, and its largest span. */
    final Optional<MovingLossClasses> classes;

    final double[] usualSpans;

    private final boolean anyUnknownSeverity;

    private OwnEventIntegration(
            ScenarioGenerator generator, BatchSchedule schedule, Obligors obligors, TailScale tail) {
        this.obligors = obligors;
        HeldPortfolio base = generator.holding.base();
        unwrapped =
                generator.holding.wrapped.map(wrapped -> new UnwrappedObligors(generator.holding, wrapped, obligors));
        severities = base.severities;
        moves = base.moves();
        anchors = moves ? Optional.empty() : base.anchors();
        obligorOf = new int[obligors.portfolioSize];
        span = new float[obligors.portfolioSize];
        Arrays.fill(obligorOf, -1);
        BitSet forced = TailScale.oftenForced(generator.proposal, obligors);
        usualSpans = new double[moves ? obligors.cohorts() : 0];
        double farthest = 0;
        double largest = 0;

        double largestSize = 0;
        boolean rises = true;
        for (int obligor = 0; obligor < obligors.size(); obligor++) {
            if (unwrapped.isPresent() && !unwrapped.get().includes(obligor)) {
                continue;
            }
            boolean simple = obligors.events == 1 && obligors.isDiscrete(obligor);
            boolean unknown = obligors.lossVariance[obligor] > 0 && severities.isEmpty();
            if (forced.get(obligor)
                    || !(simple || (obligors.count[obligor] == 1 && (obligors.events == 1 || !unknown)))) {
                largest = unwrapped.isPresent() ? largest : Double.POSITIVE_INFINITY;
                continue;
            }
            largestSize = Math.max(largestSize, obligors.sizeWithDeviation(obligor));
            double own =
                    moves ? 2 * gross(obligor) : obligors.isDiscrete(obligor) ? range(obligor) : 2 * bound(obligor);
            if (moves) {
                usualSpans[obligors.cohort[obligor]] = Math.max(usualSpans[obligors.cohort[obligor]], own);
            }
            farthest = Math.max(farthest, own);
            rises &= simple && obligors.loss[0][obligor] >= 0 && !(moves && gross(obligor) > obligors.loss[0][obligor]);

            largest = unknown ? Double.POSITIVE_INFINITY : Math.max(largest, own);
            for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
                obligorOf[obligors.position(at)] = obligor;
                span[obligors.position(at)] = moves ? Float.POSITIVE_INFINITY : Math.nextUp((float) own);
            }
        }
        reach = farthest;
        largestSpan = largest;
        scale = tail.scale;
        onlyRises = rises;
        anyUnknownSeverity =
                severities.isEmpty() && Arrays.stream(obligors.lossVariance).anyMatch(variance -> variance > 0);
        BitSet anchored = anchors.map(known -> known.covered).orElseGet(BitSet::new);
        IntPredicate listed = obligor -> !anchored.get(obligors.cohort[obligor]) && isIntegrated(obligor);
        sorted = IntStream.range(0, obligors.events)
                .mapToObj(event -> new SortedEventLosses(obligors, event, listed))
                .toList();
        withRandomSeverity = IntStream.range(0, obligors.size())
                .filter(obligor -> isRandom(obligor, 0) && listed.test(obligor))
                .boxed()
                .collect(Collectors.groupingBy(obligor -> obligors.cohort[obligor]));
        classes = moves
                ? Optional.of(new MovingLossClasses(
                        obligors,
                        sorted.get(0),
                        generator
                                .simulator(schedule, 0)
                                .factors(IntStream.range(0, StandInGroups.SCENARIOS)
                                        .toArray())))
                : Optional.empty();
        correctedShare = obligors.size() < MANY_OBLIGORS || Double.isInfinite(largest) || !(largestSize < 2 * scale)
                ? 1
                : Math.max(LEAST_CORRECTED, largestSize / (2 * scale));
    }

    /** Returns nothing if the model shows no obligor whose events can be integrated out without trials. */
    static Optional<OwnEventIntegration> of(ScenarioGenerator generator, BatchSchedule schedule, TailScale tail) {
        HeldPortfolio base = generator.holding.base();
        return base.obligors()
                .filter(any -> !base.needsTrials())
                .map(obligors -> new OwnEventIntegration(generator, schedule, obligors, tail))
                .filter(own -> own.reach > 0);
    }

    /** Returns a single obligor's loss in default with its hedges counted as losses, since they may move apart. */
    private double gross(int obligor) {
        double gross = 0;
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            gross += Math.abs(obligors.model.loss(obligors.position(at), 0));
        }
        return gross;
    }

    /** Returns how far apart the losses of an obligor's outcomes lie. */
    private double range(int obligor) {
        double least = 0;
        double most = 0;
        for (double[] losses : obligors.loss) {
            least = Math.min(least, losses[obligor]);
            most = Math.max(most, losses[obligor]);
        }
        return most - least;
    }

    /** Returns a size that an obligor's loss exceeds with no chance worth counting. */
    double bound(int obligor) {
        double bound = obligors.size(obligor);
        for (int at = obligors.start(obligor);
                at < obligors.start(obligor + 1) && obligors.lossVariance[obligor] > 0;
                at++) {
            double variance = obligors.model.severityVariance(obligors.position(at));
            bound += Math.abs(obligors.model.loss(obligors.position(at), 0)) * 12 * (Math.sqrt(variance) + variance);
        }
        return bound;
    }

    boolean isIntegrated(int obligor) {
        return obligorOf[obligors.position(obligors.start(obligor))] >= 0;
    }

    /** Returns whether {@link OwnLossMeans} corrects a weight, so that {@link EventCorrections} does not. */
    boolean correctsInTheMean(StepFunction weight) {
        return weight.isLine() && !anyUnknownSeverity;
    }

    /** Returns whether an obligor's loss in an event is drawn afresh. */
    boolean isRandom(int obligor, int event) {
        return severities.isPresent() && obligors.variance(obligor, event) > 0;
    }

    /** Draws the severity of each of a single obligor's positions, and returns the obligor's loss in a default. */
    double drawDefault(int obligor, int event, RandomGenerator random, double[] drawn) {
        double loss = 0;
        for (int i = 0; i < drawn.length; i++) {
            int position = obligors.position(obligors.start(obligor) + i);
            drawn[i] = obligors.model.severityVariance(position) == 0
                    ? 1
                    : severities.orElseThrow().severity(position, random);
            loss += drawn[i] * obligors.model.loss(position, event);
        }
        return loss;
    }
}
