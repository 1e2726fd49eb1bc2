package org.tailshare.models.gaussian;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** E[a row's LGD over its {@code lgd}; default by some time], given the values of some factors. One thread uses it. */
final class DefaultsGiven {
    private static final double[] ONE = {1};

    private final LatentBook book;
    private final boolean anyFixed;
    private final boolean isMixingFixed;
    private final double[] values;
    private final FactorRegression regression;

    /** By cohort, group of recoveries and PD. */
    private final Map<List<Number>, Double> known = new HashMap<>();

    DefaultsGiven(LatentBook book, Map<Integer, Double> fixed) {
        this.book = book;
        values = new double[book.factors.size()];
        BitSet given = new BitSet();
        fixed.forEach((factor, value) -> {
            given.set(factor);
            values[factor] = value;
        });
        anyFixed = !fixed.isEmpty();
        isMixingFixed = book.link.mixing().isPresent() && given.get(book.mixingFactor());
        BitSet every = new BitSet();
        every.set(0, anyFixed ? values.length : 0);
        regression = new FactorRegression(book.correlation, every, given);
    }

    /** Takes the unconditional probability of that default. */
    double weighted(int row, double pd) {
        int group = book.recoveries.groupOf(row);
        return group == 0 && !anyFixed
                ? pd
                : known.computeIfAbsent(
                        List.of(book.cohort[row], group, pd),
                        unseen -> weighted(book.cohorts.get(book.cohort[row]), group, pd));
    }

    private double weighted(Cohort cohort, int group, double pd) {
        double cut = book.link.cutOfAny(pd, cohort.deviation);
        if (!anyFixed) {
            return ExpectedLosses.weightedProbability(book, group, cut, pd);
        }
        LossAlongIndex loss =
                new LossAlongIndex(book.link, group == 0 ? null : book.recoveries.lgd(group), new double[] {cut}, ONE);
        double index = regression.mean(cohort.slopes).dot(values);
        double deviation = regression.deviation(cohort.slopes);
        return isMixingFixed ? loss.given(book.multiplier(values), index, deviation) : loss.mean(index, deviation);
    }
}
