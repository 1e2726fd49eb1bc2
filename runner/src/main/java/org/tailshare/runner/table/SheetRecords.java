package org.tailshare.runner.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;
import org.tailshare.runner.workbook.Cell;
import org.tailshare.runner.workbook.Workbook;

/** One sheet of a workbook, in which a merged cell stands in each of its rows. */
final class SheetRecords implements Records {
    private final Workbook workbook;
    private final Workbook.Sheet sheet;
    private final List<Workbook.Merged> merged;

    /** How many sheets this one was taken from unasked. */
    private final int choices;

    SheetRecords(Workbook workbook, Settings options) {
        this(
                workbook,
                options.has(TableOptions.SHEET)
                        ? only(options)
                        : visible(workbook).stream().findFirst().orElse(""),
                options.has(TableOptions.SHEET) ? 1 : visible(workbook).size(),
                options.place(TableOptions.SHEET));
    }

    private static String only(Settings options) {
        List<String> names = options.names(TableOptions.SHEET);
        if (names.size() > 1) {
            throw new InputException(
                    options.place(TableOptions.SHEET),
                    "a table lies on one sheet. Name one, and copy the others' rows into it.");
        }
        return names.get(0);
    }

    private SheetRecords(Workbook workbook, String wanted, int choices, String place) {
        this.workbook = workbook;
        this.choices = choices;
        List<Workbook.Sheet> all = workbook.sheets();
        sheet = all.stream()
                .filter(one -> Records.clean(one.name()).equalsIgnoreCase(Records.clean(wanted)))
                .findFirst()
                .orElseThrow(() -> new InputException(List.of(Fault.unknown(
                        place,
                        "sheet",
                        wanted,
                        all.stream().map(Workbook.Sheet::name).toList()))));

        merged = workbook.merged(sheet).stream()
                .sorted(Comparator.comparingInt(Workbook.Merged::firstRow))
                .toList();
    }

    static List<String> visible(Workbook workbook) {
        return workbook.sheets().stream()
                .filter(Workbook.Sheet::visible)
                .map(Workbook.Sheet::name)
                .toList();
    }

    @Override
    public void forEach(Predicate<Row> visitor) {
        Deque<Workbook.Merged> coming = new ArrayDeque<>(merged);
        Map<Workbook.Merged, Cell> open = new HashMap<>();
        workbook.forEachRow(sheet, (number, hidden, stored) -> {
            while (!coming.isEmpty() && coming.getFirst().firstRow() <= number) {
                Workbook.Merged range = coming.removeFirst();
                open.put(
                        range,
                        range.firstRow() == number && range.firstColumn() < stored.size()
                                ? stored.get(range.firstColumn())
                                : Cell.BLANK);
            }
            open.keySet().removeIf(range -> range.lastRow() < number);
            Row row = row(number, hidden, stored, open);
            // A row with nothing of its own is only the lower part of a tall one.
            return row.label().isEmpty() || visitor.test(row);
        });
    }

    private static Row row(int number, boolean hidden, List<Cell> stored, Map<Workbook.Merged, Cell> merged) {
        List<Cell> cells = new ArrayList<>(stored);
        BitSet repeated = new BitSet(0);
        merged.forEach((range, shown) -> {
            cells.addAll(Collections.nCopies(Math.max(0, range.firstColumn() + 1 - cells.size()), Cell.BLANK));
            // What a merge covers may still hold a value, which nobody sees.
            for (int column = range.firstColumn(); column <= range.lastColumn() && column < cells.size(); column++) {
                cells.set(column, column == range.firstColumn() ? shown : Cell.BLANK);
            }
            repeated.set(
                    range.firstColumn() + (number > range.firstRow() ? 0 : 1),
                    Math.max(range.firstColumn(), range.lastColumn()) + 1);
        });
        BitSet numbers = new BitSet();
        String[] text = new String[cells.size()];
        for (int column = 0; column < text.length; column++) {
            text[column] = Records.clean(cells.get(column).text());
            numbers.set(column, cells.get(column).number());
        }
        return new Row(
                number,
                Arrays.asList(text),
                numbers,
                repeated,
                hidden,
                cells.stream().anyMatch(Cell::sumsItsColumn));
    }

    @Override
    public String format() {
        return workbook.format() + ", sheet '" + sheet.name() + "'";
    }

    @Override
    public List<String> remarks() {
        return choices > 1
                ? List.of("the first of " + choices + " sheets is read, '" + sheet.name()
                        + "'; to choose another, set sheet")
                : List.of();
    }

    @Override
    public String unchosenPart() {
        return choices > 1
                ? ", sheet '" + sheet.name() + "' (the first of " + choices + "; set sheet for another)"
                : "";
    }

    @Override
    public Map<String, Supplier<Records>> unchosenSheets() {
        Map<String, Supplier<Records>> sheets = new LinkedHashMap<>();
        if (choices > 1) {
            visible(workbook).forEach(name -> sheets.put(name, () -> new SheetRecords(workbook, name, 1, "")));
        }
        return sheets;
    }

    @Override
    public boolean impliesDecimalPoint() {
        return false;
    }

    @Override
    public boolean isDelimited() {
        return false;
    }

    @Override
    public boolean mayHaveMoreRowsThan(int rows) {
        return false;
    }
}
