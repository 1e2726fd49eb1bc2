package org.tailshare.runner.portfolio;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.Table;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;
import org.tailshare.runner.table.Purpose;
import org.tailshare.runner.table.TableOptions;

/** A portfolio put together from its pieces: the table of loans, the tables joined to it, and exchange rates. */
public final class LoanTape {
    private static final List<String> ALWAYS_KNOWN = List.of("id", "sector", "rating", "obligor", "income");

    private final Table source;
    private final TapeOptions options;
    private final List<JoinedTable> joins = new ArrayList<>();
    private final Optional<ExchangeRates> currency;
    private final WatchedTable watched;
    private final Portfolio portfolio;
    private final Set<String> ignoredRead = ConcurrentHashMap.newKeySet();

    private LoanTape(Table source, TapeOptions options, Optional<LoanTape> book, Diagnostics diagnostics) {
        this.source = source;
        this.options = options;
        Table table = options.ignored().isEmpty()
                ? source
                : source.without(options.ignored().toArray(String[]::new));
        for (Join join : options.joins()) {
            if (book.isEmpty()
                    || join.keysIn(table, key -> Origin.of(join.side(), key)).stream()
                            .allMatch(table::has)) {
                joins.add(new JoinedTable(table, this::origin, join, book.isPresent(), diagnostics));
                table = joins.get(joins.size() - 1);
            }
        }
        Table joined = new WrittenNumbers(table, this::declaration, diagnostics);
        table = joined;
        currency = book.map(whole -> whole.currency.map(rates -> rates.foundIn(joined)))
                .orElseGet(() -> options.currency().map(rates -> rates.requiredIn(joined)));
        if (currency.isPresent() && joined.has(currency.get().column())) {
            table = currency.get().convert(joined, this::isAmount, diagnostics);
        } else if (currency.isPresent()) {
            diagnostics.warn(source.name() + " has no column " + currency.get().column()
                    + ", so its amounts are taken to be in the currency of the results.");
        }
        watched = new WatchedTable(new NamedBorrowers(table, options, diagnostics));
        portfolio = new Portfolio(watched);
    }

    private LoanTape(LoanTape other, Portfolio portfolio) {
        source = other.source;
        options = other.options;
        joins.addAll(other.joins);
        currency = other.currency;
        watched = other.watched;
        this.portfolio = portfolio;
    }

    /** Returns this tape with each row's amounts multiplied by a scale. */
    public LoanTape resized(double[] scales) {
        return new LoanTape(this, new Portfolio(new TableView(portfolio) {
            @Override
            public double[] numbers(String column) {
                double[] numbers = base.numbers(column);
                return isAmount(column)
                        ? IntStream.range(0, numbers.length)
                                .mapToDouble(row -> scales[row] * numbers[row])
                                .toArray()
                        : numbers;
            }
        }));
    }

    /**
     * Opens the portfolio of a job.
     *
     * @param declared the columns that the job's plugins declare
     */
    public static LoanTape open(Node node, List<Column> declared, TapeOptions.Opener opener, Diagnostics diagnostics) {
        Node keys = node.orUnder("file");
        if (keys.get("file").map(Node::value).orElse("") instanceof Table table) {
            return new LoanTape(table, TapeOptions.ofTable(keys, table, declared), Optional.empty(), diagnostics);
        }
        FileTable file = opener.open(TapeOptions.ofFile(keys), Purpose.positions(known(declared)));
        return new LoanTape(
                file, TapeOptions.read(keys, file, declared, known(declared), opener), Optional.empty(), diagnostics);
    }

    /** Returns the names that a header is looked for by, given the columns that plugins declare. */
    public static List<String> known(List<Column> declared) {
        return Stream.concat(ALWAYS_KNOWN.stream(), declared.stream().map(Column::name))
                .distinct()
                .toList();
    }

    /** Opens a file of more positions, looking for the same columns as in this one. */
    public FileTable openLike(Path file) {
        return source instanceof FileTable book
                ? book.openLike(file)
                : FileTable.open(file, Map.of(), new Purpose(Purpose.Kind.CANDIDATES, known(options.declared())));
    }

    /** Returns more positions, joined and converted as these are. */
    public LoanTape candidates(Table table, Diagnostics diagnostics) {
        return new LoanTape(table, options, Optional.of(this), diagnostics);
    }

    /** Returns the fault of a cell whose formula was never calculated. */
    public static Fault unsaved(String place) {
        return new Fault(
                place,
                "the cell is a formula with no saved value. Open the workbook in a spreadsheet, and save it again.");
    }

    /** Returns the positions, without the columns that the job ignores. */
    public Portfolio portfolio() {
        return portfolio;
    }

    /** Returns the positions with those columns too, as text to group by. */
    public Table withIgnoredColumns() {
        return new TableView(portfolio) {
            private Optional<Origin> ignored(String column) {
                return base.has(column)
                        ? Optional.empty()
                        : origin(column).filter(origin -> origin.table().equals(source) && !isAmount(column));
            }

            @Override
            public List<String> columns() {
                return Stream.concat(
                                base.columns().stream(),
                                ignoredColumns().stream()
                                        .filter(name -> ignored(name).isPresent()))
                        .toList();
            }

            @Override
            public boolean has(String column) {
                return base.has(column) || ignored(column).isPresent();
            }

            @Override
            public List<String> text(String column) {
                ignored(column).ifPresent(any -> ignoredRead.add(column));
                return ignored(column).map(Origin::cells).orElseGet(() -> base.text(column));
            }

            @Override
            public double[] numbers(String column) {
                return ignored(column).isEmpty()
                        ? base.numbers(column)
                        : DoubleStream.generate(() -> Double.NaN).limit(rows()).toArray();
            }
        };
    }

    /** Returns the columns of the table of loans that the job ignores. */
    public List<String> ignoredColumns() {
        return Stream.concat(
                        source instanceof FileTable file
                                ? file.ignored().stream().map(Header::name)
                                : Stream.empty(),
                        options.ignored().stream().filter(source::has))
                .toList();
    }

    /** Returns the names by which anyone has read columns of the assembled positions. */
    public List<String> read() {
        return Stream.concat(watched.read().stream(), ignoredRead.stream().sorted())
                .toList();
    }

    private Optional<Column> declaration(String column) {
        String name = origin(column).map(Origin::name).orElse(column);
        return options.declared().stream()
                .filter(declared -> declared.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the table of loans, as it was given. */
    public Table source() {
        return source;
    }

    /** Returns what the job says about it. */
    public TapeOptions options() {
        return options;
    }

    /** Returns where a column comes from. The row numbers that stand in for ids come from nowhere. */
    public Optional<Origin> origin(String column) {
        return Origin.of(joinThatAdds(column).map(join -> join.side).orElse(source), column);
    }

    private Optional<JoinedTable> joinThatAdds(String column) {
        return joins.stream().filter(join -> join.adds(column)).findFirst();
    }

    /** Returns whether a column comes from a joined table of which some row serves several positions. */
    public boolean isSharedByJoin(String column) {
        return joinThatAdds(column).filter(JoinedTable::repeatsRows).isPresent();
    }

    /** Returns whether a column holds money. */
    public boolean isAmount(String column) {
        return options.declares(origin(column).map(Origin::name).orElse(column), Column::isAmount);
    }

    /** Returns whether amounts are converted to one currency. */
    public boolean isConverted() {
        return currency.isPresent();
    }

    /** Returns what one unit of a currency of the book is worth. */
    public double rate(String name) {
        return currency.map(rates -> rates.rates().get(name)).orElse(1.0);
    }

    /** Returns each row's currency, or blanks if the amounts are taken as they stand. */
    public List<String> currencies() {
        return currency.map(ExchangeRates::column)
                .filter(portfolio::has)
                .map(watched.base::text)
                .orElse(Collections.nCopies(portfolio.rows(), ""));
    }

    /** Returns the columns that were read to put the portfolio together. */
    public List<String> columnsOfAssembly() {
        Stream<String> filters =
                source instanceof FileTable file && file.options().has(TableOptions.WHERE)
                        ? file.options().groups(TableOptions.WHERE).keySet().stream()
                        : Stream.empty();
        return Stream.of(
                        filters,
                        joins.stream().flatMap(join -> join.ownKeys.stream()),
                        currency.map(ExchangeRates::column).stream())
                .flatMap(names -> names)
                .toList();
    }
}
