package org.tailshare.api;

import java.util.List;

/** Where a plugin tells the user what it did. Plugins never print. It may be called from any thread, and from tasks. */
public interface Diagnostics {
    /** Reports something that makes the results less trustworthy than they look. If it may make them wrong, it is a {@link #doubt}. */
    void warn(String message);

    /**
     * Reports input that the job must settle before it gives figures. The runner gathers all doubts of a job, so go on with any one reading.
     * Whoever gathers none refuses the input at once.
     *
     * @since 1.2
     */
    default void doubt(Doubt doubt) {
        InputException.throwIfAny(List.of(doubt.fault()));
    }

    /** Reports a choice made on the user's behalf. */
    void note(String message);

    /** Declares that the results have a bias beyond rounding and sampling error. Users see the message as a note. */
    default void approximation(String message) {
        note(message);
    }

    /** Records a named figure about the run, replacing any earlier one of that name. */
    void record(String name, double value);
}
