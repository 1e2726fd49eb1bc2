package org.tailshare.estimators;

import org.tailshare.api.ConditionalLosses;

/** The mean and variance of a loss given the factors. */
@FunctionalInterface
public interface ConditionalMoments {
    /** Returns the means and the variances in a block of scenarios. */
    double[][] given(ConditionalLosses.Probabilities given, int scenarios);
}
