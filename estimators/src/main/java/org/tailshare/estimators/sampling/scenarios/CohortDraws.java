package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.CohortSampler;

/** Draws events rather than obligors, for any model with conditional losses whose own sampler does not. */
final class CohortDraws implements LossDraws {
    private static final int MOST_PROBABILITIES = 1 << 14;

    private final Obligors obligors;
    /** By cohort, the obligors that stand alone and those that are pools. */
    private final int[][] singles;

    private final int[][] pools;
    private final double[] chances;
    private double[][][] probabilities = new double[0][][];

    CohortDraws(Obligors obligors) {
        this.obligors = obligors;
        singles = members(obligor -> obligors.count[obligor] == 1);
        pools = members(obligor -> obligors.count[obligor] > 1);
        chances = new double[obligors.events];
    }

    /** Returns whether this is faster than the model's sampler, and can stand in for it. */
    static boolean suits(Obligors obligors) {
        return !obligors.model.samplerSkipsSurvivors()
                && obligors.cohorts() * obligors.events <= Math.min(MOST_PROBABILITIES, obligors.size() / 4)
                && IntStream.range(0, obligors.size()).allMatch(obligor -> obligors.lossVariance[obligor] == 0);
    }

    private int[][] members(IntPredicate kind) {
        return IntStream.range(0, obligors.cohorts())
                .mapToObj(cohort -> Arrays.stream(obligors.byCohort.items(cohort))
                        .filter(kind)
                        .toArray())
                .toArray(int[][]::new);
    }

    @Override
    public void start(double[][] factors, int scenarios) {
        probabilities = obligors.probabilities(factors, scenarios);
    }

    @Override
    public void draw(int place, RandomGenerator random, Losses losses) {
        CohortSampler.Sink strike =
                (obligor, event, times) -> strike(obligors, obligor, event, times / obligors.count[obligor], losses);
        for (int cohort = 0; cohort < singles.length; cohort++) {
            for (int event = 0; event < chances.length; event++) {
                chances[event] = probabilities[cohort][event][place];
            }
            int[] own = singles[cohort];
            CohortSampler.singles(
                    0,
                    own.length,
                    chances,
                    random,
                    (member, event, times) -> strike(obligors, own[member], event, 1, losses));
            for (int pool : pools[cohort]) {
                if (obligors.isGranular(pool)) {
                    IntStream.range(0, chances.length)
                            .forEach(event -> strike(obligors, pool, event, chances[event], losses));
                } else {
                    CohortSampler.pool(pool, obligors.count[pool], chances, random, strike);
                }
            }
        }
    }

    /** Adds the losses of an event that strikes a share of an obligor's members. */
    static void strike(Obligors obligors, int obligor, int event, double share, Losses losses) {
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            losses.add(obligors.position(at), share * obligors.model.loss(obligors.position(at), event));
        }
    }
}
