package org.tailshare.models.wrapping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;

/** Who guarantees which row, and how much of it. */
final class Guarantees {
    private static final int MOST_FAULTS = 1000;
    private static final int LONGEST_CIRCLE_SHOWN = 8;

    private final Table portfolio;
    private final Borrowers borrowers;
    private final List<Fault> faults = new ArrayList<>();
    /** By row, the first row of its guarantor, or −1. */
    private final int[] guarantors;

    private final double[] shares;

    Guarantees(Table portfolio, Diagnostics diagnostics) {
        this.portfolio = portfolio;
        if (!portfolio.has(GuaranteesModel.GUARANTOR.name())) {
            throw new InputException(
                    portfolio.place(Table.HEADER, ""),
                    "the column 'guarantor' is missing. Add it, with the id or obligor of each guaranteed row's guarantor; if two models of the job read it, keep one.");
        }
        borrowers = Borrowers.of(portfolio);
        shares = GuaranteesModel.GUARANTEED.numbers(portfolio);
        guarantors = find(GuaranteesModel.GUARANTOR.text(portfolio));
        InputException.throwIfAny(faults);
        refuseCircles();
        int[] unbacked = IntStream.range(0, shares.length)
                .filter(row -> guarantors[row] < 0 && shares[row] > 0)
                .toArray();
        if (unbacked.length > 0) {
            diagnostics.doubt(Doubt.at(
                            portfolio.place(unbacked[0], "guaranteed"),
                            "the row has a guaranteed share and no guarantor. Such rows in all: " + unbacked.length
                                    + ".")
                    .orElse("Name the guarantor, or clear the share."));
        }
        Arrays.setAll(guarantors, row -> shares[row] == 0 ? -1 : guarantors[row]);
        long whole = covered().filter(row -> Double.isNaN(shares[row])).count();
        diagnostics.note("Guaranteed rows: " + covered().count() + ". Guarantors: "
                + guarantors().count() + "." + (whole == 0 ? "" : " A row that gives no share is covered in full.")
                + " The control totals are before guarantees.");
        double[] exposures = portfolio.has("ead") ? portfolio.numbers("ead") : new double[shares.length];
        InputException.throwIfAny(covered()
                .filter(row -> exposures[row] < 0)
                .limit(MOST_FAULTS)
                .mapToObj(
                        row -> new Fault(
                                portfolio.place(row, "guarantor"),
                                "the row is protection bought, and with a guarantor it would pay only when that one defaults. Clear the cell: the seller is taken never to default."))
                .toList());
    }

    private int[] find(List<String> names) {
        Map<String, Integer> byId = new HashMap<>();
        List<String> ids = portfolio.text("id");
        IntStream.range(0, ids.size()).forEach(row -> byId.put(ids.get(row), borrowers.ofRow(row)));
        Map<String, Integer> byName = new LinkedHashMap<>();
        IntStream.range(0, borrowers.size()).forEach(borrower -> byName.put(borrowers.name(borrower), borrower));
        int[] rows = new int[names.size()];
        Arrays.fill(rows, -1);
        for (int row = 0; row < rows.length && faults.size() < MOST_FAULTS; row++) {
            String name = names.get(row);
            Integer borrower = byName.getOrDefault(name, byId.get(name));
            if (name.isEmpty()) {
                continue;
            }
            if (borrower == null) {
                faults.add(
                        new Fault(
                                portfolio.place(row, "guarantor"),
                                "no row has the id or obligor '" + name
                                        + "'. Spell it as the book does, add a row for the guarantor with an ead of 0, or leave the cell blank for no guarantee."));
            } else if (!borrower.equals(byId.getOrDefault(name, borrower))) {
                faults.add(
                        new Fault(
                                portfolio.place(row, "guarantor"),
                                "'" + name
                                        + "' is an obligor, and also the id of another borrower's row. Name the guarantor by an id that is no obligor."));
            } else {
                rows[row] = borrowers.firstRow(borrower);
            }
        }
        return rows;
    }

    /** Peels off the borrowers that guarantee nobody who is left. Whoever then remains is guaranteed within a circle, or beyond one. */
    private void refuseCircles() {
        Map<Integer, List<Integer>> rowsOf = covered().boxed().collect(Collectors.groupingBy(borrowers::ofRow));
        int[] backing = new int[borrowers.size()];
        covered().forEach(row -> backing[borrowers.ofRow(guarantors[row])]++);
        Deque<Integer> free = rowsOf.keySet().stream()
                .filter(borrower -> backing[borrower] == 0)
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!free.isEmpty()) {
            for (int row : Objects.requireNonNullElse(rowsOf.remove(free.remove()), List.<Integer>of())) {
                if (--backing[borrowers.ofRow(guarantors[row])] == 0) {
                    free.add(borrowers.ofRow(guarantors[row]));
                }
            }
        }
        Map<Integer, Integer> backedRow = new TreeMap<>();
        rowsOf.values()
                .forEach(
                        rows -> rows.forEach(row -> backedRow.merge(borrowers.ofRow(guarantors[row]), row, Math::min)));
        backedRow.keySet().stream().findFirst().ifPresent(start -> {
            throw circle(start, backedRow);
        });
    }

    /** Everyone who is left guarantees someone who is left, so following them leads into a circle. */
    private InputException circle(int start, Map<Integer, Integer> backedRow) {
        Set<Integer> visited = new LinkedHashSet<>();
        int borrower = start;
        while (visited.add(borrower)) {
            borrower = borrowers.ofRow(Objects.requireNonNull(backedRow.get(borrower)));
        }
        int first = borrower;
        List<String> names = visited.stream()
                .dropWhile(other -> other != first)
                .map(borrowers::name)
                .toList();
        return new InputException(
                portfolio.place(Objects.requireNonNull(backedRow.get(first)), "guarantor"),
                (names.size() == 1
                                ? "'" + names.get(0) + "' guarantees itself"
                                : "the guarantees go round in a circle: "
                                        + names.stream()
                                                .limit(LONGEST_CIRCLE_SHOWN)
                                                .collect(Collectors.joining(" guarantees "))
                                        + (names.size() > LONGEST_CIRCLE_SHOWN ? " ..." : "") + " guarantees "
                                        + names.get(0))
                        + ". Clear this cell, or name a guarantor from outside.");
    }

    IntStream covered() {
        return IntStream.range(0, guarantors.length).filter(row -> guarantors[row] >= 0);
    }

    /** Returns the first row of each guarantor. */
    IntStream guarantors() {
        return Arrays.stream(guarantors).filter(row -> row >= 0).sorted().distinct();
    }

    int guarantor(int row) {
        return guarantors[row];
    }

    double share(int row) {
        return Double.isNaN(shares[row]) ? 1 : shares[row];
    }
}
