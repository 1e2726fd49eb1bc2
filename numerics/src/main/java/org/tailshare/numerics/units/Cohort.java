package org.tailshare.numerics.units;

import java.util.random.RandomGenerator;
import org.tailshare.api.Losses;

/**
 * Obligors with the same chances, in a block of scenarios. An obligor holds one uniform number against the ends of its ordered
 * states. State k is event k, except that nothing happens in the calm one. One thread uses it.
 */
public abstract class Cohort {
    private final int states;
    final int calm;

    Cohort(int states, int calm) {
        this.states = states;
        this.calm = calm;
    }

    /** Returns the chance of ending in a state or below, for any state but the last. */
    public abstract double upTo(int state, int scenario);

    /** Writes limits on the {@link Noise#fillLeadingBits leading bits}, strictly between which an obligor is sure to stay calm. */
    abstract void fillLimits(int[] low, int[] high);

    /** Returns a row's mean loss in an event, over its {@link Units#amount}. */
    public abstract double meanSeverity(int row, int event, int scenario);

    /** Draws the sum of that ratio over some members. */
    abstract double drawSeverity(int row, int event, double members, int scenario, RandomGenerator random);

    /** Writes the chance of each event. */
    public void fillChances(int scenario, double[] chances) {
        double below = 0;
        for (int event = 0; event < chances.length; event++) {
            double end = event + 1 < states ? upTo(event, scenario) : 1;
            chances[event] = event == calm || end < below ? 0 : end - below;
            below = end;
        }
    }

    /** Writes them in every scenario, as [event][scenario]. */
    public void fillChances(double[][] chances) {
        double[] own = new double[chances.length];
        for (int s = 0; s < chances[0].length; s++) {
            fillChances(s, own);
            for (int event = 0; event < own.length; event++) {
                chances[event][s] = own[event];
            }
        }
    }

    /** Returns the event that a uniform number leads to, or {@link Losses#NO_EVENT}. Most go one state from the calm one at most. */
    public final int event(double uniform, int scenario) {
        if (calm > 0 && isUpTo(uniform, calm - 1, scenario)) {
            return calm == 1 || !isUpTo(uniform, calm - 2, scenario)
                    ? calm - 1
                    : search(uniform, scenario, 0, calm - 2);
        }
        if (calm + 1 < states && !isUpTo(uniform, calm, scenario)) {
            return calm + 2 == states || isUpTo(uniform, calm + 1, scenario)
                    ? calm + 1
                    : search(uniform, scenario, calm + 2, states - 1);
        }
        return Losses.NO_EVENT;
    }

    /** Returns whether a uniform number leads to a state or below. */
    boolean isUpTo(double uniform, int state, int scenario) {
        return uniform < upTo(state, scenario);
    }

    private int search(double uniform, int scenario, int first, int last) {
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isUpTo(uniform, middle, scenario)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
