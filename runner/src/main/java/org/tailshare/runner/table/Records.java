package org.tailshare.runner.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The rows of a file as text, before any meaning is given to them. */
interface Records {
    /** A space that only looks like a plain one. */
    Pattern ODD_SPACE = Pattern.compile("\\p{Zs}");

    /** Passes on the rows that are not blank, from the start and for as long as the visitor returns true. */
    void forEach(Predicate<Row> visitor);

    /** Returns how the file is stored, in words. */
    String format();

    /** Returns what was assumed in reading it. */
    List<String> remarks();

    /** Returns which part of the file was taken unasked, to follow its name where the layout is at fault; or empty text. */
    default String unchosenPart() {
        return "";
    }

    /** Returns the sheet that was taken unasked, and then the other visible ones, by name; or none. */
    default Map<String, Supplier<Records>> unchosenSheets() {
        return Map.of();
    }

    /** Returns whether {@code 1.250} is a decimal when nothing else shows it. */
    boolean impliesDecimalPoint();

    /** Returns whether a cell's column follows from the delimiters before it, so that a stray one shifts it. */
    boolean isDelimited();

    /** Returns whether there may be more than some number of rows, without parsing them. */
    boolean mayHaveMoreRowsThan(int rows);

    /** Removes spaces, no-break ones included, and invisible marks from both ends. Makes the other spaces plain, and composes accents. */
    static String clean(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        String trimmed = cell.substring(from, to);
        for (int i = 0; i < trimmed.length(); i++) {
            if (trimmed.charAt(i) >= '\u0300'
                    || trimmed.charAt(i) == '\u00a0') { // Else two spellings of one sector would be two factors.
                return Normalizer.normalize(ODD_SPACE.matcher(trimmed).replaceAll(" "), Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
