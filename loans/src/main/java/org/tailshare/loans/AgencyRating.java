package org.tailshare.loans;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stretch of the long-term scale that Moody's, S&amp;P and Fitch share, in notches from default at 0 up to AAA at 21.
 * Most labels are one notch: Baa2 is BBB. One such as CCC/C is several.
 */
public record AgencyRating(int lowest, int highest) {
    private static final List<String> STANDARD = List.of(
            "d", "c", "cc", "ccc-", "ccc", "ccc+", "b-", "b", "b+", "bb-", "bb", "bb+", "bbb-", "bbb", "bbb+", "a-",
            "a", "a+", "aa-", "aa", "aa+", "aaa");
    private static final List<String> MOODYS = List.of(
            "d", "c", "ca", "caa3", "caa2", "caa1", "b3", "b2", "b1", "ba3", "ba2", "ba1", "baa3", "baa2", "baa1", "a3",
            "a2", "a1", "aa3", "aa2", "aa1", "aaa");
    private static final Set<String> DEFAULT = Set.of("sd", "rd", "def", "default", "defaulted", "sd/d", "d/sd");
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\u2212]");
    private static final Pattern SPACE = Pattern.compile("\\h");
    private static final Pattern SPAN = Pattern.compile("(ccc|caa|cc|ca)(?:(?:[/-]|to)(?:cc?|ca)|andbelow|orbelow)+");
    /** Provisional or expected before a rating; and after it unsolicited, structured finance, a watch or an outlook. */
    private static final Pattern MARKED = Pattern.compile(
            "(?:\\([pe]\\))?(aaa|[abc]{1,3}[1-3+-]?|s?d|rd)(?:u|sf|pi|exp|prelim|/?\\*[+-]?|\\([a-z*+-]+\\)|/?(?:cw|rw|watch|outlook|stable|positive|negative|developing)[a-z/]*)+|\\([pe]\\)(.+)");

    /** The agencies' long-run yearly default rates, rounded, from C and CC up by whole letter. The best have seen almost none. */
    private static final double[] USUAL_PD = {0.35, 0.25, 0.04, 0.008, 0.002, 0.0006, 0.0002, 0.0001};

    /** Credit spreads in an ordinary year, in the same order. */
    private static final double[] USUAL_SPREAD = {0.2, 0.1, 0.05, 0.03, 0.015, 0.009, 0.006, 0.004};

    private static final int LOWEST_NOTCHED = 3;

    /** Returns the rating of a label, whatever its case, spaces, kind of minus and marks, if some agency uses it. */
    public static Optional<AgencyRating> of(String label) {
        String plain = plain(label);
        int notch = DEFAULT.contains(plain)
                ? 0
                : Math.max(STANDARD.indexOf(plain), Math.max(MOODYS.indexOf(plain), MOODYS.indexOf(plain + "2")));
        if (notch >= 0) {
            return Optional.of(new AgencyRating(notch, notch));
        }
        Matcher span = SPAN.matcher(plain.equals("cs") ? "ccc/c" : plain);
        return span.matches()
                ? of(span.group(1)).map(top -> new AgencyRating(1, top.letter().highest))
                : Optional.empty();
    }

    /** Returns a label in lower case, with a plain minus, and without spaces and the marks that leave a rating as it is. */
    static String plain(String label) {
        String plain = DASH.matcher(SPACE.matcher(label).replaceAll(""))
                .replaceAll("-")
                .toLowerCase(Locale.ROOT);
        Matcher marked = MARKED.matcher(plain);
        return marked.matches() ? Objects.requireNonNullElse(marked.group(1), marked.group(2)) : plain;
    }

    /** Returns the size of this rating's yearly PD. It serves to tell a fraction from a percentage, and for nothing finer. */
    public double usualPd() {
        return isDefault() ? 1 : USUAL_PD[highest / 3];
    }

    /** Returns the size of its credit spread, to the same end. */
    public double usualSpread() {
        return USUAL_SPREAD[highest / 3];
    }

    /** Returns whether this is default. */
    public boolean isDefault() {
        return highest == 0;
    }

    /** Returns the whole letter grade that a notch is in, such as BBB+ to BBB−. */
    AgencyRating letter() {
        int bottom = highest - highest % 3;
        return lowest != highest || highest < LOWEST_NOTCHED || highest == STANDARD.size() - 1
                ? this
                : new AgencyRating(bottom, bottom + 2);
    }

    boolean contains(AgencyRating other) {
        return lowest <= other.lowest && other.highest <= highest;
    }
}
