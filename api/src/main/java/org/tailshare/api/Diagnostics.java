package org.tailshare.api;

/** Where a plugin tells the user what it did. Plugins never print. It may be called from any thread, and from tasks. */
public interface Diagnostics {
    /** Reports something that makes the results less trustworthy than they look. */
    void warn(String message);

    /** Reports a choice made on the user's behalf. */
    void note(String message);

    /** Declares that the results have a bias beyond rounding and sampling error. Users see the message as a note. */
    default void approximation(String message) {
        note(message);
    }

    /** Records a named figure about the run, replacing any earlier one of that name. */
    void record(String name, double value);
}
