package org.tailshare.loans;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The ways in which tapes say that a loan has defaulted. */
public final class DefaultMarks {
    private static final String IN_DEFAULT = "(?:in )?default(?:ed)?|non.?performing|npl|npe|stage ?3";
    private static final Predicate<String> YES = matching("true|yes|y|t|x|1(?:[.,]0+)?|ja|wahr|oui|vrai|" + IN_DEFAULT);
    private static final Predicate<String> NO =
            matching("|false|no?|f|0(?:[.,]0+)?|performing|nein|falsch|non|faux|stage ?[12]");
    private static final Predicate<String> FLAG = matching(
            "(?:(?:is|in|has|loan|obligor|borrower) ?)?(?:default(?:ed)?|npl|npe|non.?performing) ?(?:flag|indicator|ind|status|yn)?\\??");
    private static final Predicate<String> STAGE = matching("(?:ifrs ?9?|ecl|impairment)? ?stage");
    private static final Predicate<String> STATUS = matching(".*(?:status|state|performance|classification)");

    private DefaultMarks() {}

    private static Predicate<String> matching(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate();
    }

    /** Returns whether a cell of the column {@code defaulted} says yes. */
    public static boolean isYes(String cell) {
        return YES.test(cell);
    }

    /** Returns whether it says no. */
    public static boolean isNo(String cell) {
        return NO.test(cell);
    }

    /** Returns what cells would mean default under some other header, written as words, if any would. */
    public static Optional<Predicate<String>> under(String header) {
        if (FLAG.test(header)) {
            return Optional.of(YES);
        }
        if (STAGE.test(header)) {
            return Optional.of(matching("(?:stage|s)? ?3"));
        }
        return STATUS.test(header) ? Optional.of(matching(IN_DEFAULT)) : Optional.empty();
    }
}
