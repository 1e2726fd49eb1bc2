package org.tailshare.runner.review;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;
import org.tailshare.runner.table.Limits;
import org.tailshare.runner.table.Numerals;
import org.tailshare.runner.table.Placeholders;
import org.tailshare.runner.workbook.Cell;

/** Refuses cells that each look fine, but cannot mean what they would be taken for. */
public final class CellChecks {
    /** The squares of larger amounts, times a likelihood ratio, could overflow. */
    private static final double LARGEST_AMOUNT = 1e100;

    private final List<Fault> faults = new ArrayList<>();

    /** By currency, where an amount first has it. */
    private final Map<String, String> currencies = new LinkedHashMap<>();

    private CellChecks() {}

    /**
     * Checks the columns that were read in a book, and perhaps in candidates for it.
     *
     * @param modelled those of them that the model read
     */
    public static void check(List<LoanTape> tapes, List<String> read, List<String> modelled, Diagnostics diagnostics) {
        CellChecks checks = new CellChecks();
        for (LoanTape tape : tapes) {
            List<Origin> amounts = new ArrayList<>();
            for (String column : read) {
                tape.origin(column)
                        .filter(origin -> tape.portfolio().has(column))
                        .ifPresent(origin -> {
                            checks.ofText(origin, modelled.contains(column) && column.equalsIgnoreCase("sector"));
                            if (tape.isAmount(column)) {
                                checks.ofAmounts(tape, origin, diagnostics);
                                origin.header().ifPresent(header -> amounts.add(origin));
                            }
                        });
            }
            ofUnits(amounts, diagnostics);
        }
        if (checks.currencies.size() > 1) {
            List<String> names = List.copyOf(checks.currencies.keySet());
            checks.faults.add(
                    new Fault(
                            Objects.requireNonNull(checks.currencies.get(names.get(1))),
                            "the amounts are in several currencies (" + String.join(", ", names)
                                    + "), which cannot be added. Convert them, or put each row's currency in a column and say currency: {column: ..., rates: {...}} in the job's portfolio."));
        }
        InputException.throwIfAny(checks.faults);
    }

    /** Amounts that are added must be on one scale, whether the headers or the job give it. */
    private static void ofUnits(List<Origin> amounts, Diagnostics diagnostics) {
        List<Origin> unstated =
                amounts.stream().filter(origin -> !origin.hasStatedUnit()).toList();
        boolean scaled = amounts.stream()
                .anyMatch(origin -> origin.header().orElseThrow().shift() > 0);
        long units = unstated.stream()
                .map(origin -> origin.header().orElseThrow().unit())
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .count();
        if (units > 1 || (scaled && !unstated.isEmpty())) {
            diagnostics.warn(
                    "The amounts in "
                            + amounts.stream()
                                    .limit(6)
                                    .map(origin -> "'" + origin.shown() + "'")
                                    .collect(Collectors.joining(", "))
                            + " may be on different scales, since their headers or units differ. Give each its unit in the table's units; fraction leaves one as it is.");
        }
    }

    /** An amount whose header or cells name one currency for all rows has been converted already. */
    private static void ofConverted(LoanTape tape, Origin origin, Diagnostics diagnostics) {
        List<String> currencies = tape.currencies();
        List<String> cells = tape.portfolio().text(origin.name());
        String named = origin.header().map(Header::unit).orElse("").toUpperCase(Locale.ROOT);
        boolean inHeader = !origin.hasStatedUnit()
                && Stream.of(named.split("\\s+", -1))
                        .anyMatch(word -> Numerals.currency(word).isPresent());
        Set<String> signs = new HashSet<>();
        Set<String> ofSigned = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (int row = 0; row < cells.size(); row++) {
            Optional<String> sign = Numerals.currency(cells.get(row));
            sign.ifPresent(signs::add);
            // Many currencies are written with a dollar.
            if ((inHeader || sign.isPresent())
                    && !(cells.get(row).contains("$") && currencies.get(row).endsWith("D"))) {
                ofSigned.add(currencies.get(row));
            }
        }
        if (ofSigned.size() > 1 && (inHeader || signs.size() == 1)) {
            diagnostics.warn(
                    "The amounts in '" + origin.shown()
                            + "' are marked with one currency, but are converted from several. If they were converted already, remove currency and ignore its column.");
        }
    }

    private void ofText(Origin origin, boolean makesFactors) {
        boolean workbook = origin.table() instanceof FileTable file && file.isWorkbook();
        List<String> cells = workbook || makesFactors ? origin.cells() : List.of();
        for (int row = 0; row < cells.size() && faults.size() < Limits.FAULTS; row++) {
            String cell = cells.get(row);
            if (cell.equals(Cell.UNSAVED.text())) {
                faults.add(LoanTape.unsaved(origin.table().place(row, origin.name())));
            } else if (makesFactors && Placeholders.isError(cell)) {
                faults.add(new Fault(
                        origin.table().place(row, origin.name()),
                        cell + " is a spreadsheet's error, and no sector. Give the row's sector."));
            }
        }
    }

    private void ofAmounts(LoanTape tape, Origin origin, Diagnostics diagnostics) {
        if (origin.table() instanceof FileTable file) {
            file.mergedRows(origin.header().orElseThrow())
                    .filter(row -> !origin.cells().get(row).isEmpty())
                    .limit(Limits.FAULTS)
                    .forEach(
                            row -> faults.add(
                                    new Fault(
                                            file.place(row, origin.name()),
                                            "one merged amount covers this row and the one above, and would count twice. Unmerge it, and give each row its part.")));
        }
        double[] amounts = tape.portfolio().numbers(origin.name());
        IntStream.range(0, amounts.length)
                .filter(row -> Math.abs(amounts[row]) > LARGEST_AMOUNT)
                .limit(Limits.FAULTS)
                .forEach(row -> faults.add(new Fault(
                        tape.portfolio().place(row, origin.name()), "the amount is beyond 1e100. Correct it.")));
        if (tape.isSharedByJoin(origin.name())) {
            diagnostics.warn(
                    "The amount '" + origin.shown() + "' of " + origin.table().name()
                            + " counts in full for each row that has the same key. If it is the key's total, split it over those rows.");
        }
        if (tape.isConverted()) {
            ofConverted(tape, origin, diagnostics);
            return;
        }
        List<String> cells = origin.cells();
        for (int row = 0; row < cells.size(); row++) {
            int at = row;
            Numerals.currency(cells.get(row))
                    .ifPresent(currency -> currencies.computeIfAbsent(
                            currency, any -> origin.table().place(at, origin.name())));
        }
    }
}
