package org.tailshare.estimators.sampling.convergence;

/** What a run has learnt about the window of losses over which it averages the contributions to a quantile. */
public enum QuantileWindow {
    /** Narrow, as in every first round. */
    UNTRIED,
    /** As wide as the book allows, since a narrow one was too noisy. */
    WIDE,
    /** Narrow, since a wide one bent the contributions. */
    NARROW,
    /** The loss is too lumpy for any window that the run can afford, so its effect is reported and not waited out. */
    ROUGH
}
