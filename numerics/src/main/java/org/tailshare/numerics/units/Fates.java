package org.tailshare.numerics.units;

import java.util.Arrays;
import org.tailshare.api.Losses;

/**
 * What befalls one obligor in each scenario of a block. A pool is one member, which is drawn like a single obligor, and the others.
 * A Poisson obligor's defaults all count among the others.
 */
public final class Fates {
    final Units units;

    /** If the fates are settled: the chances under the obligor's own law as [event][scenario], and its calm state. */
    double[][] chances = new double[0][];

    int calm;

    /** The member's event, or {@link Losses#NO_EVENT}. */
    public final int[] events;

    /** Which of its possible draws of severities the member gets; the first is 0. */
    public final int[] variants;

    /** As [event][scenario], how many others it strikes; no rows for a single obligor. */
    public final double[][] others;

    Fates(Units units, boolean isSingle, int scenarios) {
        this.units = units;

        events = new int[scenarios];
        Arrays.fill(events, Losses.NO_EVENT);
        variants = new int[scenarios];
        others = new double[isSingle ? 0 : units.events][scenarios];
    }
}
