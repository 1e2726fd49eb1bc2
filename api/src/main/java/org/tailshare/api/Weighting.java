package org.tailshare.api;

import java.util.OptionalDouble;
import java.util.Set;

/** A risk measure with its settings fixed: a weight w on the loss, such that the risk is E[L·w(L)]. Immutable. */
@FunctionalInterface
public interface Weighting {
    /** What a measure may promise. All measures are positively homogeneous. */
    enum Trait {
        /** Adding a sure loss adds the same amount to the risk. */
        TRANSLATION,
        /** A loss that is never smaller has no less risk. */
        MONOTONICITY,
        /** The risk of a sum is at most the sum of the risks. */
        SUBADDITIVITY
    }

    /** Returns w at each atom of the distribution: the gradient of the risk, which gives Euler's contributions. */
    double[] weights(Distribution distribution);

    /** Returns the quantile level around or above which the weight lies, for estimators to aim at; else empty. */
    default OptionalDouble level() {
        return OptionalDouble.empty();
    }

    /** Returns the properties that the measure has with these settings. */
    default Set<Trait> traits() {
        return Set.of();
    }
}
