package org.tailshare.loans;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Reads how many years each row has left to run: from a number, or from a date and the model's {@code as-of}. */
public final class Maturities {
    /** The column. */
    public static final Column MATURITY = Column.text(
                    "maturity", "The years left to run, or a date if the model has an as-of.")
            .onDemand()
            .mayBeHeaded("maturit|tenor|(?<!long.|short.)\\bterm\\b|expir|\\bend ?date|laufzeit|^m$", ".*[1-9].*");

    /** The day from which dates are counted. */
    public static final Parameter AS_OF = Parameter.of(
                    "as-of", Parameter.Type.NAMES, "Today's date, as in 2026-12-31, for maturities that are dates.")
            .optional();

    private static final double DAYS_IN_YEAR = 365.25;

    /** Hardly a book has most of its loans run longer. */
    private static final double LONG_TERM = 30;

    /** A larger number is taken for months, days, a calendar year or a spreadsheet's date. */
    private static final Range YEARS = Range.closed(0, 100);

    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[T ].*)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([./-])(\\d\\d?)\\2(\\d{4})(?: .*)?");

    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)weeks|quarters");
    private static final Pattern COMPACT = Pattern.compile("((?:19|2\\d)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final List<DateTimeFormatter> WITH_MONTH_NAME = Stream.of(
                    "d MMM uuuu",
                    "d MMMM uuuu",
                    "d-MMM-uuuu",
                    "dMMMuuuu",
                    "MMM d, uuuu",
                    "MMMM d, uuuu",
                    "d-MMM-uu",
                    "d MMM uu")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    private final Table portfolio;
    private final List<String> cells;
    private final Faults faults = new Faults();

    private Maturities(Table portfolio) {
        this.portfolio = portfolio;
        cells = MATURITY.text(portfolio);
    }

    /** Returns the years, with NaN for a blank. A date that has passed gives a number below 0. */
    public static double[] read(Table portfolio, Settings settings, Diagnostics diagnostics) {
        return read(portfolio, settings, row -> true, LONG_TERM, diagnostics);
    }

    /**
     * Does the same for loans of which more is known.
     *
     * @param counts the rows whose maturity matters
     * @param longest the years that most of those should not exceed; whole numbers that do may be months
     */
    public static double[] read(
            Table portfolio, Settings settings, IntPredicate counts, double longest, Diagnostics diagnostics) {
        Optional<LocalDate> today = asOf(settings);
        if (!portfolio.has(MATURITY.name())) {
            today.ifPresent(
                    any -> diagnostics.doubt(
                            Doubt.ofIdleSetting(settings, AS_OF, "there is no column maturity")
                                    .orElse(
                                            "If another header has the dates, name it in the portfolio's columns, as in {maturity: End}.")));
            return DoubleStream.generate(() -> Double.NaN)
                    .limit(portfolio.rows())
                    .toArray();
        }
        Maturities maturities = new Maturities(portfolio);
        maturities.doubtUnit(counts, longest, diagnostics);
        return maturities.years(today, diagnostics);
    }

    /** Terms in months are whole, and often whole half years. */
    private void doubtUnit(IntPredicate counts, double longest, Diagnostics diagnostics) {
        double[] all = portfolio.numbers(MATURITY.name());
        double[] numbers = IntStream.range(0, all.length)
                .filter(counts)
                .mapToDouble(row -> all[row])
                .filter(number -> number > 0 && number <= 12 * YEARS.upper())
                .toArray();
        boolean likeMonths = Arrays.stream(numbers).allMatch(number -> number % 1 == 0)
                && (2
                                        * Arrays.stream(numbers)
                                                .filter(number -> number > longest)
                                                .count()
                                > numbers.length
                        || (Arrays.stream(numbers).allMatch(number -> number % 6 == 0)
                                && Arrays.stream(numbers).distinct().count() > 1));
        if (likeMonths
                && portfolio
                        .heading(MATURITY.name())
                        .filter(heading -> heading.unit().isEmpty())
                        .isPresent()) {
            String place = portfolio.place(Table.HEADER, MATURITY.name());
            diagnostics.doubt(Doubt.at(place, "the maturities look like months, and would be read as years.")
                    .orOption("they are months", place, "units", Map.of(MATURITY.name(), "months"))
                    .orOption("years", place, "units", Map.of(MATURITY.name(), "years")));
        }
    }

    private static Optional<LocalDate> asOf(Settings settings) {
        if (!settings.has(AS_OF)) {
            return Optional.empty();
        }
        String given = String.join(", ", settings.names(AS_OF));
        return Optional.of(yearFirst(given)
                .orElseThrow(() -> new InputException(
                        settings.place(AS_OF),
                        "'" + given + "' is not a date. Give year, month and day, as in 2026-12-31.")));
    }

    private double[] years(Optional<LocalDate> today, Diagnostics diagnostics) {
        double[] years = portfolio.numbers(MATURITY.name());
        if (portfolio
                        .heading(MATURITY.name())
                        .filter(heading -> heading.unit().isEmpty()
                                && OTHER_UNIT.matcher(heading.text()).find())
                        .isPresent()
                && Arrays.stream(years).anyMatch(Double::isFinite)) {
            throw new InputException(
                    portfolio.place(Table.HEADER, MATURITY.name()),
                    "the header names a unit that is not read. Give years, months, days or dates, and take the unit out of the header.");
        }
        Optional<Boolean> dayFirst = dayFirst();
        boolean anyDate = false;
        for (int row = 0; row < years.length; row++) {
            String cell = cells.get(row);
            if (cell.isEmpty() || YEARS.contains(years[row])) {
                continue;
            }
            Optional<LocalDate> date = yearFirst(cell)
                    .or(() -> dayFirst.flatMap(order -> yearLast(cell, order)))
                    .or(() -> withMonthName(cell));
            if (date.isPresent() && today.isPresent()) {
                years[row] = ChronoUnit.DAYS.between(today.get(), date.get()) / DAYS_IN_YEAR;
                anyDate = true;
            } else if (date.isPresent()) {
                throw new InputException(
                        portfolio.place(row, MATURITY.name()),
                        "'" + cell
                                + "' is a date, and the model does not know today's. Give it an as-of, as in as-of: 2026-12-31.");
            } else {
                faults.add(
                        portfolio.place(row, MATURITY.name()),
                        dayFirst.isEmpty() && YEAR_LAST.matcher(cell).matches()
                                ? "the column does not show whether '" + cell
                                        + "' has the day or the month first. Write dates as 2030-12-31."
                                : "'" + cell + "' is neither a number of years in " + YEARS
                                        + " nor a date. Give one such as 2.5 or 2030-12-31, or the column's unit, as in units: {maturity: months}.");
            }
        }
        faults.throwIfAny();
        if (anyDate) {
            diagnostics.note("Maturities are counted from " + today.orElseThrow() + ", in years of 365.25 days."
                    + dayFirst.map(first -> first ? " Dates have the day first." : " Dates have the month first.")
                            .orElse(""));
        }
        return years;
    }

    /** Dates with points have the day first. Otherwise a number above 12 must show which is which, and none may contradict it. */
    private Optional<Boolean> dayFirst() {
        Set<Boolean> orders = new HashSet<>();
        for (String cell : cells) {
            Matcher date = YEAR_LAST.matcher(cell);
            if (date.matches() && (date.group(2).equals(".") || Integer.parseInt(date.group(1)) > 12)) {
                orders.add(true);
            } else if (date.matches() && Integer.parseInt(date.group(3)) > 12) {
                orders.add(false);
            }
        }
        return orders.stream().filter(any -> orders.size() == 1).findFirst();
    }

    private static Optional<LocalDate> yearFirst(String text) {
        Matcher date = (text.length() == 8 && COMPACT.matcher(text).matches() ? COMPACT : YEAR_FIRST).matcher(text);
        return date.matches() ? date(date.group(1), date.group(2), date.group(3)) : Optional.empty();
    }

    private static Optional<LocalDate> yearLast(String text, boolean dayFirst) {
        Matcher date = YEAR_LAST.matcher(text);
        return date.matches()
                ? date(date.group(4), date.group(dayFirst ? 3 : 1), date.group(dayFirst ? 1 : 3))
                : Optional.empty();
    }

    private static Optional<LocalDate> withMonthName(String text) {
        return WITH_MONTH_NAME.stream()
                .flatMap(format -> {
                    try {
                        return Stream.of(LocalDate.parse(text, format));
                    } catch (DateTimeException otherForm) {
                        return Stream.empty();
                    }
                })
                .findFirst();
    }

    private static Optional<LocalDate> date(String year, String month, String day) {
        try {
            return Optional.of(LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day)));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }
}
