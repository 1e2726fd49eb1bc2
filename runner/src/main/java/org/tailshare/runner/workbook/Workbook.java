package org.tailshare.runner.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.InputException;

/** The sheets of a workbook. A formula counts as the value that was saved with it. */
public interface Workbook {
    /** One sheet. */
    record Sheet(String name, boolean visible) {}

    /** Cells that show as one. Rows count from 1 and columns from 0. */
    record Merged(int firstRow, int lastRow, int firstColumn, int lastColumn) {}

    /** Receives rows in order. */
    @FunctionalInterface
    interface Visitor {
        /** Takes a row, which may end before the others do, and returns whether to go on. */
        boolean accept(int number, boolean hidden, List<Cell> cells);
    }

    /** Returns the format's usual file extension. */
    String format();

    /** Returns the sheets, in order. */
    List<Sheet> sheets();

    /** Returns a sheet's merged cells. */
    List<Merged> merged(Sheet sheet);

    /** Reads a sheet from its start. */
    void forEachRow(Sheet sheet, Visitor visitor);

    /**
     * Opens a file, unless its first bytes show that it is no workbook.
     *
     * @param name what messages call it
     */
    static Optional<Workbook> open(Path file, String name) throws IOException {
        byte[] start;
        try (InputStream bytes = Files.newInputStream(file)) {
            start = bytes.readNBytes(4);
        }
        if (Arrays.equals(start, new byte[] {'P', 'K', 3, 4})) {
            return Optional.of(new XlsxWorkbook(file, name));
        }
        if (!Arrays.equals(start, new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0})) {
            return Optional.empty();
        }
        try {
            return Optional.of(XlsWorkbook.open(file, name));
        } catch (NoClassDefFoundError absent) {
            throw new InputException(
                    name,
                    "this is an .xls workbook or an encrypted one, and Apache POI is not there to read it. Save it as xlsx or CSV.");
        }
    }
}
