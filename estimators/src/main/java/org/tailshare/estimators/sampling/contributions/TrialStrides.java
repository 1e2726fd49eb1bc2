package org.tailshare.estimators.sampling.contributions;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Decides which trials {@link TrialSums} makes. One in every stride is made and counts for them all, and the stride is
 * short only where a trial may carry the loss across a step of the weight. One thread uses it.
 */
final class TrialStrides {
    private static final int LONGEST_STRIDE = 128;

    /** So many trials in each scenario cost little. */
    private static final int FREE_TRIALS = 64;

    /** What a {@link SourceGroupReach} finds is surer than a span, so its strides may be this many times longer. */
    private static final int SURER = 4;

    private static final int LONGEST_STRIDE_OF_SCENARIOS = 16;
    private static final int CALM_STRIDE = 4;

    /** More trials than this would cost more than another scenario, which is worth more. */
    private static final int MOST_TRIALS_IN_STRATUM = 200;

    /** A scenario whose trials have this root mean square stake is always tried. */
    private static final double TOLERATED_STAKE = 3;

    /** Where the loss lies near a step so often that a scenario would average more trials than this, all strides grow. */
    private static final double TRIALS_IN_SCENARIO = 30;

    private final TrialStrata all;
    private final WeightVariation variation;
    private final RandomGenerator random;
    private final int longestStride;

    /** The trials that strides not lengthened by thrift would have made so far. Only the past decides, which biases nothing. */
    private double trialsWanted;

    private double thrift = 1;

    /** Takes for each row what a usual scenario adds to its sum of weights, in the whole sample. */
    TrialStrides(TrialPlan plan, List<StepFunction> steps, double[] usual, RandomGenerator random) {
        all = plan.allStrata;
        this.random = random;
        variation = new WeightVariation(steps, usual);
        longestStride = Math.max(
                1,
                Math.min(
                        LONGEST_STRIDE,
                        (plan.integrated.cardinality() + plan.withoutTrials.cardinality()) / FREE_TRIALS));
    }

    /**
     * Takes note of a trial's cost. One that was made at the longest stride does not count, since thrift cannot save it.
     */
    void count(double cost, int stride) {
        trialsWanted += 2 * stride > longestStride ? 0 : thrift * cost;
    }

    /** Sets the thrift by the trials so far, spread over some scenarios. */
    void spreadOver(int scenarios) {
        thrift = Math.max(1, trialsWanted / TRIALS_IN_SCENARIO / scenarios);
    }

    /** Returns about how much a trial of some span changes a contribution, over what a usual scenario adds to it. */
    private double stake(double loss, double probability, double span) {
        return Double.isInfinite(span) ? span : variation.near(loss, span) * probability;
    }

    /** Returns for how many scenarios one stands if it is tried. The spread of the trials' results decides. */
    int ofScenario(double loss, double probability) {
        double variance = 0;
        for (int stratum = 0; stratum < all.spans.length; stratum++) {
            double change = stake(loss, probability, all.spans[stratum]);
            variance += change * change * all.items[stratum].length / all.size;
        }
        return (int) Math.max(
                1,
                Math.min(Math.min(LONGEST_STRIDE_OF_SCENARIOS, longestStride), TOLERATED_STAKE / Math.sqrt(variance)));
    }

    /** Returns for how many of a stratum's items each one that is tried will stand, given how many it stands for already. */
    int ofStratum(TrialStrata strata, int stratum, double loss, double probability, int multiple) {
        double span = strata.spans[stratum];
        if (longestStride <= multiple || Double.isInfinite(span)) {
            return 1;
        }
        return stride(
                strata.worths[stratum] * stake(loss, probability, span),
                strata.items[stratum].length,
                longestStride,
                multiple);
    }

    /** Returns the same for some terms of a {@link SourceGroup}, whose trials keep the loss between two bounds. */
    int ofSources(int terms, double least, double most, double probability, int multiple) {
        return stride(2 * variation.between(least, most) * probability, terms, SURER * longestStride, multiple);
    }

    /** Returns the same for trials that are expected to add nothing. */
    int ofIdle(int multiple) {
        return Math.max(1, longestStride / multiple);
    }

    /** Returns the stride for a steady term's trial of no event, in which it was never seen to lose. */
    int ofCalm() {
        return Math.min(CALM_STRIDE, longestStride);
    }

    private int stride(double stake, int items, int longest, int multiple) {
        double wanted = thrift * Math.max(1, (double) items / MOST_TRIALS_IN_STRATUM) / Math.max(1e-9, stake);
        return (int) Math.max(1, Math.min(longest, wanted) / multiple);
    }

    /** Draws the place of the first trial. */
    int first(int stride) {
        return stride == 1 ? 0 : (int) (random.nextDouble() * stride);
    }
}
