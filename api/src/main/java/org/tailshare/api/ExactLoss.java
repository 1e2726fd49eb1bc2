package org.tailshare.api;

import java.util.BitSet;

/** Capability: the model computes its own loss distribution and contributions. The {@code exact} estimator uses it. */
public interface ExactLoss {
    /** Receives weighted scenarios of the factors, a block at a time. */
    @FunctionalInterface
    interface ScenarioSink {
        /** Takes a block, laid out as for {@link Parts#addScenarios}. */
        void accept(double[][] factors, double[][] weights);
    }

    /** A computed distribution, with what is needed to split it. */
    interface Solution {
        /** Returns the distribution of the loss. */
        Distribution distribution();

        /**
         * Returns E[X·w(L)] for the loss X of each position, as {@code [weighting][position]}.
         *
         * @param weights for each weighting, w at each atom of {@link #distribution()}
         */
        double[][] contributions(double[][] weights);

        /**
         * Passes on weighted factor scenarios, laid out as for {@link Parts#addScenarios}, such that the weighted sum of
         * any of the model's {@link Projections} g is E[g·w(L)]. Only a model with that capability is asked.
         */
        default void scenarios(double[][] weights, ScenarioSink sink) {
            throw new UnsupportedOperationException("a model with projections must give weighted factor scenarios");
        }
    }

    /** Computes the distribution of the summed loss of some positions; the others then contribute zero. */
    Solution solve(BitSet positions, Workers workers, Diagnostics diagnostics);
}
