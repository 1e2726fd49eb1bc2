package org.tailshare.api;

/** Where a plugin tells the user what it did. Plugins never print. Methods added later will have defaults. */
public interface Diagnostics {
    /** Reports something that makes the results less trustworthy than they look. */
    void warn(String message);

    /** Reports a choice made on the user's behalf. An approximation must say here, in that word, that it is one. */
    void note(String message);

    /** Records a named figure about the run, replacing any earlier one of that name. */
    void record(String name, double value);
}
