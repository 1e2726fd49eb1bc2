package org.tailshare.runner.workbook;

/**
 * A cell as the spreadsheet shows it, but with every digit.
 *
 * @param number whether it is stored as a number, so that a point in its text is a decimal mark
 */
public record Cell(String text, boolean number) {
    /** An empty cell. */
    public static final Cell BLANK = of("");

    /** A formula that no spreadsheet has calculated yet. */
    public static final Cell UNSAVED = of("(a formula with no saved value)");

    static Cell of(String text) {
        return new Cell(text, false);
    }
}
