package org.tailshare.numerics.units;

import org.tailshare.api.Losses;

/**
 * What befalls one obligor in each scenario of a block. A pool is one member, which is drawn like a single obligor, and the others.
 * A Poisson obligor's defaults all count among the others.
 */
public final class Fates {
    final Units units;

    /** By scenario, a uniform number that stands for the event in any model, if the fates are settled. */
    final double[] uniforms;

    /** The member's event, or {@link Losses#NO_EVENT}. */
    public final int[] events;

    /** Which of its possible draws of severities the member gets; the first is 0. */
    public final int[] variants;

    /** As [event][scenario], how many others it strikes; no rows for a single obligor. */
    public final double[][] others;

    Fates(Units units, boolean isSingle, int scenarios) {
        this.units = units;
        uniforms = new double[scenarios];
        events = new int[scenarios];
        variants = new int[scenarios];
        others = new double[isSingle ? 0 : units.events][scenarios];
    }
}
