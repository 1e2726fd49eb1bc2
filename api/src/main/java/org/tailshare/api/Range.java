package org.tailshare.api;

import java.math.BigDecimal;

/**
 * An interval of allowed numbers. It never holds NaN, and holds infinity only if that end is included.
 *
 * @param lower the lower end
 * @param lowerIncluded whether the lower end is allowed
 * @param upper the upper end
 * @param upperIncluded whether the upper end is allowed
 */
public record Range(double lower, boolean lowerIncluded, double upper, boolean upperIncluded) {
    /** Any finite number. */
    public static final Range FINITE = open(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    /** Any finite number above 0. */
    public static final Range POSITIVE = open(0, Double.POSITIVE_INFINITY);
    /** From 0 to 1, both included. */
    public static final Range UNIT = closed(0, 1);

    /** Refuses ends that are out of order, or NaN. */
    public Range {
        if (!(lower <= upper)) {
            throw new IllegalArgumentException("a range cannot run from " + lower + " to " + upper);
        }
    }

    /** Returns the range that includes both ends. */
    public static Range closed(double lower, double upper) {
        return new Range(lower, true, upper, true);
    }

    /** Returns the range that includes neither end. */
    public static Range open(double lower, double upper) {
        return new Range(lower, false, upper, false);
    }

    /** Returns the finite numbers from a lower end on. */
    public static Range atLeast(double lower) {
        return new Range(lower, true, Double.POSITIVE_INFINITY, false);
    }

    /** Writes a number as a person would: {@code 50}, {@code 0.999}, {@code inf}. */
    public static String format(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "NaN" : number > 0 ? "inf" : "-inf";
        }
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 20 ? decimal.toPlainString() : decimal.toString();
    }

    /** Returns whether the number is allowed. */
    public boolean contains(double number) {
        return (lowerIncluded ? number >= lower : number > lower) && (upperIncluded ? number <= upper : number < upper);
    }

    /** Returns the range in interval notation, such as {@code [0, 1)}. */
    @Override
    public String toString() {
        return (lowerIncluded ? "[" : "(") + format(lower) + ", " + format(upper) + (upperIncluded ? "]" : ")");
    }
}
