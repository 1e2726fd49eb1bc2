package org.tailshare.runner.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/** Delimited text. */
record CsvRecords(
        SourceFile file, Delimiter delimiter, @Override List<String> remarks) implements Records {
    /** In order of preference where several fit equally well: a comma may be a decimal mark. */
    enum Delimiter {
        TAB('\t'),
        SEMICOLON(';'),
        COMMA(','),
        BAR('|');

        private final char character;

        Delimiter(char character) {
            this.character = character;
        }
    }

    private static final int SAMPLE = 1 << 18;
    private static final int SAMPLE_ROWS = 100;

    static CsvRecords open(SourceFile file, Settings options) {
        String sample = file.start(SAMPLE);
        Optional<String> foreign = foreignFormat(sample);
        if (foreign.isPresent()) {
            throw new InputException(file.name(), "this is " + foreign.get() + ". Save the table as CSV or xlsx.");
        }
        if (options.has(TableOptions.SHEET)) {
            throw new InputException(
                    options.place(TableOptions.SHEET), file.name() + " is text, and has no sheets. Remove sheet.");
        }
        boolean guessed = file.charset().equals(SourceFile.WINDOWS) && !options.has(TableOptions.ENCODING);
        List<String> remarks = guessed
                ? List.of("it is not UTF-8, so it is read as Windows-1252; if names look wrong, set its encoding")
                : List.of();
        if (options.has(TableOptions.DELIMITER)) {
            return new CsvRecords(
                    file,
                    Delimiter.valueOf(options.choice(TableOptions.DELIMITER).toUpperCase(Locale.ROOT)),
                    remarks);
        }
        Delimiter best = Delimiter.COMMA;
        long bestFit = 0;
        for (Delimiter delimiter : Delimiter.values()) {
            long fit = fit(sample, delimiter);
            if (fit > bestFit) {
                best = delimiter;
                bestFit = fit;
            }
        }
        return new CsvRecords(file, best, remarks);
    }

    /** Many systems export a web page or XML under the name .xls. */
    private static Optional<String> foreignFormat(String sample) {
        String start = sample.stripLeading();
        return Stream.of(
                        Map.entry("<?xml", "XML, such as an Excel 2003 XML spreadsheet"),
                        Map.entry("<html", "a web page"),
                        Map.entry("<!doctype", "a web page"),
                        Map.entry("<table", "a web page"),
                        Map.entry("%pdf", "a PDF file"),
                        Map.entry("par1\u0015", "a Parquet file"))
                .filter(format -> start.regionMatches(
                        true, 0, format.getKey(), 0, format.getKey().length()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Optional.of("not a text file").filter(any -> sample.indexOf('\0') >= 0));
    }

    /** Returns how many of the first rows this delimiter splits at all, which a header with decimal commas below lowers. */
    private static long fit(String sample, Delimiter delimiter) {
        long split = 0;
        int rows = 0;
        try {
            Iterator<CsvRecord> records = builder(delimiter)
                    .allowExtraCharsAfterClosingQuote(true)
                    .ofCsvRecord(sample)
                    .iterator();
            while (rows++ < SAMPLE_ROWS && records.hasNext()) {
                split += records.next().getFieldCount() > 1 ? 1 : 0;
            }
        } catch (CsvParseException cutOff) {
            return split;
        }
        return split;
    }

    private static CsvReader.CsvReaderBuilder builder(Delimiter delimiter) {
        return CsvReader.builder()
                .fieldSeparator(delimiter.character)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(false);
    }

    @Override
    public void forEach(Predicate<Row> visitor) {
        CsvRecordHandler limits = CsvRecordHandler.builder()
                .maxFields(Limits.COLUMNS)
                .maxFieldSize(Limits.CELL)
                .build();
        int line = 0;
        try (CsvReader<CsvRecord> records =
                builder(delimiter).allowUnclosedQuote(false).build(limits, file.text())) {
            for (CsvRecord record : records) {
                line = (int) Math.min(Integer.MAX_VALUE, record.getStartingLineNumber());
                String[] cells = new String[record.getFieldCount()];
                boolean blank = true;
                for (int i = 0; i < cells.length; i++) {
                    if (swallowsRows(record.getField(i), cells.length)) {
                        throw new InputException(
                                file.name() + ", line " + line + ", cell " + (i + 1),
                                "a quote opens here and closes rows later, so that the rows between would be lost. Remove the stray quotes, or double them inside a quoted cell.");
                    }
                    cells[i] = unquote(Records.clean(record.getField(i)));
                    blank &= cells[i].isEmpty() || cells[i].equals("\u001a");
                }
                if (!blank && !visitor.test(new Row(line, Arrays.asList(cells)))) {
                    return;
                }
            }
        } catch (IOException unreadable) {
            throw SourceFile.unreadable(file.name(), unreadable);
        } catch (UncheckedIOException unreadable) {
            throw SourceFile.unreadable(file.name(), Objects.requireNonNull(unreadable.getCause()));
        } catch (CsvParseException malformed) {
            throw new InputException(
                    file.name() + ", after line " + line,
                    "the next row cannot be read: "
                            + Objects.requireNonNullElse(malformed.getCause(), malformed)
                                    .getMessage() + ". Check that each quote in it is closed; the limits are "
                            + Limits.COLUMNS
                            + " columns and " + Limits.CELL + " characters in a cell.");
        }
    }

    /** Two stray quotes make one cell of all that is between them: whole rows, with their delimiters and numbers. */
    private boolean swallowsRows(String cell, int width) {
        if (width < 2 || (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0)) {
            return false;
        }
        String[] lines = cell.split("[\\r\\n]+", -1);
        List<String> pieces =
                List.of(cell.split("[\\r\\n]+|" + Pattern.quote(String.valueOf(delimiter.character)), -1));
        long inner = Arrays.stream(lines)
                .skip(1)
                .filter(text -> text.indexOf(delimiter.character) >= 0)
                .count();
        int delimiters = pieces.size() - lines.length;
        return delimiters >= (width - 1) * Math.max(1, inner)
                && delimiters % (width - 1) == 0
                && pieces.stream().map(Records::clean).anyMatch(Numerals::isNumber);
    }

    /** Removes the quotes that the parser leaves on a cell when a space comes before them. */
    private static String unquote(String cell) {
        boolean quoted = cell.length() > 1 && cell.charAt(0) == '"' && cell.indexOf('"', 1) == cell.length() - 1;
        return quoted ? Records.clean(cell.substring(1, cell.length() - 1)) : cell;
    }

    @Override
    public String format() {
        return (file.gzipped() ? "gzipped " : "") + file.charset().name() + " text, "
                + delimiter.name().toLowerCase(Locale.ROOT) + "-separated";
    }

    @Override
    public boolean impliesDecimalPoint() {
        return delimiter == Delimiter.COMMA;
    }

    @Override
    public boolean isDelimited() {
        return true;
    }

    @Override
    public boolean mayHaveMoreRowsThan(int rows) {
        return file.mayHaveMoreLinesThan(rows);
    }
}
