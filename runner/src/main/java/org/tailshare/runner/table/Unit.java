package org.tailshare.runner.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a column's cells are written in. A number is read times 10 to the shift, over the divisor. */
public enum Unit {
    /** Nothing says. */
    NONE("", 0, 1),
    /** A rate as it stands. */
    FRACTION("fraction", 0, 1),
    /** Hundredths. */
    PERCENT("percent", -2, 1),
    /** Basis points. */
    BP("bp", -4, 1),
    /** An amount as it stands. */
    ONES("ones", 0, 1),
    /** Thousands. */
    THOUSANDS("thousands", 3, 1),
    /** Millions. */
    MILLIONS("millions", 6, 1),
    /** Billions. */
    BILLIONS("billions", 9, 1),
    /** A time as it stands. */
    YEARS("years", 0, 1),
    /** Twelfths of a year. */
    MONTHS("months", 0, 12),
    /** Days. */
    DAYS("days", 0, 365.25);

    final String word;
    final int shift;
    final double divisor;

    Unit(String word, int shift, double divisor) {
        this.word = word;
        this.shift = shift;
        this.divisor = divisor;
    }

    /** Returns the words that a job may use. */
    static List<String> words() {
        return Arrays.stream(values()).skip(1).map(Unit::word).toList();
    }

    static Optional<Unit> of(String word) {
        return Arrays.stream(values())
                .skip(1)
                .filter(unit -> unit.word.equalsIgnoreCase(word.replace("%", "percent")))
                .findFirst();
    }

    /** Returns its word in a job. */
    public String word() {
        return word;
    }

    /** Returns whether a number is read as another. */
    boolean converts() {
        return shift != 0 || divisor != 1;
    }
}
