package org.tailshare.runner.review;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Table;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Origin;

/** Doubts a tape that holds the book on several dates, which would be added together. */
public final class ReportingDates {
    private static final Pattern OF_TAPE = Pattern.compile(
            "(?i)(?:(?:report(?:ing)?|as.?(?:of|at)|(?:(?:data|pool).?)?cut.?off|snapshot|position|balance.?sheet|extract(?:ion)?|business).?(?:date|period|month|quarter))"
                    + "|as.?(?:of|at)|snapshot|end.?of.?period|period.?end(?:.?date)?|(?:melde|berichts)?stichtag");

    /** Such a column may as well say when each loan was made. */
    private static final Pattern ANY_DATE = Pattern.compile("(?i)date|period|quarter|month|year|datum");

    private ReportingDates() {}

    /** Reports such a doubt. It comes before the model's, since repeated ids are often its only other sign. */
    public static void check(LoanTape tape, Diagnostics diagnostics) {
        Table source = tape.source();
        for (String column : tape.portfolio().columns()) {
            boolean named = OF_TAPE.matcher(column).matches();
            if (!source.has(column) || !(named || ANY_DATE.matcher(column).matches())) {
                continue;
            }
            List<String> cells = source.text(column);
            List<String> dates = cells.stream()
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .sorted()
                    .toList();
            if (dates.size() > 1 && (named || repeatsTheBook(source, cells, dates.size()))) {
                String place = source.place(Table.HEADER, column);
                boolean sortsByTime = dates.stream().allMatch(date -> date.matches("\\d{4}.*"));
                String last = sortsByTime ? dates.get(dates.size() - 1) : cells.get(cells.size() - 1);
                diagnostics.doubt(Doubt.at(
                                place,
                                "the rows are of " + dates.size()
                                        + " reporting dates, and the book would count once for each.")
                        .orOption("this one is meant", place, "where", Map.of(column, List.of(last)))
                        .orIgnore("all rows are one book", source, List.of(column)));
            }
        }
    }

    /** Then most names stand under every date. */
    private static boolean repeatsTheBook(Table source, List<String> dates, int count) {
        return Stream.of("id", "obligor")
                .flatMap(name -> Origin.of(source, name).stream())
                .limit(1)
                .map(Origin::cells)
                .anyMatch(names -> {
                    Map<String, Set<String>> datesOf = new HashMap<>();
                    IntStream.range(0, names.size())
                            .forEach(row -> datesOf.computeIfAbsent(names.get(row), any -> new HashSet<>())
                                    .add(dates.get(row)));
                    return datesOf.size() > 1
                            && 2
                                            * datesOf.values().stream()
                                                    .filter(own -> own.size() == count)
                                                    .count()
                                    > datesOf.size();
                });
    }
}
