package org.tailshare.runner.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The words that stand in a cell where there is nothing to say, or where a look-up failed. */
public final class Placeholders {
    private static final Pattern ERROR = Pattern.compile("#(?:N/A|NV|N/D|N/B|[A-Z/0_]{3,14}[!?]|#+)|Err:\\d{3}");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\p{Punct}\\p{Pd}\\h\u2212]+");
    private static final Set<String> WORDS = Set.of(
            "",
            "na",
            "nan",
            "nil",
            "none",
            "null",
            "blank",
            "empty",
            "missing",
            "unknown",
            "tba",
            "tbc",
            "tbd",
            "notavailable",
            "notapplicable",
            "notspecified",
            "notdisclosed",
            "undisclosed",
            "confidential",
            "anonymous",
            "various");
    private static final int LONGEST = 16;

    private Placeholders() {}

    /** Returns whether a cell is a spreadsheet's error, such as #N/A or #REF!. */
    public static boolean isError(String cell) {
        return (cell.startsWith("#") || cell.startsWith("Err:"))
                && ERROR.matcher(cell).matches();
    }

    /** Returns whether a cell that is not blank names nothing, as n/a, a dash or an error does. */
    public static boolean isPlaceholder(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isDigit(cell.charAt(cell.length() - 1))) {
            return isError(cell);
        }
        return isError(cell)
                || cell.equals("\\N")
                || WORDS.contains(PUNCTUATION.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT));
    }
}
