package org.tailshare.runner.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Table;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.portfolio.TapeOptions;
import org.tailshare.runner.table.Placeholders;
import org.tailshare.runner.workbook.CurrencySigns;

/** Doubts amounts that would be added as they stand, though a column gives them several currencies. */
public final class CurrencyColumns {
    private static final Pattern NAMED =
            Pattern.compile("(?i)currenc|(?<![a-z])(?:ccy|curr?)(?![a-z])|w[äa]e?hrung|devise|valuta|moneda");
    private static final Pattern NO_CURRENCY = Pattern.compile("(?i)y(?:es)?|no?|true|false|.*\\d.*(?<!^\\d{3})");
    private static final int MOST = 200;

    private CurrencyColumns() {}

    /** Takes the columns that the model does not read, and its amounts. A currency in their headers says that they are converted already. */
    static void check(LoanTape tape, List<Origin> unread, List<Origin> amounts, Diagnostics diagnostics) {
        if (tape.isConverted()
                || (!amounts.isEmpty()
                        && amounts.stream()
                                .allMatch(amount ->
                                        CurrencySigns.of(amount.shown()).isPresent()))) {
            return;
        }
        for (Origin column : unread) {
            List<String> currencies = currencies(column);
            if (currencies.size() > 1) {
                Map<String, String> rates = new LinkedHashMap<>();
                currencies.forEach(currency -> rates.put(currency, Doubt.NUMBER));
                Map<String, Object> option = new LinkedHashMap<>();
                option.put("column", column.shown());
                option.put("rates", rates);
                diagnostics.doubt(Doubt.at(
                                column.place(),
                                "the column has several currencies, and the amounts would be added as they stand.")
                        .orOption(
                                "they are in those",
                                tape.source().place(Table.HEADER, ""),
                                TapeOptions.CURRENCY,
                                option)
                        .orIgnore("they are converted already", column.table(), List.of(column.shown())));
            }
        }
    }

    /** Doubts candidates that name a currency which nothing converts, unless the whole book is in that one. */
    public static void checkCandidates(LoanTape book, LoanTape candidates, Diagnostics diagnostics) {
        Set<String> ofBook = columns(book)
                .filter(any -> !book.isConverted())
                .flatMap(column -> currencies(column).stream())
                .collect(Collectors.toSet());
        boolean isConverted = candidates.currencies().stream().anyMatch(currency -> !currency.isEmpty());
        columns(candidates)
                .filter(column -> book.isConverted()
                        ? !isConverted && !currencies(column).isEmpty()
                        : Stream.concat(
                                                ofBook.size() == 1 ? ofBook.stream() : Stream.empty(),
                                                currencies(column).stream())
                                        .distinct()
                                        .count()
                                > 1)
                .forEach(column -> diagnostics.doubt(Doubt.at(
                                column.place(),
                                "the column names a currency, and the amounts would be taken as they stand.")
                        .orElse("Give it the header that the job's currency names, with a rate for each.")
                        .orIgnore("they are converted already", column.table(), List.of(column.shown()))));
    }

    private static Stream<Origin> columns(LoanTape tape) {
        return tape.portfolio().columns().stream().flatMap(column -> tape.origin(column).stream());
    }

    /** Returns the currencies in a column, or none if it holds something else. */
    private static List<String> currencies(Origin column) {
        boolean named = NAMED.matcher(column.shown()).find();
        Supplier<Stream<String>> filled =
                () -> column.cells().stream().filter(cell -> !cell.isEmpty() && !Placeholders.isPlaceholder(cell));
        if (!named && filled.get().limit(1).noneMatch(CurrencySigns::isCode)) {
            return List.of();
        }
        List<String> values = filled.get()
                .map(cell -> cell.toUpperCase(Locale.ROOT))
                .distinct()
                .limit(MOST)
                .toList();
        return values.stream().allMatch(named ? NO_CURRENCY.asMatchPredicate().negate() : CurrencySigns::isCode)
                ? values
                : List.of();
    }
}
