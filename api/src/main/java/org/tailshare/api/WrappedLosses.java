package org.tailshare.api;

import java.util.random.RandomGenerator;

/**
 * Capability: the loss is a function of what happens in a base model. {@link Wrapper} offers it; a model need never implement
 * it. With it an estimator can aim the base's events at the tail, and ask what a scenario would have cost with other events.
 */
public interface WrappedLosses {
    /** One scenario, in which other events can be tried out. One thread uses it. */
    interface Scenario {
        /** Starts afresh from what the base drew. The generator goes on from where the base's sampler left it. */
        void start(double[] factors, RandomGenerator random, Losses drawn);

        /** Adds each position's loss to a list. */
        void addTo(Losses losses);

        /** Returns the portfolio's loss. */
        double total();

        /** Returns a position's loss. */
        double loss(int position);

        /** Returns the event that struck a position of the base, or {@link Losses#NO_EVENT}. */
        int baseEvent(int basePosition);

        /** Returns what a position of the base lost. */
        double baseLoss(int basePosition);

        /** Replaces what happened to a position of the base. */
        void set(int basePosition, int event, double loss);

        /**
         * Returns the part of a base position's loss that comes from defaults.
         *
         * @since 1.2
         */
        default double baseDefaultLoss(int basePosition) {
            return baseLoss(basePosition);
        }

        /**
         * Replaces what happened to a pool of the base, of whose members some may have defaulted and others changed their rating.
         *
         * @param event the lowest of their events
         * @since 1.2
         */
        default void set(int basePosition, int event, double loss, double defaultLoss) {
            set(basePosition, event, loss);
        }

        /** Returns a point to come back to. */
        int mark();

        /** Takes back every {@link #set} since a mark, which may be used again. */
        void undo(int mark);
    }

    /** Returns the innermost model, which has the same factors and wraps no other. */
    BoundModel base();

    /** Returns the position of the base that stands for the same row, or −1 if the base lacks the row. */
    int basePosition(int position);

    /** Returns whether a position may lose anything else than it does in the base. */
    boolean isChanged(int position);

    /** Returns the positions of the base on which a position's loss depends. */
    int[] sources(int position);

    /** Returns a scenario for one thread's use. */
    Scenario scenario();
}
