package org.tailshare.estimators.sampling.contributions;

/**
 * Makes the trials of {@link SourceGroup}s. Where a scenario's loss is seen to follow a group's along a straight line, that line
 * foresees each trial at a fraction of its cost. A random few are made as well, and their difference from the line counts for
 * all, so a rule that bends unseen biases nothing. The line is seen only towards larger losses, so it serves no group whose
 * trials can lower the loss. One thread uses it.
 */
final class GroupTrials {
    private static final int LONGEST_CHECK_STRIDE = 16;

    /** A check stands for at most so many trials, so that a rare one that fails cannot swamp a loan's figure. */
    private static final int MOST_CHECKED = 2048;

    private final EventTrials trials;
    private final TermTrials terms;
    private final TrialStrides strides;
    private final SourceGroupReach reach;

    GroupTrials(EventTrials trials, TermTrials terms, TrialStrides strides) {
        this.trials = trials;
        this.terms = terms;
        this.strides = strides;
        reach = new SourceGroupReach(trials.scenario);
    }

    /** Takes the loss and the probability of the scenario in hand, and for how many it stands. A group has no condition. */
    void tryGroup(SourceGroup group, double total, double probability, int multiple) {
        for (int number = 0; number < group.strata.length; number++) {
            SourceStratum stratum = group.strata[number];
            double up = group.isIdle ? 0 : reach.of(group, number);
            double down = group.onlyRises ? 0 : -up;
            int stride = strides.ofSources(
                    stratum.terms.length,
                    total + Math.min(0, Math.min(up, down)),
                    total + Math.max(0, Math.max(up, down)),
                    probability,
                    multiple);
            int checkStride = Math.min(LONGEST_CHECK_STRIDE, MOST_CHECKED / (multiple * stride));
            if (checkStride > 1 && group.onlyRises && !group.isIdle && reach.isLinear()) {
                foresee(stratum, stride, checkStride, multiple * stride, total);
            } else {
                for (int at = strides.first(stride); at < stratum.terms.length; at += stride) {
                    terms.tryCounted(stratum.terms[at], 0, multiple * stride, multiple * stride);
                }
            }
        }
    }

    private void foresee(SourceStratum stratum, int stride, int checkStride, int multiple, double total) {
        int first = strides.first(stride);
        if (first >= stratum.terms.length) {
            return;
        }
        int checked = first + stride * strides.first(checkStride);
        for (int at = first; at < stratum.terms.length; at += stride) {
            double weight = multiple;
            strides.count(stratum.cost, multiple);
            if (at == checked) {
                terms.tryOnce(stratum.terms[at], 0, checkStride * weight);
                weight -= checkStride * weight;
                checked += stride * checkStride;
            }
            int inBase = stratum.basePositions[at];
            double own = stratum.losses[at] * trials.multiplier(inBase, 0);
            terms.addUsual(
                    stratum.positions[at],
                    stratum.cohorts[at],
                    0,
                    weight * stratum.shares[at] * own,
                    total + reach.slope() * (own - trials.scenario.baseLoss(inBase)));
        }
    }
}
