package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.Vectors;

/**
 * Adds to one task's contributions what a {@link TrialPlan} leaves to the losses as they were drawn: the positions that are
 * not integrated, and for the others what a {@link StepFunction} misses of the true weight. One thread uses it.
 */
final class DrawnLosses {
    /** Asking for so many losses one by one is quicker than listing a scenario's. */
    private static final int FEW = 100;

    private final TrialPlan plan;
    private final int[] watched;
    private final double[][] contributions;
    private final Losses losses = new Losses();

    /** The positions that are not integrated, and whose losses the first pass did not keep. */
    private final BitSet isUnwatched = new BitSet();

    private final int[] unwatched;

    /** Takes the positions that the first pass watched, and contributions as [row][position]. */
    DrawnLosses(TrialPlan plan, int[] watched, double[][] contributions) {
        this.plan = plan;
        this.watched = watched;
        this.contributions = contributions;
        Arrays.stream(plan.asDrawn).forEach(isUnwatched::set);
        Arrays.stream(watched).forEach(isUnwatched::clear);
        unwatched = isUnwatched.stream().toArray();
    }

    /** Takes the losses at each place among the watched positions, and the same scenarios' weights by row. */
    void addWatched(IntFunction<double[]> lossesAt, double[][] weights) {
        for (int slot = 0; slot < watched.length; slot++) {
            for (int row = 0; row < weights.length && !plan.withoutTrials.get(watched[slot]); row++) {
                contributions[row][watched[slot]] += Vectors.dot(lossesAt.apply(slot), weights[row]);
            }
        }
    }

    /** Returns whether every scenario that has weight must be drawn again. */
    boolean anyUnwatched() {
        return unwatched.length > 0;
    }

    /** Adds a scenario's unwatched positions, given its weights by row. */
    void addUnwatched(WrappedLosses.Scenario scenario, double[] weights) {
        if (unwatched.length > FEW) {
            addListed(scenario, isUnwatched, weights);
        } else {
            for (int position : unwatched) {
                add(position, scenario.loss(position), weights);
            }
        }
    }

    /** Adds a scenario's integrated positions, given by row what was missed of its weight. */
    void addMissed(WrappedLosses.Scenario scenario, double[] missed) {
        addListed(scenario, plan.integrated, missed);
    }

    private void addListed(WrappedLosses.Scenario scenario, BitSet positions, double[] weights) {
        losses.clear();
        scenario.addTo(losses);
        for (int entry = 0; entry < losses.size(); entry++) {
            if (positions.get(losses.position(entry))) {
                add(losses.position(entry), losses.amount(entry), weights);
            }
        }
    }

    private void add(int position, double loss, double[] weights) {
        for (int row = 0; row < weights.length; row++) {
            contributions[row][position] += loss * weights[row];
        }
    }
}
