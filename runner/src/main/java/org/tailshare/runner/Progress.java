package org.tailshare.runner;

/** Follows a run. Calls come one at a time, from any of the run's threads. */
@FunctionalInterface
public interface Progress {
    /** Reports that {@code done} of a stage's {@code total} tasks are finished. */
    void update(String stage, int done, int total);

    /** Returns whether to stop, which is asked between tasks. */
    default boolean cancelled() {
        return false;
    }
}
