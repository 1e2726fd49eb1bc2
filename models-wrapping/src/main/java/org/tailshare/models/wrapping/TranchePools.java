package org.tailshare.models.wrapping;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;

/** The loans and the tranches of a portfolio, checked against one another. The arrays have NaN for a blank cell. */
final class TranchePools {
    private static final int MOST_FAULTS = 1000;
    /** An amount is often rounded, and a pool has amortised a little since. */
    private static final double LARGEST_SHARE_OF_TRANCHE = 1.25;

    private final Table portfolio;
    private final List<String> names;
    private final double[] ead;
    private final double[] held;
    private final double[] attach;
    private final double[] detach;
    /** By pool, the rows of its loans. */
    private final Map<String, int[]> members = new LinkedHashMap<>();

    TranchePools(Table portfolio, List<String> names, double[] ead, double[] held, double[] attach, double[] detach) {
        this.portfolio = portfolio;
        this.names = names;
        this.ead = ead;
        this.held = held;
        this.attach = attach;
        this.detach = detach;
        Arrays.stream(loans())
                .filter(row -> !names.get(row).isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(names::get, LinkedHashMap::new, Collectors.toList()))
                .forEach((pool, rows) ->
                        members.put(pool, rows.stream().mapToInt(row -> row).toArray()));
        InputException.throwIfAny(trancheRows()
                .boxed()
                .flatMap(row -> fault(row).stream())
                .limit(MOST_FAULTS)
                .toList());
    }

    private boolean isTranche(int row) {
        return !Double.isNaN(attach[row]) || !Double.isNaN(detach[row]);
    }

    private IntStream trancheRows() {
        return IntStream.range(0, ead.length).filter(this::isTranche);
    }

    int[] loans() {
        return IntStream.range(0, ead.length).filter(row -> !isTranche(row)).toArray();
    }

    double held(int row) {
        return Double.isNaN(held[row]) ? 1 : held[row];
    }

    double ead(int row) {
        return ead[row];
    }

    private Optional<Fault> fault(int row) {
        if (Double.isNaN(attach[row]) || Double.isNaN(detach[row])) {
            return fault(
                    row,
                    Double.isNaN(attach[row]) ? "attach" : "detach",
                    "the cell is blank. A tranche needs both attach and detach, and a loan neither.");
        }
        if (attach[row] >= detach[row]) {
            return fault(
                    row,
                    "attach",
                    "attach " + Range.format(attach[row]) + " is not below detach " + Range.format(detach[row])
                            + ". Correct one; for a loan, leave both blank.");
        }
        if (names.get(row).isEmpty()) {
            return fault(row, "pool", "the cell is blank. Name the pool that the tranche is cut from.");
        }
        if (!members.containsKey(names.get(row))) {
            return Optional.of(
                    members.isEmpty()
                            ? new Fault(
                                    portfolio.place(row, "pool"),
                                    "no loan is in the pool '" + names.get(row) + "'. Give its loans that pool.")
                            : Fault.unknown(
                                    portfolio.place(row, "pool"), "pool of loans", names.get(row), members.keySet()));
        }
        if (Double.isNaN(ead[row])) {
            return fault(row, "ead", "the tranche has no amount. Give it an ead, negative for protection bought.");
        }
        return held(row) == 1
                ? Optional.empty()
                : fault(
                        row,
                        "held",
                        "held is for loans. Clear the cell, and give the amount of the tranche that is owned as its ead.");
    }

    private Optional<Fault> fault(int row, String column, String message) {
        return Optional.of(new Fault(portfolio.place(row, portfolio.has(column) ? column : ""), message));
    }

    /** Takes each loan's exposure by its row. */
    List<Tranche> tranches(IntToDoubleFunction exposure) {
        Map<String, Double> exposures = new HashMap<>();
        List<Tranche> tranches = trancheRows()
                .mapToObj(row -> {
                    int[] loans = Objects.requireNonNull(members.get(names.get(row)));
                    double whole = exposures.computeIfAbsent(
                            names.get(row),
                            pool -> Arrays.stream(loans).mapToDouble(exposure).sum());
                    return new Tranche(row, loans, whole, ead[row], attach[row], detach[row]);
                })
                .toList();
        InputException.throwIfAny(tranches.stream()
                .filter(tranche -> !(tranche.poolExposure() > 0))
                .map(
                        tranche -> new Fault(
                                portfolio.place(tranche.row(), "pool"),
                                "the loans of the pool '" + names.get(tranche.row())
                                        + "' have no positive exposure in all, of which attach and detach could be shares. Give each an ead."))
                .toList());
        return tranches;
    }

    /** Says what was found, and warns of what is allowed but is more often a slip. */
    void report(List<Tranche> tranches, Diagnostics diagnostics) {
        Set<String> cut = trancheRows().mapToObj(names::get).collect(Collectors.toSet());
        diagnostics.note("Tranches: " + tranches.size() + ". Pools: " + cut.size()
                + ". The control totals count each loan whole, whatever is held of it, and a tranche as a zero row.");
        members.keySet().stream()
                .filter(pool -> !cut.contains(pool))
                .forEach(pool -> cut.stream()
                        .filter(other -> plain(other).equals(plain(pool)))
                        .forEach(other -> diagnostics.doubt(Doubt.at(
                                        portfolio.place(names.indexOf(pool), "pool"),
                                        "the tranches of '" + other + "' would not bear the losses of '" + pool + "'.")
                                .orElse("Spell the pool one way, or give these loans a name that is less like it."))));
        warn(
                members.entrySet().stream()
                        .filter(pool -> !cut.contains(pool.getKey()))
                        .mapToInt(pool -> pool.getValue()[0]),
                "pool",
                row -> "no tranche is cut from the pool '" + names.get(row)
                        + "'. Check its spelling and the columns attach and detach, or clear its cells.",
                diagnostics);
        warn(
                Arrays.stream(loans())
                        .filter(row -> held(row) == 0 && names.get(row).isEmpty()),
                "held",
                row ->
                        "none of the loan is held and it is in no pool, so it counts for nothing. Give its pool, or clear the cell.",
                diagnostics);
        warn(
                tranches.stream()
                        .filter(tranche -> Math.abs(tranche.amount())
                                > LARGEST_SHARE_OF_TRANCHE
                                        * tranche.poolExposure()
                                        * (tranche.detach() - tranche.attach()))
                        .mapToInt(Tranche::row),
                "ead",
                row ->
                        "the amount is more than the whole tranche, which is the pool's exposure times detach less attach. Check it, and that the book has all of the pool's loans.",
                diagnostics);
    }

    private void warn(IntStream rows, String column, IntFunction<String> message, Diagnostics diagnostics) {
        int[] all = rows.toArray();
        if (all.length > 0) {
            diagnostics.warn(portfolio.place(all[0], column) + ": " + message.apply(all[0])
                    + (all.length == 1 ? "" : " The same holds in " + all.length + " places in all."));
        }
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
