package org.tailshare.runner.table;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;

/** One sheet of an xlsx workbook. A formula counts as the value that was saved with it. */
record SheetRecords(SourceFile file, String sheet, int sheets) implements Records {
    private static final long LARGEST_UNPACKED = 2L << 30;
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");
    private static final Pattern THREE_DECIMALS = Pattern.compile("-?\\d+\\.\\d{3}");
    /** The built-in formats 0% and 0.00%. */
    private static final Set<Integer> PERCENT_FORMATS = Set.of(9, 10);

    /** Returns whether a file is a zip archive, as a workbook is. */
    static boolean isWorkbook(SourceFile file) {
        try (InputStream bytes = Files.newInputStream(file.path())) {
            return Arrays.equals(bytes.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        } catch (IOException unreadable) {
            throw SourceFile.unreadable(file.name(), unreadable);
        }
    }

    static SheetRecords open(SourceFile file, Settings options) {
        List<String> visible;
        List<String> all;
        try {
            requireSmall(file);
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.path().toFile())) {
                all = workbook.getSheets().map(Sheet::getName).toList();
                visible = workbook.getSheets()
                        .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
                        .map(Sheet::getName)
                        .toList();
            }
        } catch (IOException | RuntimeException malformed) {
            throw refusal(file, malformed);
        }
        String wanted = options.has(TableOptions.SHEET)
                ? options.names(TableOptions.SHEET).get(0)
                : visible.isEmpty() ? "" : visible.get(0);
        String found = all.stream()
                .filter(name -> Records.clean(name).equalsIgnoreCase(Records.clean(wanted)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        List.of(Fault.unknown(options.place(TableOptions.SHEET), "sheet", wanted, all))));
        return new SheetRecords(file, found, options.has(TableOptions.SHEET) ? 1 : visible.size());
    }

    /** Counts what the parts really unpack to, since their stated sizes may lie. Shared text must fit in memory. */
    private static void requireSmall(SourceFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            long left = LARGEST_UNPACKED;
            for (ZipEntry entry : zip.stream().toList()) {
                long room = entry.getName().contains("worksheets/")
                        ? left
                        : Math.min(left, Runtime.getRuntime().maxMemory() / 8);
                try (InputStream bytes = zip.getInputStream(entry)) {
                    left -= entry.getSize() > room ? room : bytes.skip(room);
                    if (bytes.read() >= 0) {
                        throw new InputException(
                                file.name(),
                                "the workbook unpacks to more than 2 GiB, or its text to more than memory holds. Save the sheet as CSV.");
                    }
                }
            }
        }
    }

    @Override
    public void forEach(Visitor visitor) {
        boolean[] visiting = {false};
        try (ReadableWorkbook workbook =
                        new ReadableWorkbook(file.path().toFile(), new ReadingOptions(hasStyles(), true));
                Stream<Row> rows = workbook.findSheet(sheet).orElseThrow().openStream()) {
            int width = 0;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                width = Math.min(
                        Limits.COLUMNS,
                        Math.max(width, row.getCellCount())); // Blank cells at a row's end are not stored.
                List<String> cells = IntStream.range(0, width)
                        .mapToObj(i -> i < row.getCellCount()
                                ? row.getOptionalCell(i).map(SheetRecords::text).orElse("")
                                : "")
                        .toList();
                visiting[0] = true;
                if (cells.stream().anyMatch(cell -> !cell.isEmpty()) && !visitor.accept(row.getRowNum(), cells)) {
                    return;
                }
                visiting[0] = false;
            }
        } catch (IOException malformed) {
            throw refusal(file, malformed);
        } catch (RuntimeException thrown) {
            throw visiting[0] ? thrown : refusal(file, thrown);
        }
    }

    /** Small export tools write no styles, and the library cannot then be asked for cell formats. */
    private boolean hasStyles() throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).contains("styles"));
        }
    }

    private static String text(Cell cell) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.FORMULA && value == null) {
            return "(a formula with no saved value)";
        }
        if (!(value instanceof BigDecimal number)) {
            return Records.clean(value == null ? Objects.requireNonNullElse(cell.getRawValue(), "") : value.toString());
        }
        String format = LITERAL.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        boolean percent = format.contains("%")
                || (cell.getDataFormatId() != null && PERCENT_FORMATS.contains(cell.getDataFormatId()));
        String digits = Range.format((percent ? number.scaleByPowerOfTen(2) : number).doubleValue());
        if (format.matches("0+") && digits.matches("\\d+")) { // An id such as 007, stored as a padded number
            return "0".repeat(Math.max(0, format.length() - digits.length())) + digits;
        }
        // The sign keeps a header's (%) from scaling it again, and a fourth decimal shows that the point groups
        // nothing.
        return digits + (THREE_DECIMALS.matcher(digits).matches() ? "0" : "") + (percent ? "%" : "");
    }

    private static InputException refusal(SourceFile file, Exception cause) {
        return cause instanceof InputException refused
                ? refused
                : new InputException(
                        file.name(),
                        "this is not a readable xlsx workbook (" + cause.getMessage()
                                + "). Save it again as xlsx or CSV.");
    }

    @Override
    public String format() {
        return "xlsx, sheet '" + sheet + "'";
    }

    @Override
    public List<String> remarks() {
        return sheets > 1
                ? List.of("the first of " + sheets + " sheets is read, '" + sheet + "'; to choose another, set sheet")
                : List.of();
    }

    @Override
    public String unchosenPart() {
        return sheets > 1 ? ", sheet '" + sheet + "' (the first of " + sheets + "; set sheet for another)" : "";
    }

    @Override
    public boolean impliesDecimalPoint() {
        return false;
    }
}
