package org.tailshare.runner.review;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;
import org.tailshare.runner.table.Limits;
import org.tailshare.runner.table.Numerals;
import org.tailshare.runner.table.Placeholders;
import org.tailshare.runner.table.Unit;
import org.tailshare.runner.workbook.Cell;
import org.tailshare.runner.workbook.CurrencySigns;

/** Refuses cells that each look fine, but cannot mean what they would be taken for. */
public final class CellChecks {
    /** The squares of larger amounts, times a likelihood ratio, could overflow. */
    private static final double LARGEST_AMOUNT = 1e100;

    private static final Pattern SIZE = Pattern.compile(
            "(?i)(?<![a-z\\d])(?:(thousands?|k|keur|teur|000s?)|(millions?|m|mn|mm|mio|meur)|billions?|bn)(?![a-z\\d])");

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
        Optional<Unit> stated = amounts.stream()
                .map(origin -> origin.header().orElseThrow())
                .filter(header -> header.shift() > 0)
                .map(Header::unit)
                .findFirst();
        List<Unit> shown = unstated.stream()
                .flatMap(origin -> sizeIn(origin.shown()).stream())
                .distinct()
                .toList();
        if (unstated.stream()
                        .flatMap(origin -> CurrencySigns.of(origin.shown()).stream())
                        .distinct()
                        .count()
                > 1) {
            diagnostics.doubt(Doubt.at(unstated.get(0).place(), "the headers of the amounts name several currencies.")
                    .orElse("Convert them to one, and say so in the headers."));
        } else if (shown.size() > 1 || (stated.isPresent() && !unstated.isEmpty())) {
            Map<String, String> units = new LinkedHashMap<>();
            unstated.stream()
                    .filter(origin -> origin.table().equals(unstated.get(0).table()))
                    .forEach(origin -> units.put(
                            origin.name(),
                            sizeIn(origin.shown())
                                    .or(() -> stated)
                                    .orElse(Unit.ONES)
                                    .word()));
            diagnostics.doubt(Doubt.at(
                            unstated.get(0).place(),
                            "the amounts in "
                                    + amounts.stream()
                                            .limit(6)
                                            .map(origin -> "'" + origin.shown() + "'")
                                            .collect(Collectors.joining(", "))
                                    + " may be on different scales, since their headers or units differ.")
                    .orOption("these are their units", unstated.get(0).place(), "units", units)
                    .orElse("Else give each its own there; ones leaves an amount as it is."));
        }
    }

    /** Returns the size that a header gives its amounts. One with only a currency is in ones. */
    private static Optional<Unit> sizeIn(String header) {
        Matcher size = SIZE.matcher(header);
        return size.find()
                ? Optional.of(
                        size.group(1) != null ? Unit.THOUSANDS : size.group(2) != null ? Unit.MILLIONS : Unit.BILLIONS)
                : CurrencySigns.of(header).map(any -> Unit.ONES);
    }

    /** An amount whose header or cells name one currency for all rows has been converted already. */
    private static void ofConverted(LoanTape tape, Origin origin, Diagnostics diagnostics) {
        List<String> currencies = tape.currencies();
        List<String> cells = tape.portfolio().text(origin.name());
        boolean inHeader = CurrencySigns.of(origin.shown()).isPresent();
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
            diagnostics.doubt(Doubt.at(
                            origin.place(),
                            "the amounts are marked with one currency, and would be converted from several.")
                    .orElse("If they are converted already, remove currency from the portfolio.")
                    .orElse("If not, take the currency out of the " + (inHeader ? "header." : "cells.")));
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
            diagnostics.doubt(Doubt.at(
                            origin.place(),
                            "the join would count this amount in full for each row that has the same key.")
                    .orElse("Give each row its part, in the table of loans."));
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
