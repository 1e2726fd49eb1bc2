package org.tailshare.runner.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** A table in a file. The header is read at once; the cells are loaded when first asked for, or streamed by scan. */
public final class FileTable implements Table {
    /** How many rows show the decimal mark when a file is streamed. */
    private static final int SAMPLE_ROWS = 2000;

    private final SourceFile file;
    private final Records records;
    private final Layout layout;
    private final Body body;
    private final Settings options;
    private final Map<String, Header> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Header, double[]> parsed = new HashMap<>();
    private final Set<String> commaColumns = new LinkedHashSet<>();
    private @Nullable Cells loaded;

    private record Cells(Map<Header, TextColumn> columns, int rows, DecimalMark mark) {
        TextColumn of(Header header) {
            return Objects.requireNonNull(columns.get(header));
        }
    }

    private FileTable(SourceFile file, Records records, Settings options, List<String> known) {
        this.file = file;
        this.records = records;
        this.options = options;
        layout = Layout.find(records, file.name() + records.unchosenPart(), known, options);
        body = new Body(file.name() + records.unchosenPart(), records, layout, options, !known.isEmpty());
        layout.headers().forEach(header -> byName.put(header.written(), header));
        layout.headers().forEach(header -> byName.put(header.name(), header));
    }

    /**
     * Opens a table.
     *
     * @param options see {@link TableOptions}
     * @param known for a portfolio, the names of the columns that are looked for; else empty
     */
    public static FileTable open(Sources sources, Settings options, List<String> known) {
        String place = options.place(TableOptions.FILE);
        List<String> names = options.names(TableOptions.FILE);
        if (names.size() != 1) {
            throw new InputException(place, "give one file.");
        }
        SourceFile file = sources.open(names.get(0), place, TableOptions.encoding(options));
        return new FileTable(
                file,
                SheetRecords.isWorkbook(file) ? SheetRecords.open(file, options) : CsvRecords.open(file, options),
                options,
                known);
    }

    /** Opens a table that was named on the command line. */
    public static FileTable open(Path file, Map<String, ?> options, List<String> known) {
        String name = file.toString();
        Map<String, Object> all = new HashMap<>(options);
        all.put(TableOptions.FILE.name(), name);
        return open(Sources.in(Path.of("")), Settings.of(TableOptions.ALL, all, key -> name), known);
    }

    /** Opens a table of more rows like these. The job's {@code columns} apply to it, wherever it has their headers. */
    public FileTable openLike(Path other, List<String> known) {
        FileTable plain = open(other, Map.of(), known);
        Map<String, List<String>> mapped = new LinkedHashMap<>(
                options.has(TableOptions.COLUMNS) ? options.groups(TableOptions.COLUMNS) : Map.of());
        mapped.values()
                .removeIf(
                        source -> plain.layout.headers().stream().noneMatch(header -> header.isCalled(source.get(0))));
        return mapped.isEmpty() ? plain : open(other, Map.of(TableOptions.COLUMNS.name(), mapped), known);
    }

    /** Returns the file. */
    public SourceFile file() {
        return file;
    }

    /** Returns the file's name as the job gives it. */
    public String written() {
        return options.names(TableOptions.FILE).get(0);
    }

    /** Returns whether a totals row is left out. */
    public synchronized boolean skipsTotals() {
        cells();
        return !body.remarks().isEmpty();
    }

    /** Returns what the job said about the file. */
    public Settings options() {
        return options;
    }

    /** Returns how the file is stored and where its header is, in words. */
    public String format() {
        return records.format() + ", header on line " + layout.line();
    }

    /** Returns what was assumed or left out in reading it so far. */
    public synchronized List<String> remarks() {
        List<String> remarks = new ArrayList<>(body.remarks());
        remarks.addAll(records.remarks());
        if (layout.titles() > 0) {
            remarks.add("the text above the header on line " + layout.line() + " is left out");
        }
        layout.headers().stream()
                .filter(header ->
                        !header.written().isEmpty() && !header.written().equalsIgnoreCase(header.name()))
                .forEach(header -> remarks.add("'" + header.written() + "' is read as " + header.name()
                        + (header.shift() == 0 ? "" : header.shift() == -2 ? ", in percent" : ", in basis points")));
        if (!commaColumns.isEmpty()) {
            remarks.add("the decimal mark is a comma in "
                    + commaColumns.stream().limit(10).collect(Collectors.joining(", ")));
        }
        return remarks;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> columns() {
        return layout.headers().stream().map(Header::name).toList();
    }

    @Override
    public boolean has(String column) {
        return byName.containsKey(column);
    }

    @Override
    public int rows() {
        return cells().rows();
    }

    @Override
    public List<String> text(String column) {
        return cells().of(header(column));
    }

    @Override
    public synchronized double[] numbers(String column) {
        return parsed.computeIfAbsent(header(column), header -> {
                    List<String> cells = text(column);
                    boolean comma = isComma(cells(), header);
                    double[] numbers = new double[cells.size()];
                    Arrays.setAll(numbers, row -> Numerals.parse(cells.get(row), comma, header.shift()));
                    return numbers;
                })
                .clone();
    }

    @Override
    public synchronized void scan(List<String> columns, ObjIntConsumer<double[]> visitor) {
        Header[] headers = columns.stream().map(this::header).toArray(Header[]::new);
        Cells sample = load(SAMPLE_ROWS);
        boolean[] comma = new boolean[headers.length];
        for (int i = 0; i < headers.length; i++) {
            comma[i] = isComma(sample, headers[i]);
        }
        boolean anyComma = !commaColumns.isEmpty();
        for (int i = 0; i < headers.length; i++) { // A column of whole numbers so far follows the others.
            comma[i] |= anyComma && sample.of(headers[i]).stream().noneMatch(cell -> cell.contains("."));
        }
        boolean stated = options.has(TableOptions.DECIMAL);
        double[] numbers = new double[headers.length];
        body.forEach(Integer.MAX_VALUE, true, (cells, row) -> {
            for (int i = 0; i < headers.length; i++) {
                String cell = cells.get(headers[i].index());
                numbers[i] = Numerals.parse(cell, comma[i], headers[i].shift());
                if (!Double.isFinite(numbers[i])
                        || (row >= SAMPLE_ROWS && !stated && !anyComma && isLoneGroup(cell, sample.of(headers[i])))) {
                    throw new InputException(
                            place(row, columns.get(i)),
                            cell.isEmpty()
                                    ? "the cell is blank. Give a number; 0 is allowed."
                                    : "'" + cell
                                            + "' is not a finite number in the file's own style. Give one, or set decimal in the job.");
                }
            }
            visitor.accept(numbers, row);
        });
    }

    private static boolean isLoneGroup(String cell, List<String> sample) {
        return cell.indexOf(',') >= 0
                && Numerals.shape(cell) == Numerals.Shape.COMMA_OR_GROUP
                && sample.stream().noneMatch(seen -> seen.contains(",") || seen.contains("."));
    }

    @Override
    public synchronized String place(int row, String column) {
        if (row >= body.rowsSeen()) {
            cells();
        }
        Header header = byName.get(column);
        return name() + (row == HEADER ? records.unchosenPart() : "") + ", line "
                + (row == HEADER ? layout.line() : body.line(row))
                + (column.isEmpty()
                        ? ""
                        : ", column " + (header == null || header.written().isEmpty() ? column : header.written()));
    }

    private boolean isComma(Cells cells, Header header) {
        boolean comma = cells.mark().isComma(cells.of(header), row -> place(row, header.name()));
        if (comma) {
            commaColumns.add(header.name());
        }
        return comma;
    }

    private Header header(String column) {
        Header header = byName.get(column);
        if (header == null) {
            throw new IllegalArgumentException(name() + " has no column " + column);
        }
        return header;
    }

    private synchronized Cells cells() {
        if (loaded == null) {
            loaded = load(Integer.MAX_VALUE);
        }
        return loaded;
    }

    private Cells load(int mostRows) {
        List<Header> headers = layout.headers();
        TextColumn[] columns = headers.stream().map(header -> new TextColumn()).toArray(TextColumn[]::new);
        body.forEach(mostRows, false, (cells, row) -> {
            for (int i = 0; i < columns.length; i++) {
                int index = headers.get(i).index();
                columns[i].append(index < cells.size() ? cells.get(index) : "");
            }
        });
        Map<Header, TextColumn> byHeader = new LinkedHashMap<>();
        IntStream.range(0, columns.length).forEach(i -> byHeader.put(headers.get(i), columns[i]));
        Supplier<Stream<List<String>>> evidence = () -> byHeader.entrySet().stream()
                .filter(entry ->
                        !Set.of("id", "obligor").contains(entry.getKey().name()))
                .map(Map.Entry::getValue);
        return new Cells(
                byHeader, columns[0].size(), new DecimalMark(options, records.impliesDecimalPoint(), evidence));
    }
}
