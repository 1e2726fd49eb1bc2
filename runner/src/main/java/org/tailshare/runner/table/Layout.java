package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/**
 * Where the table lies in a file.
 *
 * @param line the last line of the header
 * @param width the cells in the header row, blank ones included
 * @param usualWidth the cells in most of the first rows
 * @param remarks what was assumed in finding it
 */
record Layout(int line, int width, int usualWidth, Headers headers, List<String> remarks) {
    private static final int ROWS_SEARCHED = 60;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[]?(?:in )?(?:%|percent|pct|bps?|years?|(?-i:[A-Z]{3}|\\p{Sc})(?: ?(?:k|mn?|bn|thousands?|millions?))?)[)\\]]?");

    static Layout find(Records records, String name, Purpose purpose, Settings options) {
        long stated = options.has(TableOptions.HEADER) ? options.integer(TableOptions.HEADER) : 0;
        List<Row> rows = new ArrayList<>();
        records.forEach(row -> rows.add(row) && (rows.size() < ROWS_SEARCHED || row.line() < stated + ROWS_SEARCHED));
        Row named = (stated > 0
                        ? rows.stream().filter(row -> row.line() == stated).findFirst()
                        : likeliest(rows, purpose, options))
                .orElseThrow(() ->
                        new InputException(name, "there is no header row. Give a row of column names, then the data."));
        int found =
                (int) rows.stream().takeWhile(row -> row.line() < named.line()).count();
        boolean loans = purpose.hasLoanColumns();
        if (loans && stated == 0 && isData(rows, found, purpose)) {
            throw new InputException(
                    name + ", line " + named.line(),
                    "the file has no header: this line looks like a loan. Add a first line that names the columns.");
        }
        int last = isLowerLine(rows, found, loans) ? found + 1 : found;
        int first = last == found && isUpperLine(rows, found, loans) ? found - 1 : found;
        Row lower = rows.get(last);
        Row upper = first < last ? rows.get(first) : new Row(0, List.of());
        List<Row> body = rows.subList(last + 1, rows.size());
        int width = Math.max(lower.cells().size(), upper.cells().size());
        int headed = IntStream.concat(lower.filled(), upper.filled()).max().orElseThrow() + 1;
        List<Header> headers = IntStream.range(0, width)
                .filter(index -> !(lower.cell(index) + upper.cell(index)).isEmpty()
                        || filled(body, index) > (index < headed ? 0 : body.size() / 2))
                .mapToObj(index -> header(upper, lower, index))
                .toList();
        List<String> remarks = new ArrayList<>();
        if (first > 0) {
            remarks.add("the text above the header on line " + rows.get(first).line() + " is left out");
        }
        if (first < last) {
            remarks.add("the header takes lines " + upper.line() + " and " + lower.line());
        }
        int usual = body.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(width);
        return new Layout(
                lower.line(),
                width,
                usual,
                new Headers(headers, purpose, options, name + ", line " + lower.line()),
                remarks);
    }

    /** A header has no numbers just where the next row has them. */
    private static boolean isData(List<Row> rows, int header, Purpose purpose) {
        Row row = rows.get(header);
        return header + 1 < rows.size()
                && row.hasNumber()
                && row.cells().stream().noneMatch(cell -> HeaderWords.isKnown(cell, purpose.known()))
                && row.filled()
                        .allMatch(index -> rows.get(header + 1).cell(index).isEmpty()
                                || Numerals.isNumber(row.cell(index))
                                        == Numerals.isNumber(
                                                rows.get(header + 1).cell(index)));
    }

    /** The header is the first row with two names that are known, or that the job gives; failing that, the first that fills most of the table's width. */
    private static Optional<Row> likeliest(List<Row> rows, Purpose purpose, Settings options) {
        Set<String> given = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        if (options.has(TableOptions.COLUMNS)) {
            options.groups(TableOptions.COLUMNS).values().forEach(given::addAll);
        }
        long widest = rows.stream().mapToLong(row -> row.filled().count()).max().orElse(0);
        long enough = Math.min(widest, Math.max(widest / 2 + 1, widest > 2 ? 2 : 1));
        return rows.stream()
                .filter(row -> purpose.hasLoanColumns()
                        && row.cells().stream()
                                        .filter(cell ->
                                                given.contains(cell) || HeaderWords.isKnown(cell, purpose.known()))
                                        .count()
                                > 1)
                .findFirst()
                .or(() -> rows.stream()
                        .filter(row -> row.filled().count() >= enough || isMatrixHeader(row, widest))
                        .findFirst());
    }

    private static boolean isMatrixHeader(Row row, long widest) {
        return row.cell(0).isEmpty() && row.filled().count() == widest - 1;
    }

    /** A second line has only units, or heads columns of numbers where the first leaves gaps. It is never a loan. */
    private static boolean isLowerLine(List<Row> rows, int header, boolean loans) {
        if (header + 2 >= rows.size() || !isHeaderLine(rows.get(header + 1))) {
            return false;
        }
        Row upper = rows.get(header);
        Row lower = rows.get(header + 1);
        Row data = rows.get(header + 2);
        boolean units = lower.filled().allMatch(index -> lower.repeated().get(index) || isUnit(lower.cell(index)));
        return lower.filled().anyMatch(index -> Numerals.isNumber(data.cell(index)))
                && upper.filled()
                        .anyMatch(index ->
                                lower.cell(index).isEmpty() || lower.repeated().get(index))
                && (units
                        || (loans
                                && lower.filled()
                                        .anyMatch(index -> upper.cell(index).isEmpty())));
    }

    /** The line above belongs to the header if it gives their units, or names columns of data that the header leaves blank. */
    private static boolean isUpperLine(List<Row> rows, int header, boolean loans) {
        if (header == 0
                || header + 1 == rows.size()
                || rows.get(header - 1).line() + 1 != rows.get(header).line()) {
            return false;
        }
        Row upper = rows.get(header - 1);
        Row lower = rows.get(header);
        boolean units = upper.filled()
                .allMatch(index -> isUnit(upper.cell(index))
                        && Numerals.isNumber(rows.get(header + 1).cell(index)));
        return units
                || (loans
                        && isHeaderLine(upper)
                        && upper.filled().count() > 2
                        && upper.filled()
                                .anyMatch(index -> (lower.cell(index).isEmpty()
                                                || lower.repeated().get(index))
                                        && !rows.get(header + 1).cell(index).isEmpty()));
    }

    private static boolean isHeaderLine(Row row) {
        return !row.hasNumber()
                && row.cells().stream().noneMatch(cell -> !cell.equals("%") && Placeholders.isPlaceholder(cell));
    }

    private static Header header(Row upper, Row lower, int index) {
        String above = upper.cell(index);
        String below = lower.repeated().get(index) && !above.isEmpty() ? "" : lower.cell(index);
        boolean shared = !below.isEmpty() && Collections.frequency(lower.cells(), below) > 1;
        for (int left = index - 1; (shared || upper.repeated().get(left + 1)) && above.isEmpty() && left >= 0; left--) {
            above = upper.cell(left);
        }
        if (above.isEmpty() || below.isEmpty()) {
            return Header.of(index, above + below, above + below);
        }
        if (isUnit(below) || isUnit(above)) {
            String both = (isUnit(below) ? above : below) + " ("
                    + (isUnit(below) ? below : above).replaceAll("[()\\[\\]]", "") + ")";
            return Header.of(index, both, both);
        }
        return Header.of(index, above + " " + below, shared ? above + " " + below : below);
    }

    /** Three capitals are a currency, unless they are a column's usual name. */
    private static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches()
                && !Set.of("EAD", "LGD", "CCF", "RHO", "CCY").contains(cell);
    }

    private static long filled(List<Row> rows, int index) {
        return rows.stream().filter(row -> !row.cell(index).isEmpty()).count();
    }
}
