package org.tailshare.runner.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
        if (sample.indexOf('\0') >= 0) {
            throw new InputException(file.name(), "this is not a text file. Save the table as CSV or xlsx.");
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
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(false);
    }

    @Override
    public void forEach(Visitor visitor) {
        CsvRecordHandler limits = CsvRecordHandler.builder()
                .maxFields(Limits.COLUMNS)
                .maxFieldSize(Limits.CELL)
                .build();
        int line = 0;
        try (CsvReader<CsvRecord> records = builder(delimiter).build(limits, file.text())) {
            for (CsvRecord record : records) {
                line = (int) Math.min(Integer.MAX_VALUE, record.getStartingLineNumber());
                String[] cells = new String[record.getFieldCount()];
                boolean blank = true;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = unquote(Records.clean(record.getField(i)));
                    blank &= cells[i].isEmpty() || cells[i].equals("\u001a");
                }
                if (!blank && !visitor.accept(line, Arrays.asList(cells))) {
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
                                    .getMessage() + ". Check its quotes; the limits are " + Limits.COLUMNS
                            + " columns and " + Limits.CELL + " characters in a cell.");
        }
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
}
