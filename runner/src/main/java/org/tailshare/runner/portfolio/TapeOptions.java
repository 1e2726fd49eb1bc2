package org.tailshare.runner.portfolio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Purpose;
import org.tailshare.runner.table.TableOptions;

/**
 * What a job says about its portfolio beyond how to read the file.
 *
 * @param declared the columns that the job's plugins declare
 * @param placeholders the words that name no borrower
 * @param distinctNames whether names that are spelt alike differ, if the job says
 * @param ignored the columns of a table in memory that do not matter
 * @param written the options that name other tables, as the job has them
 */
public record TapeOptions(
        List<Column> declared,
        List<Join> joins,
        Optional<ExchangeRates> currency,
        Optional<List<String>> placeholders,
        Optional<Boolean> distinctNames,
        List<String> ignored,
        Map<String, Object> written) {
    /** The key of the joins. */
    public static final String JOIN = "join";

    /** The key of the exchange rates. */
    public static final String CURRENCY = "currency";

    private static final Parameter ON = Parameter.of(
            "on",
            Parameter.Type.NAMES,
            "The column or columns that both tables have. Each key must stand once in the joined table.");

    /** The options of a joined table. */
    public static final List<Parameter> OF_JOIN =
            Stream.concat(TableOptions.ALL.stream(), Stream.of(ON)).toList();

    /** The options under {@link #CURRENCY}. */
    public static final List<Parameter> OF_CURRENCY = List.of(ExchangeRates.COLUMN, ExchangeRates.RATES);

    /** Opens the tables that a job names. */
    @FunctionalInterface
    public interface Opener {
        /** Returns a table. */
        FileTable open(Settings options, Purpose purpose);
    }

    /** Returns the options of a table that a host gives. One that it read from a file keeps those that it was read with. */
    static TapeOptions ofTable(Node portfolio, Table table, List<Column> declared) {
        Map<String, Object> values =
                new HashMap<>(table instanceof FileTable file ? file.options().asMap() : Map.of());
        values.keySet().retainAll(Set.of(TableOptions.PLACEHOLDERS.name(), TableOptions.DISTINCT_NAMES.name()));
        values.putAll(portfolio.values());
        values.remove("file");
        Settings options = Settings.of(TableOptions.OF_MEMORY, values, portfolio::placeOf);
        return new TapeOptions(
                declared,
                List.of(),
                Optional.empty(),
                placeholders(options),
                distinctNames(options),
                options.has(TableOptions.IGNORE) ? options.names(TableOptions.IGNORE) : List.of(),
                Map.of());
    }

    private static Optional<List<String>> placeholders(Settings options) {
        return Optional.of(TableOptions.PLACEHOLDERS).filter(options::has).map(options::names);
    }

    private static Optional<Boolean> distinctNames(Settings options) {
        return Optional.of(TableOptions.DISTINCT_NAMES).filter(options::has).map(options::flag);
    }

    /** Returns whether the job says that names which are spelt alike are one. */
    public boolean unifiesNames() {
        return !distinctNames.orElse(true);
    }

    /** Returns the options of the portfolio's own file. */
    static Settings ofFile(Node portfolio) {
        Map<String, Object> values = portfolio.values();
        values.keySet().removeAll(Set.of(JOIN, CURRENCY));
        InputException.throwIfAny(portfolio.unknownKeys(
                Stream.concat(TableOptions.OF_PORTFOLIO.stream().map(Parameter::name), Stream.of(JOIN, CURRENCY))
                        .toList()));
        return Settings.of(TableOptions.OF_PORTFOLIO, values, portfolio::placeOf);
    }

    static TapeOptions read(Node portfolio, FileTable file, List<Column> declared, List<String> known, Opener opener) {
        Settings options = file.options();
        Map<String, Object> written = portfolio.values();
        written.keySet().retainAll(Set.of(JOIN, CURRENCY));
        return new TapeOptions(
                declared,
                portfolio.get(JOIN).stream()
                        .flatMap(list -> list.items().stream())
                        .map(join -> join(join.orUnder("file"), file, known, opener))
                        .toList(),
                portfolio.get(CURRENCY).map(currency -> currency(currency.orUnder("column"), opener)),
                placeholders(options),
                distinctNames(options),
                List.of(),
                written);
    }

    /** A column that the portfolio ignores and does not have must be one of the joined table's. */
    private static Join join(Node node, FileTable portfolio, List<String> known, Opener opener) {
        Map<String, Object> values = node.values();
        List<String> ignored = Stream.concat(
                        node.get(TableOptions.IGNORE.name()).stream()
                                .flatMap(list -> list.items().stream())
                                .map(Node::text),
                        portfolio.options().has(TableOptions.IGNORE)
                                ? portfolio.options().names(TableOptions.IGNORE).stream()
                                        .filter(column ->
                                                portfolio.header(column).isEmpty())
                                : Stream.empty())
                .toList();
        if (!ignored.isEmpty()) {
            values.put(TableOptions.IGNORE.name(), ignored);
        }
        Settings options = Settings.of(OF_JOIN, values, node::placeOf);
        return new Join(
                opener.open(options, new Purpose(Purpose.Kind.JOINED, known)), options.names(ON), options.place(ON));
    }

    private static ExchangeRates currency(Node node, Opener opener) {
        Map<String, Object> values = node.values();
        node.get(ExchangeRates.RATES.name())
                .filter(rates -> !rates.isMap() || rates.get("file").isPresent())
                .map(rates -> rates.orUnder("file"))
                .ifPresent(rates -> values.put(
                        ExchangeRates.RATES.name(),
                        opener.open(
                                Settings.of(TableOptions.ALL, rates.values(), rates::placeOf), Purpose.SIDE_TABLE)));
        return ExchangeRates.read(Settings.of(OF_CURRENCY, values, node::placeOf));
    }

    /** Returns whether a column, by the name that it is read as, is one of the declared ones that pass a test. */
    boolean declares(String name, Predicate<Column> test) {
        return declared.stream()
                .filter(test)
                .anyMatch(column -> column.name().endsWith(".")
                        ? name.regionMatches(
                                true, 0, column.name(), 0, column.name().length())
                        : name.equalsIgnoreCase(column.name()));
    }
}
