package org.tailshare.models.gaussian;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Each position's expected loss, from the probabilities that its cuts were made for. Only a moving LGD needs an integral, once
 * for each group. Several threads may share an instance.
 */
final class ExpectedLosses {
    private static final double[] ONE = {1};

    private final LatentBook book;
    private final AtomicReferenceArray<double[]> byGroup;

    ExpectedLosses(LatentBook book) {
        this.book = book;
        byGroup = new AtomicReferenceArray<>(book.recoveries.groups());
    }

    double of(int position) {
        double[] cumulative = book.cohorts.get(book.cohort[position]).cumulative;
        int group = book.recoveries.groupOf(position);
        int defaults = book.exposures.defaultStates;
        return sum(position, 0, defaults, group == 0 ? cumulative : weightedProbabilities(group))
                + sum(position, defaults, book.exposures.events(), cumulative);
    }

    private double sum(int position, int from, int to, double[] cumulative) {
        double sum = 0;
        double below = from == 0 ? 0 : cumulative[from - 1];
        for (int state = from; state < to; state++) {
            double upTo = state < cumulative.length ? cumulative[state] : 1;
            sum += book.exposures.loss(position, state) * (upTo - below);
            below = upTo;
        }
        return sum;
    }

    /** Returns {@link #weightedProbability} up to each state of default, for a group from 1 on. The array is only lent. */
    double[] weightedProbabilities(int group) {
        double[] weighted = byGroup.get(group);
        if (weighted == null) {
            Cohort cohort = book.recoveries.group(group).cohort();
            weighted = new double[book.exposures.defaultStates];
            for (int state = 0; state < weighted.length; state++) {
                weighted[state] = state > 0 && cohort.cuts[state] == cohort.cuts[state - 1]
                        ? weighted[state - 1]
                        : weightedProbability(book, group, cohort.cuts[state], cohort.cumulative[state]);
            }
            byGroup.set(group, weighted);
        }
        return weighted;
    }

    /** Returns E[a group's LGD over its {@code lgd}; default below a cut], given the probability of that default. */
    static double weightedProbability(LatentBook book, int group, double cut, double probability) {
        Recoveries.Group members = book.recoveries.group(group);
        return members.lgd() instanceof FryeJacobsLgd lgd && lgd.cut() == cut
                ? probability
                : new LossAlongIndex(book.link, members.lgd(), new double[] {cut}, ONE)
                        .mean(0, members.cohort().deviation);
    }
}
