package org.tailshare.runner.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** A table in a file. The header is read at once; the cells are loaded when first asked for, or streamed by scan. */
public final class FileTable implements Table, Checksummed {
    /** How many rows show the decimal mark when a file is streamed. */
    private static final int SAMPLE_ROWS = 2000;

    private final SourceFile file;
    private final Records records;
    private final Layout layout;
    private final Headers headers;
    private final Body body;
    private final Settings options;
    private final Purpose purpose;
    private final IdentityHashMap<Header, double[]> parsed = new IdentityHashMap<>();
    private final Set<String> commaColumns = new LinkedHashSet<>();
    private final Set<Header> counts = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<String> read = ConcurrentHashMap.newKeySet();
    private List<String> scanned = List.of();
    private Findings findings = new Findings();
    private LineIndex streamed = new LineIndex();
    private @Nullable Cells loaded;
    private @Nullable DecimalMark mark;

    private FileTable(SourceFile file, Settings options, Purpose purpose) {
        this.file = file;
        this.options = options;
        this.purpose = purpose;
        records = file.workbook()
                .<Records>map(workbook -> new SheetRecords(workbook, options))
                .orElseGet(() -> CsvRecords.open(file, options));
        layout = Layout.find(records, file.name() + records.unchosenPart(), purpose, options);
        headers = layout.headers();
        headers.find("count").ifPresent(counts::add);
        body = new Body(file.name() + records.unchosenPart(), records, layout, options, purpose);
    }

    /**
     * Opens a table.
     *
     * @param options see {@link TableOptions}
     */
    public static FileTable open(Sources sources, Settings options, Purpose purpose) {
        String place = options.place(TableOptions.FILE);
        List<String> names = options.names(TableOptions.FILE);
        if (names.size() != 1) {
            throw new InputException(place, "give one file.");
        }
        Optional<Charset> stated = TableOptions.encoding(options);
        boolean borrowed = purpose.kind() == Purpose.Kind.CANDIDATES;
        SourceFile file = sources.open(names.get(0), place, borrowed ? Optional.empty() : stated);
        // Another file's encoding holds only if this one is not plainly Unicode.
        return new FileTable(
                borrowed
                                && stated.isPresent()
                                && file.charset().equals(SourceFile.WINDOWS)
                                && !stated.get().name().startsWith("UTF")
                        ? sources.open(names.get(0), place, stated)
                        : file,
                options,
                purpose);
    }

    /** Opens a table that was named on the command line. */
    public static FileTable open(Path file, Map<String, ?> options, Purpose purpose) {
        String name = file.toString();
        Map<String, Object> all = new HashMap<>(options);
        all.put(TableOptions.FILE.name(), name);
        return open(Sources.in(Path.of("")), Settings.of(TableOptions.OF_PORTFOLIO, all, key -> name), purpose);
    }

    /** Returns the visible sheets of a file that was named on the command line; none unless it is a workbook. */
    public static List<String> sheets(Path file) {
        return SourceFile.open(file, file.toString(), file.toString(), Optional.empty())
                .workbook()
                .map(SheetRecords::visible)
                .orElse(List.of());
    }

    /** Opens a table of more rows like these. What the job says of this file holds for that one, wherever it fits. */
    public FileTable openLike(Path other) {
        Map<String, Object> shared = new HashMap<>(options.asMap());
        shared.keySet()
                .retainAll(Stream.of(
                                TableOptions.COLUMNS,
                                TableOptions.UNITS,
                                TableOptions.IGNORE,
                                TableOptions.DECIMAL,
                                TableOptions.ENCODING,
                                TableOptions.TOTALS)
                        .map(Parameter::name)
                        .toList());
        return open(other, shared, new Purpose(Purpose.Kind.CANDIDATES, purpose.known()));
    }

    /** Returns the file. */
    public SourceFile file() {
        return file;
    }

    /** Returns the file's name as the job gives it. */
    public String written() {
        return options.names(TableOptions.FILE).get(0);
    }

    /** Returns what the job said about the file. */
    public Settings options() {
        return options;
    }

    /** Returns how the file is stored and where its header is, in words. */
    public String format() {
        return records.format() + ", header on line " + layout.line();
    }

    /** Returns whether the file is a workbook. */
    public boolean isWorkbook() {
        return !records.isDelimited();
    }

    /** Returns how many rows below the header are left out, by the reason. */
    public synchronized Map<String, Integer> leftOut() {
        cells();
        return findings.leftOut();
    }

    /** Returns what was assumed or left out in reading it so far. */
    public synchronized List<String> remarks() {
        Stream<String> commas = Stream.of("the decimal mark is a comma in "
                        + commaColumns.stream().limit(10).collect(Collectors.joining(", ")))
                .filter(any -> !commaColumns.isEmpty());
        return sentences(Stream.of(
                        findings.remarks(),
                        records.remarks().stream(),
                        layout.remarks().stream(),
                        headers.remarks().stream(),
                        commas)
                .flatMap(remarks -> remarks));
    }

    /** Returns what may have been misread so far. */
    public synchronized List<Doubt> doubts() {
        return Stream.concat(ofSheets().stream(), findings.doubts(name(), options))
                .toList();
    }

    /** A sheet with most of these columns, and the first among them, holds more of the same. */
    private Optional<Doubt> ofSheets() {
        List<String> alike = new ArrayList<>();
        List<String> own = columns();
        records.unchosenSheets().forEach((sheet, other) -> {
            try {
                Headers found = alike.isEmpty()
                        ? headers
                        : Layout.find(other.get(), name(), purpose, options).headers();
                if (found.has(own.get(0)) && 2 * own.stream().filter(found::has).count() > own.size()) {
                    alike.add(sheet);
                }
            } catch (InputException noSuchTable) {
                // A cover, or a page of notes.
            }
        });
        return alike.size() < 2
                ? Optional.empty()
                : Optional.of(Doubt.at(
                                name(),
                                "the sheets '" + String.join("', '", alike)
                                        + "' have the same columns, and only the first would be read.")
                        .orSetting("that one is meant", options, TableOptions.SHEET, alike.get(0))
                        .orElse("If they belong together, copy their rows into one sheet."));
    }

    /** Says that a column holds whole numbers, in which a separator can only mark thousands. */
    public synchronized void holdsCounts(String column) {
        counts.add(headers.get(column));
    }

    /** Returns the names by which columns have been read whole. */
    public Set<String> read() {
        return Set.copyOf(read);
    }

    /** Returns the columns that were last streamed, if any. */
    public synchronized List<String> scanned() {
        return scanned;
    }

    @Override
    public String checksum() {
        Map<String, Object> given = new TreeMap<>(options.asMap());
        given.remove(TableOptions.FILE.name());
        return file.sha256() + given;
    }

    @Override
    public Optional<Heading> heading(String column) {
        return header(column).map(header -> new Heading(header.shown(), header.unit().word));
    }

    private List<String> sentences(Stream<String> remarks) {
        return remarks.map(remark -> name() + ": " + remark + ".").toList();
    }

    /** Returns the header of a column, which may be one that the job ignores. */
    public Optional<Header> header(String column) {
        return headers.find(column).or(() -> headers.findIgnored(column));
    }

    /** Returns the columns that the job says to ignore. */
    public List<Header> ignored() {
        return headers.columns(true);
    }

    /** Returns the cells of any column. */
    public List<String> text(Header header) {
        return cells().of(header);
    }

    /** Returns whether the job gives a column's unit. */
    public boolean hasStatedUnit(Header header) {
        return headers.hasStatedUnit(header);
    }

    /** Returns the rows in which a column continues a merged cell from above. */
    public IntStream mergedRows(Header header) {
        return cells().of(header).repeated.stream();
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> columns() {
        return headers.columns(false).stream().map(Header::name).toList();
    }

    @Override
    public boolean has(String column) {
        return headers.has(column);
    }

    @Override
    public int rows() {
        return cells().rows();
    }

    @Override
    public List<String> text(String column) {
        read.add(column);
        return text(headers.get(column));
    }

    @Override
    public synchronized double[] numbers(String column) {
        Cells cells = cells();
        if (mark == null) {
            mark = mark(cells);
        }
        DecimalMark known = mark;
        read.add(column);
        return parsed.computeIfAbsent(headers.get(column), header -> {
                    List<String> typed = cells.of(header).typed();
                    boolean comma = Optional.of(typed)
                            .filter(any -> counts.contains(header) && !options.has(TableOptions.DECIMAL))
                            .flatMap(DecimalMark::ofCounts)
                            .orElseGet(() -> known.isComma(typed, row -> place(cells.line(row), header)));
                    if (comma) {
                        commaColumns.add(header.name());
                    }
                    double[] numbers = cells.numbers(header, comma);
                    double divisor = header.unit().divisor;
                    return divisor == 1
                            ? numbers
                            : Arrays.stream(numbers)
                                    .map(number -> number / divisor)
                                    .toArray();
                })
                .clone();
    }

    @Override
    public synchronized void scan(List<String> columns, ObjIntConsumer<double[]> visitor) {
        if (purpose.hasLoanColumns()) {
            Table.super.scan(columns, visitor);
            return;
        }
        scanned = List.copyOf(columns);
        Cells sample = new Cells(headers.all());
        body.forEach(SAMPLE_ROWS, false, (row, number) -> sample.add(row));
        NumberStream stream = new NumberStream(
                columns.stream().map(headers::get).toList(),
                sample,
                mark(sample),
                (row, header) -> place(sample.line(row), header));
        streamed = new LineIndex();
        findings = body.forEach(Integer.MAX_VALUE, true, (row, number) -> {
            streamed.add(row.line());
            visitor.accept(stream.read(row, header -> place(row.line(), header)), number);
        });
        commaColumns.addAll(stream.commaColumns());
    }

    @Override
    public synchronized String place(int row, String column) {
        int line = row == HEADER ? layout.line() : row < streamed.rows() ? streamed.line(row) : cells().line(row);
        return name() + (row == HEADER ? records.unchosenPart() : "") + ", line " + line
                + (column.isEmpty()
                        ? ""
                        : ", column " + header(column).map(Header::shown).orElse(column));
    }

    private String place(int line, Header header) {
        return name() + ", line " + line + ", column " + header.shown();
    }

    private DecimalMark mark(Cells cells) {
        return new DecimalMark(
                options, purpose.kind() == Purpose.Kind.CANDIDATES, records.impliesDecimalPoint(), cells::evidence);
    }

    private synchronized Cells cells() {
        if (loaded == null) {
            loaded = load();
        }
        return loaded;
    }

    private Cells load() {
        if (records.mayHaveMoreRowsThan(Limits.ROWS)) { // The limit must be met before the memory is.
            body.forEach(Integer.MAX_VALUE, false, (row, number) -> {});
        }
        RowSelection rows = new RowSelection(headers, options, purpose, this::mark);
        findings = body.forEach(Integer.MAX_VALUE, false, rows::add);
        return rows.select(name(), place(HEADER, ""), findings);
    }

    /** Returns whether the table is one that a plugin names, and holds no loans. */
    public boolean isSideTable() {
        return !purpose.hasLoanColumns();
    }

    /** Returns whether the table was read as a portfolio. */
    public boolean isPortfolio() {
        return purpose.kind() == Purpose.Kind.POSITIONS;
    }
}
