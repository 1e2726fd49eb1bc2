package org.tailshare.api;

/** The work of an {@link Estimator} on a job that it has accepted. It must give the same bits each time that it runs. */
@FunctionalInterface
public interface Computation {
    /** Computes the estimate, which may keep the workers for its own later passes. */
    Estimate run(Workers workers);
}
