package org.tailshare.runner.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;

/**
 * What the columns of a history hold. The long form has one measurement for all ratings, and the wide form one for each.
 *
 * @param unused the columns that nothing reads
 */
record HistoryColumns(
        String period,
        Optional<String> sector,
        Optional<String> rating,
        List<Measurement> measurements,
        List<String> unused) {
    /** The column of defaults with that of obligors, or a column of rates alone. The rating is empty in the long form. */
    record Measurement(String rating, Optional<String> obligors, String defaults) {}

    private static final String OBLIGORS = "obligors|issuers|borrowers|firms";
    private static final String DEFAULTS = "defaults|defaulted";
    private static final String FORMS =
            "Give the columns period, obligors and defaults; or period and rate; or period and a column of rates for each rating.";

    static HistoryColumns of(Table table) {
        List<String> left = new ArrayList<>(table.columns());
        String header = table.place(Table.HEADER, "");
        String period = take(table, left, "period", "year|date|quarter|month|cohort")
                .orElseThrow(() -> new InputException(header, "the column 'period' is missing. " + FORMS));
        Optional<String> sector = take(table, left, "sector", "industry");
        Optional<String> rating = take(table, left, "rating", "grade|creditrating");
        Optional<String> obligors = take(table, left, "obligors", "(?:numberof|n|num)?(?:" + OBLIGORS + ")|obligor");
        Optional<String> defaults = take(table, left, "defaults", "(?:numberof|n|num)?(?:" + DEFAULTS + ")");
        if (obligors.isEmpty()) {
            requireCohorts(table, period, Stream.concat(defaults.stream(), left.stream()));
        }
        if (obligors.isPresent() != defaults.isPresent()) {
            throw new InputException(
                    header,
                    "the column '" + (obligors.isPresent() ? "defaults" : "obligors") + "' is missing. " + FORMS);
        }
        Optional<String> measured = defaults.or(() -> take(table, left, "rate", "defaultrate"));
        if (measured.isPresent()) {
            return new HistoryColumns(
                    period, sector, rating, List.of(new Measurement("", obligors, measured.get())), left);
        }
        if (rating.isPresent() || left.isEmpty()) {
            throw new InputException(header, "no column holds the defaults. " + FORMS);
        }
        return wide(table, period, sector, left);
    }

    /** A flag of 0 or 1, under periods that repeat, belongs to single loans. */
    private static void requireCohorts(Table table, String period, Stream<String> columns) {
        columns.filter(column -> column.toLowerCase(Locale.ROOT).contains("default")
                        && table.text(column).stream()
                                .allMatch(cell -> cell.matches("(?i)[01]|true|false|y(?:es)?|no?"))
                        && Set.copyOf(table.text(period)).size() < table.rows())
                .forEach(flag -> {
                    throw new InputException(
                            table.place(Table.HEADER, flag),
                            "the table has a row for each loan, with a flag for its default. Count them by period, and give the columns period, obligors and defaults.");
                });
    }

    /** Counts come in pairs of columns such as "BB obligors" and "BB defaults". Without any, each column is a rating's rate. */
    private static HistoryColumns wide(Table table, String period, Optional<String> sector, List<String> left) {
        Map<String, String> obligors = byRating(left, OBLIGORS);
        Map<String, String> defaults = byRating(left, DEFAULTS);
        if (obligors.isEmpty() && defaults.isEmpty()) {
            return new HistoryColumns(
                    period,
                    sector,
                    Optional.empty(),
                    left.stream()
                            .map(column -> new Measurement(column, Optional.empty(), column))
                            .toList(),
                    List.of());
        }
        InputException.throwIfAny(Stream.concat(obligors.entrySet().stream(), defaults.entrySet().stream())
                .filter(entry -> !(obligors.containsKey(entry.getKey()) && defaults.containsKey(entry.getKey())))
                .map(entry -> new Fault(
                        table.place(Table.HEADER, entry.getValue()),
                        "this column has no partner. Give both '" + entry.getKey() + " obligors' and '" + entry.getKey()
                                + " defaults'."))
                .toList());
        return new HistoryColumns(
                period,
                sector,
                Optional.empty(),
                defaults.entrySet().stream()
                        .map(entry -> new Measurement(
                                entry.getKey(), Optional.ofNullable(obligors.get(entry.getKey())), entry.getValue()))
                        .toList(),
                left.stream()
                        .filter(column -> !obligors.containsValue(column) && !defaults.containsValue(column))
                        .toList());
    }

    private static Map<String, String> byRating(List<String> columns, String words) {
        Pattern word = Pattern.compile("(?i)^(?:" + words + ")[\\s_.:]*|[\\s_.:]*(?:" + words + ")$");
        Map<String, String> found = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> word.matcher(column).find())
                .forEach(column -> found.putIfAbsent(word.matcher(column).replaceFirst(""), column));
        return found;
    }

    /** Finds a column by its name, or failing that by a synonym, and takes it off the list. */
    private static Optional<String> take(Table table, List<String> left, String name, String synonyms) {
        for (String pattern : List.of(name, synonyms)) {
            List<String> found = left.stream()
                    .filter(column -> column.replaceAll("[\\s_.-]", "")
                            .toLowerCase(Locale.ROOT)
                            .matches(pattern))
                    .toList();
            if (found.size() > 1) {
                throw new InputException(
                        table.place(Table.HEADER, ""),
                        "both '" + found.get(0) + "' and '" + found.get(1) + "' could be " + name
                                + ". Give one column that name.");
            }
            if (found.size() == 1) {
                left.remove(found.get(0));
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    boolean hasCounts() {
        return measurements.get(0).obligors().isPresent();
    }

    boolean isWide() {
        return !measurements.get(0).rating().isEmpty();
    }
}
