package org.tailshare.runner.portfolio;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.table.Limits;

/** A portfolio with the columns of a {@link Join}. */
final class JoinedTable extends TableView {
    private static final String BETWEEN_KEYS = "\u001f";

    final Table side;
    final List<String> ownKeys;
    final List<String> sideKeys;

    /** Whether the rows are candidates, which may bring any column themselves, or take it from their obligor. */
    private final boolean lenient;

    /** By row, its row in the other table, or −1. */
    private final int[] matches;

    JoinedTable(
            Table base,
            Function<String, Optional<Origin>> origins,
            Join join,
            boolean lenient,
            Diagnostics diagnostics) {
        super(base);
        this.lenient = lenient;
        side = join.side();
        ownKeys = join.keysIn(base, key -> Origin.of(side, key));
        sideKeys = join.keysIn(side, origins);
        InputException.throwIfAny(Stream.concat(missing(base, ownKeys, join), missing(side, sideKeys, join))
                .toList());
        matches = match(diagnostics);
    }

    private static Stream<Fault> missing(Table table, List<String> keys, Join join) {
        return keys.stream()
                .filter(key -> !table.has(key))
                .map(key -> Fault.unknown(join.place(), "column of " + table.name(), key, table.columns()));
    }

    private static IntFunction<String> keys(Table table, List<String> columns) {
        List<List<String>> cells = columns.stream().map(table::text).toList();
        return cells.size() == 1
                ? cells.get(0)::get
                : row -> cells.stream().map(column -> column.get(row)).collect(Collectors.joining(BETWEEN_KEYS));
    }

    private int[] match(Diagnostics diagnostics) {
        List<Fault> faults = new ArrayList<>();
        Map<String, Integer> exact = new HashMap<>();
        Map<String, Integer> anyCase = new HashMap<>();
        IntFunction<String> listed = keys(side, sideKeys);
        for (int row = 0; row < side.rows() && faults.size() < Limits.FAULTS; row++) {
            String key = listed.apply(row);
            Integer first = key.isEmpty() ? null : exact.putIfAbsent(key, row);
            if (first != null) {
                faults.add(new Fault(
                        side.place(row, sideKeys.get(0)),
                        "the key " + shown(key) + " is also at " + side.place(first, "")
                                + ". Keep one row for each key."));
            } else if (!key.isEmpty()) {
                anyCase.merge(key.toLowerCase(Locale.ROOT), row, (one, another) -> -1);
            }
        }
        InputException.throwIfAny(faults);
        IntFunction<String> wanted = keys(base, ownKeys);
        Set<String> unmatched = new HashSet<>();
        int[] found = new int[base.rows()];
        boolean loosely = false;
        for (int row = 0; row < found.length && faults.size() < Limits.FAULTS; row++) {
            String key = wanted.apply(row);
            Integer same = exact.get(key);
            found[row] = same != null ? same : anyCase.getOrDefault(key.toLowerCase(Locale.ROOT), -1);
            loosely |= same == null && found[row] >= 0;
            if (found[row] < 0 && !lenient && unmatched.add(key)) {
                faults.add(new Fault(
                        base.place(row, ownKeys.get(0)),
                        key.isEmpty()
                                ? "the cell is blank, so the row cannot be joined to " + side.name() + ". Fill it in."
                                : side.name() + " has no row for " + shown(key)
                                        + ". Add one, or leave such loans out with where."));
            }
        }
        InputException.throwIfAny(faults);
        diagnostics.note(side.name() + " is joined on " + String.join(" and ", ownKeys)
                + (loosely ? ", where some keys differ in case." : "."));
        return found;
    }

    private static String shown(String key) {
        return "'" + key.replace(BETWEEN_KEYS, "', '") + "'";
    }

    /** Returns whether a column's cells come from the other table. */
    boolean adds(String column) {
        return !base.has(column) && offers(column);
    }

    private boolean offers(String column) {
        return side.has(column)
                && Origin.of(side, column)
                        .filter(origin -> origin.name().equalsIgnoreCase("id")
                                || sideKeys.stream()
                                        .anyMatch(key -> Origin.of(side, key).equals(Optional.of(origin))))
                        .isEmpty();
    }

    /** Returns whether some row of the other table serves several positions. */
    boolean repeatsRows() {
        return Arrays.stream(matches).distinct().count() < matches.length;
    }

    private boolean readsSide(String column) {
        if (!lenient && base.has(column) && offers(column)) {
            throw new InputException(
                    side.place(HEADER, column),
                    base.name() + " has the column " + column
                            + " too. List it under ignore for one of the two tables.");
        }
        return adds(column);
    }

    @Override
    public List<String> columns() {
        return Stream.concat(base.columns().stream(), side.columns().stream().filter(this::adds))
                .toList();
    }

    @Override
    public boolean has(String column) {
        return base.has(column) || offers(column);
    }

    @Override
    public List<String> text(String column) {
        if (!readsSide(column)) {
            return base.text(column);
        }
        List<String> cells = side.text(column);
        return new AbstractList<>() {
            @Override
            public String get(int row) {
                return matches[row] < 0 ? "" : cells.get(matches[row]);
            }

            @Override
            public int size() {
                return matches.length;
            }
        };
    }

    @Override
    public double[] numbers(String column) {
        if (!readsSide(column)) {
            return base.numbers(column);
        }
        double[] cells = side.numbers(column);
        double[] joined = new double[matches.length];
        for (int row = 0; row < joined.length; row++) {
            joined[row] = matches[row] < 0 ? Double.NaN : cells[matches[row]];
        }
        return joined;
    }

    @Override
    public Optional<Heading> heading(String column) {
        return (adds(column) ? side : base).heading(column);
    }

    @Override
    public String place(int row, String column) {
        return adds(column) && (row == HEADER || matches[row] >= 0)
                ? side.place(row == HEADER ? HEADER : matches[row], column)
                : base.place(row, column);
    }
}
