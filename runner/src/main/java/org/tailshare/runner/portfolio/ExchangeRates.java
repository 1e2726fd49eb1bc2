package org.tailshare.runner.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.table.Limits;

/**
 * What one unit of each currency is worth in the currency of the results.
 *
 * @param column the portfolio's column of currencies
 * @param place where the job gives them
 */
record ExchangeRates(String column, Map<String, Double> rates, String place) {
    static final Parameter COLUMN =
            Parameter.of("column", Parameter.Type.NAMES, "The column that holds each row's currency.");
    static final Parameter RATES = Parameter.of(
                    "rates",
                    Parameter.Type.NUMBERS,
                    "What one unit of each currency is worth, or a table with the columns currency and rate.")
            .withRange(Range.POSITIVE)
            .or(Parameter.Type.TABLE);

    private static final Column RATE = Column.number("rate", Range.POSITIVE, "What one unit of the currency is worth.");

    static ExchangeRates read(Settings settings) {
        String column = settings.names(COLUMN).get(0);
        Map<String, Double> rates = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        BiConsumer<Map.Entry<String, Double>, String> add = (rate, place) -> {
            if (rates.put(rate.getKey(), rate.getValue()) != null) {
                throw new InputException(place, "the currency " + rate.getKey() + " has two rates. Keep one.");
            }
        };
        if (settings.is(RATES, Parameter.Type.NUMBERS)) {
            settings.numbers(RATES).entrySet().forEach(rate -> add.accept(rate, settings.place(RATES)));
        } else {
            Table table = settings.table(RATES);
            String key = table.has(column) ? column : "currency";
            List<String> currencies = Column.text(key, "The currency.").text(table);
            double[] values = RATE.numbers(table);
            IntStream.range(0, values.length)
                    .forEach(row -> add.accept(Map.entry(currencies.get(row), values[row]), table.place(row, key)));
        }
        return new ExchangeRates(column, rates, settings.place());
    }

    /** Returns these rates, if a portfolio has their column. */
    ExchangeRates requiredIn(Table portfolio) {
        if (!portfolio.has(column)) {
            throw new InputException(List.of(Fault.unknown(place, "column", column, portfolio.columns())));
        }
        return this;
    }

    /** Returns these rates for a table whose column of currencies may have another of its usual names. */
    ExchangeRates foundIn(Table table) {
        return Stream.of(column, "currency", "ccy", "currency code")
                .filter(table::has)
                .findFirst()
                .map(found -> new ExchangeRates(found, rates, place))
                .orElse(this);
    }

    /** Returns a table with its amounts converted. */
    Table convert(Table table, Predicate<String> isAmount, Diagnostics diagnostics) {
        List<String> currencies = Column.text(column, "The row's currency.").text(table);
        double[] factors = new double[currencies.size()];
        Map<String, Double> used = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<Fault> faults = new ArrayList<>();
        for (int row = 0; row < factors.length && faults.size() < Limits.FAULTS; row++) {
            String currency = currencies.get(row);
            factors[row] = rates.getOrDefault(currency, Double.NaN);
            if (used.put(currency, factors[row]) == null && Double.isNaN(factors[row])) {
                faults.add(new Fault(
                        table.place(row, column),
                        "the currency '" + currency
                                + "' has no rate. Add it to the job's rates; that of the results is 1."));
            }
        }
        InputException.throwIfAny(faults);
        diagnostics.note(table.name() + ": amounts are converted at "
                + used.entrySet().stream()
                        .map(rate -> Range.format(rate.getValue()) + " for " + rate.getKey())
                        .collect(Collectors.joining(", "))
                + ".");
        return new TableView(table) {
            @Override
            public double[] numbers(String name) {
                double[] numbers = base.numbers(name);
                if (isAmount.test(name)) {
                    Arrays.setAll(numbers, row -> numbers[row] * factors[row]);
                }
                return numbers;
            }
        };
    }
}
