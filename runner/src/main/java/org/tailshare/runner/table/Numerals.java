package org.tailshare.runner.table;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailshare.runner.workbook.CurrencySigns;
import tools.jackson.core.io.NumberInput;

/** Reads numbers as people write them: with grouping, either decimal mark, currency signs, percent and brackets. */
public final class Numerals {
    /** What the way a cell is written says about the decimal mark. */
    enum Shape {
        /** No separator, or not a number. */
        SILENT,
        POINT,
        COMMA,
        /** Like 1.250. */
        POINT_OR_GROUP,
        /** Like 1,250. */
        COMMA_OR_GROUP;

        boolean isAmbiguous() {
            return this == POINT_OR_GROUP || this == COMMA_OR_GROUP;
        }
    }

    private static final String CURRENCY = CurrencySigns.PATTERN;
    private static final Pattern DASH = Pattern.compile(CURRENCY + "?\\h*[\\p{Pd}\u2212]{1,2}\\h*" + CURRENCY + "?");
    private static final Pattern CAPITALS = Pattern.compile("[A-Z]{3}");

    private static final String SIGN = "[-+\u2212]?";
    private static final Pattern WRITTEN = Pattern.compile(
            "(?<open>\\()?\\h*(?<sign>" + SIGN + ")\\h*" + CURRENCY + "?\\h*(?<open2>\\()?(?<sign2>" + SIGN + ")"
                    + "(?<digits>[.,]?\\d(?:[\\d.,'\u2019\\h]{0,400}\\d)?\\.?)(?<exponent>[eE][-+]?\\d{1,3})?"
                    + "\\h*(?<percent>%|bps?)?\\h*" + CURRENCY + "?(?<close>\\))?(?<sign3>-?)");
    private static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:(?:\\D\\d{2})*(?:\\D\\d{3})+)");
    private static final Pattern SEPARATOR = Pattern.compile("\\D");
    private static final Set<String> INFINITE = Set.of("inf", ".inf", "infinity", "\u221e");

    private Numerals() {}

    static Shape shape(String cell) {
        int point = plainPoint(cell);
        if (point == cell.length() || cell.isEmpty()) {
            return Shape.SILENT;
        }
        if (point >= 0 && (cell.length() - point != 4 || cell.charAt(0) == '0')) {
            return Shape.POINT;
        }
        Matcher written = WRITTEN.matcher(cell);
        if (!written.matches() || !hasOnlyCurrencyCodes(cell)) {
            return Shape.SILENT;
        }
        String digits = written.group("digits");
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        if (last < 0) {
            return Shape.SILENT;
        }
        boolean isPoint = digits.charAt(last) == '.';
        if (ONE_GROUP.matcher(digits).matches() && written.group("exponent") == null) {
            return isPoint ? Shape.POINT_OR_GROUP : Shape.COMMA_OR_GROUP;
        }
        boolean repeated = digits.indexOf(digits.charAt(last)) < last;
        Shape shape = isPoint != repeated ? Shape.POINT : Shape.COMMA;
        return Double.isNaN(parse(cell, shape == Shape.COMMA, 0)) ? Shape.SILENT : shape;
    }

    /** Returns whether a cell is a number as a program writes it. */
    static boolean isPlain(String cell) {
        return plainPoint(cell) >= 0;
    }

    /** Returns whether a cell is a number under either decimal mark. */
    static boolean isNumber(String cell) {
        return plainPoint(cell) >= 0
                || (!cell.isEmpty() && (!Double.isNaN(parse(cell, false, 0)) || !Double.isNaN(parse(cell, true, 0))));
    }

    /** A quick test that every cell of an ambiguous shape passes: its last separator has three digits after it. */
    static boolean mayBeAmbiguous(String cell) {
        int from = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(',')) + 1;
        int to = from;
        while (to < cell.length() && Character.isDigit(cell.charAt(to))) {
            to++;
        }
        return from > 0 && to - from == 3;
    }

    /** Returns the currency that an amount is written with, as its code where the sign has a usual one. */
    public static Optional<String> currency(String cell) {
        return plainPoint(cell) >= 0 ? Optional.empty() : CurrencySigns.of(cell);
    }

    /** Returns whether a cell is the dash that the accounting format shows for zero. */
    public static boolean isDash(String cell) {
        return DASH.matcher(cell).matches() && hasOnlyCurrencyCodes(cell);
    }

    private static boolean hasOnlyCurrencyCodes(String cell) {
        for (Matcher capitals = CAPITALS.matcher(cell); capitals.find(); ) {
            if (!CurrencySigns.isCode(capitals.group())) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a cell has four or more digits before any separator, as a grouped number never has. */
    static boolean isUngrouped(String cell) {
        return cell.length() > 3 && cell.chars().limit(4).allMatch(Character::isDigit);
    }

    /**
     * Returns the number in a cell, or NaN.
     *
     * @param shift the power of ten that the header's unit stands for; a percent sign in the cell replaces it
     */
    static double parse(String cell, boolean decimalComma, int shift) {
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        int point = plainPoint(cell);
        if (shift == 0 && point >= 0 && (!decimalComma || point == cell.length())) {
            return finite(NumberInput.parseDouble(cell, true));
        }
        Matcher written = WRITTEN.matcher(cell);
        if (!written.matches() || !hasOnlyCurrencyCodes(cell)) {
            return INFINITE.contains(cell.toLowerCase(Locale.ROOT)) ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        boolean bracketed = written.group("open") != null || written.group("open2") != null;
        String sign = written.group("sign") + written.group("sign2") + written.group("sign3") + (bracketed ? "-" : "");
        String digits = written.group("digits");
        int mark = digits.indexOf(decimalComma ? ',' : '.');
        String whole = mark < 0 ? digits : digits.substring(0, mark);
        String fraction = mark < 0 ? "" : digits.substring(mark + 1);
        boolean wellGrouped =
                !SEPARATOR.matcher(whole).find() || GROUPED.matcher(whole).matches();
        if (sign.length() > 1
                || bracketed != (written.group("close") != null)
                || !wellGrouped
                || SEPARATOR.matcher(fraction).find()) {
            return Double.NaN;
        }
        int exponent = (written.group("percent") == null
                        ? shift
                        : written.group("percent").equals("%") ? -2 : -4)
                + (written.group("exponent") == null
                        ? 0
                        : Integer.parseInt(written.group("exponent").substring(1)));
        double size = finite(NumberInput.parseDouble(
                "0" + SEPARATOR.matcher(whole).replaceAll("") + "." + fraction + "0e" + exponent, true));
        return sign.isEmpty() || sign.equals("+") ? size : -size;
    }

    private static double finite(double number) {
        return Double.isFinite(number) ? number : Double.NaN;
    }

    /** For a number such as -12.5 or 1.5e-3 returns where its point is, or its length if it has none; else −1. */
    private static int plainPoint(String cell) {
        int point = cell.length();
        int digits = 0;
        boolean exponent = false;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c == '.' && point == cell.length() && !exponent) {
                point = i;
            } else if ((c == 'e' || c == 'E') && digits > 0 && !exponent) {
                exponent = true;
                digits = 0;
            } else if ((c != '-' && c != '+') || (i > 0 && (cell.charAt(i - 1) | ' ') != 'e')) {
                return -1;
            }
        }
        return digits > 0 ? point : -1;
    }
}
