package org.tailshare.runner.starter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailshare.api.InputException;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;

/** Finds the headers that may hold a column which no known name matches. */
final class ColumnGuesses {
    /** What a header says if it likely is the column, or if it only may be, by falling odds, and what rules it out. */
    private record Clue(
            String column, Pattern likely, List<Pattern> possible, Pattern never, Predicate<double[]> fits) {
        Clue(String column, String likely, String possible, String never, Predicate<double[]> fits) {
            this(
                    column,
                    words(likely),
                    Arrays.stream(possible.split(";", -1))
                            .map(ColumnGuesses::words)
                            .toList(),
                    words(never),
                    fits);
        }
    }

    private static final String NOT_DRAWN =
            "undrawn|undisbursed|unused|off|original|initial|limit|cancel\\w*|repaid|date|rate|days|interest|past|arrears";
    private static final List<Clue> CLUES = List.of(
            new Clue(
                    "ead",
                    "ead|exposures?|outstanding|balance|drawn",
                    "due|obligation;held|principal|notional|nominal;amount|value|volume",
                    NOT_DRAWN,
                    ColumnGuesses::areAmounts),
            new Clue(
                    "pd",
                    "pd|edf|default (?:rate|prob\\w*)|prob\\w* (?:of )?default",
                    "prob\\w*",
                    "sd|vol\\w*|lifetime|date",
                    ColumnGuesses::areRates),
            new Clue("lgd", "lgd|ldg|loss given default|severity", "loss rate", "sd|vol\\w*", ColumnGuesses::areRates),
            new Clue("rating", "rating|grade", "score", "date|outlook|previous", any -> true),
            new Clue(
                    "obligor",
                    "obligor|borrower|counterparty|customer|client|debtor",
                    "name|country",
                    "type|segment|sector|industry|region|rating|grade|class|size|obligation|guarantor|project",
                    any -> true));

    /** The headers that may hold a column, the likelier first, and whether the first is the only likely one. */
    record Guess(String column, List<String> headers, boolean sure) {}

    private ColumnGuesses() {}

    private static boolean areAmounts(double[] numbers) {
        return Arrays.stream(numbers).filter(Double::isFinite).count() > 0.8 * numbers.length
                && Arrays.stream(numbers).anyMatch(number -> number > 1);
    }

    private static boolean areRates(double[] numbers) {
        return Arrays.stream(numbers)
                        .filter(number -> number >= 0 && number <= 100)
                        .count()
                > 0.8 * numbers.length;
    }

    private static Pattern words(String choices) {
        return Pattern.compile("(?i)(?<!\\p{L})(?:" + choices + ")(?!\\p{L})");
    }

    /** Returns a guess for each column that the table lacks and has some header for. */
    static List<Guess> of(FileTable table, List<String> known) {
        List<String> free = table.columns().stream()
                .filter(column -> !known.contains(column))
                .toList();
        return CLUES.stream()
                .filter(clue -> !table.has(clue.column())
                        && !(clue.column().equals("lgd") && table.has("recovery"))
                        && !(clue.column().equals("rating") && table.has("pd")))
                .map(clue -> {
                    List<String> likely = matching(table, free, clue, clue.likely());
                    return new Guess(
                            clue.column(),
                            Stream.concat(
                                            likely.stream(),
                                            clue.possible().stream()
                                                    .flatMap(words -> matching(table, free, clue, words).stream()))
                                    .distinct()
                                    .toList(),
                            likely.size() == 1);
                })
                .filter(guess -> !guess.headers().isEmpty())
                .toList();
    }

    private static List<String> matching(FileTable table, List<String> columns, Clue clue, Pattern pattern) {
        return columns.stream()
                .flatMap(column -> table.header(column).stream())
                .filter(header -> {
                    String spaced = header.shown().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_.\\s]+", " ");
                    return pattern.matcher(spaced).find()
                            && !clue.never().matcher(spaced).find()
                            && clue.fits().test(numbers(table, header.name()));
                })
                .map(Header::shown)
                .toList();
    }

    private static double[] numbers(FileTable table, String column) {
        try {
            return table.numbers(column);
        } catch (InputException ambiguous) { // They are numbers, and the run will ask for their decimal mark.
            return new double[] {2};
        }
    }
}
