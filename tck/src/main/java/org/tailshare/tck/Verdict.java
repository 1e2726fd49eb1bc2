package org.tailshare.tck;

import java.util.Locale;

/**
 * What the kit found for one rule of the specification.
 *
 * @param number the rule's number, such as {@code 2.3}
 * @param title the rule in one line
 * @param strength how binding the rule is
 * @param outcome whether the plugin keeps it
 * @param message what to fix, or why the rule does not apply; empty for a pass
 */
public record Verdict(String number, String title, Strength strength, Outcome outcome, String message) {
    /** How binding a rule is. A failure of either kind fails the verification. */
    public enum Strength {
        /** Breaking the rule gives wrong results or crashes a run. */
        MUST,
        /** Breaking the rule leaves the values right, but misleads or hinders the user. */
        SHOULD
    }

    /** Whether a plugin keeps a rule. */
    public enum Outcome {
        /** The rule was checked and holds. */
        PASS,
        /** The rule is broken, or the plugin threw while it was checked. */
        FAIL,
        /** The rule is about something that the plugin does not declare. */
        NOT_APPLICABLE
    }

    /** Returns the verdict as one printable line. */
    @Override
    public String toString() {
        String word = outcome.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        String detail = message.isEmpty() ? "" : ": " + message.replaceAll("\\R", " ");
        return String.format(Locale.ROOT, "%-5s %-6s %-14s %s%s", number, strength, word, title, detail);
    }
}
