package org.tailshare.runner.output;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberOutput;

/** Writes numbers and users' text so that every reader takes them for what they are. */
public final class Text {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[-+]\\d+(?:\\.\\d+)?");

    private Text() {}

    /** Returns the shortest digits that read back to the same bits, alike on every JDK. */
    static String exact(double number) {
        String digits = NumberOutput.toString(number, true);
        return digits.indexOf('E') > 0 && Math.abs(number) >= 1 && Math.abs(number) < 1e18
                ? new BigDecimal(digits).toPlainString()
                : digits;
    }

    static String exact(OptionalDouble number) {
        return number.isPresent() ? exact(number.getAsDouble()) : "";
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    static String inCsv(String text) {
        boolean formula = !text.isEmpty()
                && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
                && !PLAIN_NUMBER.matcher(text).matches();
        return formula ? "'" + text : text;
    }

    /** Spells out the characters that would steer a terminal. */
    public static String onTerminal(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                safe.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                safe.appendCodePoint(c);
            }
        });
        return safe.toString();
    }

    /** Rounds an amount for people, to the decimals that give {@code scale} five or more digits. */
    public static String amount(double value, double scale) {
        int decimals = decimals(scale);
        return String.format(
                Locale.ROOT, "%,." + decimals + "f", Math.abs(value) < Math.pow(10, -decimals) / 2 ? 0.0 : value);
    }

    /** Writes a share as a percentage. */
    static String percent(OptionalDouble share) {
        return share.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT, "%.1f%%", Math.abs(share.getAsDouble()) < 5e-4 ? 0.0 : 100 * share.getAsDouble());
    }

    static int decimals(double scale) {
        return scale == 0 ? 0 : (int) Math.max(0, Math.min(12, 4 - Math.floor(Math.log10(Math.abs(scale)))));
    }
}
