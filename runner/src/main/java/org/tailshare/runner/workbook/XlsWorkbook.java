package org.tailshare.runner.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;

/** A workbook of Excel 97 to 2003, read by Apache POI. No other class loads that library. */
final class XlsWorkbook implements Workbook {
    private final HSSFWorkbook book;
    private final Map<Short, NumberFormat> formats = new HashMap<>();

    private XlsWorkbook(HSSFWorkbook book) {
        this.book = book;
    }

    static Workbook open(Path file, String name) {
        try (InputStream bytes = Files.newInputStream(file)) {
            return new XlsWorkbook(new HSSFWorkbook(bytes, false));
        } catch (IOException | RuntimeException refused) {
            throw new InputException(
                    name,
                    refused.getClass().getSimpleName().startsWith("Encrypted")
                            ? "the workbook is encrypted. Save it without a password."
                            : "this is not a readable .xls workbook (" + refused.getMessage()
                                    + "). Save it as xlsx or CSV.");
        }
    }

    @Override
    public String format() {
        return "xls";
    }

    @Override
    public List<Sheet> sheets() {
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(sheet -> new Sheet(
                        book.getSheetName(sheet), !book.isSheetHidden(sheet) && !book.isSheetVeryHidden(sheet)))
                .toList();
    }

    @Override
    public List<Merged> merged(Sheet sheet) {
        return book.getSheet(sheet.name()).getMergedRegions().stream()
                .map(range -> new Merged(
                        range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn(), range.getLastColumn()))
                .toList();
    }

    @Override
    public synchronized void forEachRow(Sheet sheet, Visitor visitor) {
        for (Row row : book.getSheet(sheet.name())) {
            List<Cell> cells = IntStream.range(0, row.getLastCellNum())
                    .mapToObj(row::getCell)
                    .map(cell -> cell == null ? Cell.BLANK : cell(cell).from(formula(cell), cell.getColumnIndex()))
                    .toList();
            if (!visitor.accept(row.getRowNum() + 1, row.getZeroHeight(), cells)) {
                return;
            }
        }
    }

    private Cell cell(org.apache.poi.ss.usermodel.Cell cell) {
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                formats.computeIfAbsent(
                                cell.getCellStyle().getDataFormat(),
                                id -> format(id, cell.getCellStyle().getDataFormatString()))
                        .show(
                                Double.toString(cell.getNumericCellValue()),
                                book.getInternalWorkbook().isUsing1904DateWindowing());
            case STRING -> Cell.of(cell.getStringCellValue());
            case BOOLEAN -> Cell.of(Boolean.toString(cell.getBooleanCellValue()));
            case ERROR ->
                Cell.of(
                        FormulaError.isValidCode(cell.getErrorCellValue())
                                ? FormulaError.forInt(cell.getErrorCellValue()).getString()
                                : "#VALUE!");
            default -> Cell.BLANK;
        };
    }

    /** The saved value serves even where the library cannot spell the formula out. */
    private static String formula(org.apache.poi.ss.usermodel.Cell cell) {
        try {
            return cell.getCellType() == CellType.FORMULA ? cell.getCellFormula() : "";
        } catch (RuntimeException unknown) {
            return "";
        }
    }

    /** The library spells the built-in money formats with a dollar, whatever the locale. */
    private static NumberFormat format(short id, @Nullable String code) {
        return id < 59 || code == null ? NumberFormat.builtIn(id) : new NumberFormat(code);
    }
}
