package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * What some obligors' positions lose in one event, by cohort and then by their obligor's loss. A walk through a cohort so
 * meets a step of the weight in the order of the scenarios, and needs no search. Never changed.
 */
final class SortedEventLosses {
    /** Where each cohort's entries begin, and where the last one's end. */
    final int[] starts;

    /** By entry: a position, its loss, and its obligor's. */
    final int[] positions;

    final double[] amounts;
    final double[] shifts;

    SortedEventLosses(Obligors obligors, int event, IntPredicate included) {
        int[] chosen = new int[obligors.size()];
        double[] losses = new double[chosen.length];
        starts = new int[obligors.cohorts() + 1];
        int size = 0;
        for (int obligor = 0; obligor < chosen.length; obligor++) {
            if (event < obligors.costlyEvents[obligor] && included.test(obligor)) {
                chosen[size] = obligor;
                losses[size++] = obligors.loss[event][obligor];
                starts[obligors.cohort[obligor] + 1] += obligors.start(obligor + 1) - obligors.start(obligor);
            }
        }
        for (int cohort = 1; cohort < starts.length; cohort++) {
            starts[cohort] += starts[cohort - 1];
        }
        positions = new int[starts[obligors.cohorts()]];
        amounts = new double[positions.length];
        shifts = new double[positions.length];
        int[] next = starts.clone();
        for (int place : Vectors.order(Arrays.copyOf(losses, size))) {
            add(obligors, event, chosen[place], next);
        }
    }

    private void add(Obligors obligors, int event, int obligor, int[] next) {
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            int entry = next[obligors.cohort[obligor]]++;
            positions[entry] = obligors.position(at);
            amounts[entry] = obligors.model.loss(positions[entry], event);
            shifts[entry] = obligors.loss[event][obligor];
        }
    }
}
