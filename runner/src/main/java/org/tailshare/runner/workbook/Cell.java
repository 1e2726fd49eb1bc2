package org.tailshare.runner.workbook;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell as the spreadsheet shows it, but with every digit.
 *
 * @param number whether it is stored as a number, so that a point in its text is a decimal mark
 * @param sumsItsColumn whether its formula sums up other rows of its own column, as a total or an average does
 */
public record Cell(String text, boolean number, boolean sumsItsColumn) {
    private static final Pattern SUM = Pattern.compile(
            "(?i)[+=]?(?:(?:SUM|AVERAGE|MEDIAN|MAX|MIN|COUNTA?|STDEV[.A-Z]*)\\(|SUBTOTAL\\(\\d+, ?)\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?\\d+\\)");

    /** An empty cell. */
    public static final Cell BLANK = of("");

    /** A formula that no spreadsheet has calculated yet. */
    public static final Cell UNSAVED = of("(a formula with no saved value)");

    static Cell of(String text) {
        return new Cell(text, false, false);
    }

    /** Returns this cell as the value of a formula in a column, counted from 0. */
    Cell from(String formula, int column) {
        Matcher sum = SUM.matcher(formula);
        return sum.matches()
                        && sum.group(1)
                                        .toUpperCase(Locale.ROOT)
                                        .chars()
                                        .reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1)
                                == column + 1
                ? new Cell(text, number, true)
                : this;
    }
}
