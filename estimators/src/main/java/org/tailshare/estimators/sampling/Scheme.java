package org.tailshare.estimators.sampling;

import org.tailshare.api.Losses;

/** A way to draw scenarios. A scenario is a pure function of its batch and its index, so it can be drawn again. */
interface Scheme {
    /** Receives scenarios one by one. The losses are only lent. */
    @FunctionalInterface
    interface Visitor {
        /** Takes the scenario at a place in the block, with its likelihood ratio. */
        void accept(int place, double ratio, Losses losses);
    }

    /** Draws blocks of scenarios from one batch, on one thread. */
    interface Simulator {
        /** Returns the factors of some scenarios, as [factor][place]. */
        double[][] factors(int[] indices);

        /** Draws the losses of the scenarios whose factors were asked for last. */
        void losses(Visitor visitor);
    }

    Simulator simulator(Schedule schedule, int batch);

    /** Returns whether likelihood ratios differ from 1. */
    boolean weighted();
}
