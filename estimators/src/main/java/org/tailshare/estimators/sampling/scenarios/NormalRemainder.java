package org.tailshare.estimators.sampling.scenarios;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.estimators.CohortMoments;
import org.tailshare.estimators.ConditionalMoments;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.InterpolatedMoments;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * The loss of all but some names of a large book, taken as normal given the factors, with its true mean and variance.
 *
 * <p>The factors smooth the loss over a tail scale s. By Lindeberg's argument, a rest of deviation σ whose largest loss
 * is l then moves a tail probability by a share of about l·σ² / 6s³ at most.
 *
 * @param position a position of the rest, on which its whole loss is booked
 */
record NormalRemainder(Obligors obligors, ConditionalMoments moments, int position) {
    private static final int FEWEST_FOR_PILOTS = 5000;
    private static final int FEWEST_FOR_RESULTS = 100_000;
    private static final int MOST_COHORTS_IN_PILOTS = 1 << 15;
    private static final int MOST_COHORTS_IN_RESULTS = 50_000;
    /** Drawing this many obligors takes longer than one conditional probability. */
    private static final int OBLIGORS_TO_A_PROBABILITY = 3;
    /** The bounds on l / s and σ / s, which hold that share to 0.05%. */
    private static final double LARGEST_LOSS = 0.05;

    private static final double LARGEST_DEVIATION = 0.25;
    /** The normal scores along the axis at which the bounds must hold, each followed by a point just beyond. */
    private static final double[] SCORES = {1, 1.1, 2, 2.1, 3, 3.1, 4, 4.1, 5, 5.1};

    /** Returns a rough rest if that is quicker. A pilot only chooses where to sample, so it biases nothing. */
    static Optional<NormalRemainder> forPilots(HeldPortfolio holding, BitSet apart) {
        return holding.conditionalObligors()
                .filter(all -> all.size() >= FEWEST_FOR_PILOTS
                        && isQuicker(all, Math.min(MOST_COHORTS_IN_PILOTS, all.cohorts())))
                .map(all -> new NormalRemainder(
                        all,
                        new CohortMoments(all, outside(all, apart), MOST_COHORTS_IN_PILOTS),
                        apart.nextClearBit(0)));
    }

    /** Returns a rest if that is quicker, and its error is within the bounds wherever the axis leads. */
    static Optional<NormalRemainder> forResults(HeldPortfolio holding, BitSet apart, double[] axis) {
        return holding.conditionalObligors()
                .filter(all -> all.size() >= FEWEST_FOR_RESULTS
                        && IntStream.range(0, all.size()).allMatch(obligor -> isIntegrated(holding, all, obligor)))
                .flatMap(all -> accurateMoments(holding, all, outside(all, apart))
                        .map(moments -> new NormalRemainder(all, moments, apart.nextClearBit(0))))
                .filter(rest -> rest.isGranular(holding, apart, axis));
    }

    private static boolean isQuicker(Obligors all, int cohorts) {
        return all.size() >= (long) OBLIGORS_TO_A_PROBABILITY * cohorts * all.events;
    }

    private static IntPredicate outside(Obligors all, BitSet apart) {
        return obligor -> !apart.get(all.position(all.start(obligor)));
    }

    /** Contributions must come from an obligor's probabilities, since its draws are no longer part of the total. */
    private static boolean isIntegrated(HeldPortfolio holding, Obligors all, int obligor) {
        return all.isGranular(obligor)
                || (all.count[obligor] == 1
                        ? all.lossVariance[obligor] == 0 || holding.severities.isPresent()
                        : all.events == 1 && all.isDiscrete(obligor));
    }

    private static Optional<ConditionalMoments> accurateMoments(
            HeldPortfolio holding, Obligors all, IntPredicate included) {
        if (all.cohorts() < MOST_COHORTS_IN_RESULTS && isQuicker(all, all.cohorts())) {
            return Optional.of(new CohortMoments(all, included, Integer.MAX_VALUE));
        }
        return holding.anchors()
                .filter(anchors -> isQuicker(all, 10 * (all.cohorts() - anchors.covered.cardinality())))
                .map(anchors -> new InterpolatedMoments(all, anchors, included));
    }

    private boolean isGranular(HeldPortfolio holding, BitSet apart, double[] axis) {
        double largest = IntStream.range(0, obligors.size())
                .filter(outside(obligors, apart))
                .mapToDouble(obligors::sizeWithDeviation)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double[][] along =
                moments.given(obligors.model.given(Vectors.ray(holding.model.factors(), axis, SCORES)), SCORES.length);
        return IntStream.iterate(0, at -> at < SCORES.length, at -> at + 2).allMatch(at -> {
            // A normal tail falls by a factor e over 1 / score.
            double scale = (along[0][at + 1] - along[0][at]) / (SCORES[at + 1] - SCORES[at]) / SCORES[at];
            return largest < LARGEST_LOSS * scale && Math.sqrt(along[1][at]) < LARGEST_DEVIATION * scale;
        });
    }

    /** Returns draws of this rest, for one thread. */
    LossDraws draws() {
        return new LossDraws() {
            private double[][] block = new double[0][];

            @Override
            public void start(double[][] factors, int scenarios) {
                block = moments.given(obligors.model.given(factors), scenarios);
            }

            @Override
            public void draw(int place, RandomGenerator random, Losses losses) {
                losses.add(position, block[0][place] + Math.sqrt(block[1][place]) * random.nextGaussian());
            }
        };
    }
}
