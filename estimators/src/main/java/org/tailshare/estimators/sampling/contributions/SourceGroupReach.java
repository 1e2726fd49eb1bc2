package org.tailshare.estimators.sampling.contributions;

import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;

/**
 * How far the trials of a {@link SourceGroup}'s strata move the loss in one scenario. A tranche may take all of a loan's
 * loss, none of it, or only what lies beyond some point. It guides the sampling only, so an error here biases nothing.
 * It only adds losses, since a rule need not cope with a pool that gains. One thread uses it.
 */
final class SourceGroupReach {

    private static final double ROUNDING = 1e-6;

    private final WrappedLosses.Scenario scenario;

    /** The last change in the loss over that in the base's, and whether it holds for all smaller ones. */
    private double slope;

    private boolean isLinear;

    SourceGroupReach(WrappedLosses.Scenario scenario) {
        this.scenario = scenario;
    }

    /** Returns the change in the loss from a stratum's largest size. A group's strata are asked for in order. */
    double of(SourceGroup group, int number) {
        SourceStratum stratum = group.strata[number];
        if (number == 0 || !isLinear) {
            double next = change(survivor(stratum.basePositions), stratum.size) / stratum.size;
            isLinear = number > 0 && Math.abs(next - slope) <= ROUNDING;
            slope = next;
        }
        return slope * stratum.size;
    }

    /** Returns whether the last stratum and the one before it showed the same {@link #slope}. */
    boolean isLinear() {
        return isLinear;
    }

    double slope() {
        return slope;
    }

    /** A rule that counts defaults would not notice a second one of the same loan. */
    private int survivor(int[] basePositions) {
        int at = 0;
        while (at + 1 < basePositions.length && scenario.baseEvent(basePositions[at]) != Losses.NO_EVENT) {
            at++;
        }
        return basePositions[at];
    }

    private double change(int basePosition, double amount) {
        int mark = scenario.mark();
        double before = scenario.total();
        scenario.set(basePosition, 0, scenario.baseLoss(basePosition) + amount);
        double change = scenario.total() - before;
        scenario.undo(mark);
        return change;
    }
}
