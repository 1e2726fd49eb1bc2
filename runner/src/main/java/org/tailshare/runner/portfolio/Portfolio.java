package org.tailshare.runner.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.api.Table;
import org.tailshare.runner.table.Limits;

/** A table of positions with a checked {@code id} column, which holds the row numbers if the source has none. */
public record Portfolio(Table source) implements Table {
    private static final String ID = "id";

    /** Returns a fault for each blank or repeated id. */
    public List<Fault> check() {
        List<Fault> faults = new ArrayList<>();
        if (rows() == 0) {
            faults.add(new Fault(name(), "the portfolio has no rows. Add some."));
        }
        if (source.has(ID)) {
            List<String> ids = source.text(ID);
            Set<Integer> shared = sharedHashCodes(ids);
            Map<String, Integer> firstRows = new HashMap<>();
            for (int row = 0; row < ids.size() && faults.size() < Limits.FAULTS; row++) {
                String id = ids.get(row);
                Integer first = shared.contains(id.hashCode()) ? firstRows.putIfAbsent(id, row) : null;
                if (id.isEmpty()) {
                    faults.add(new Fault(
                            place(row, ID), "the id is blank. Give one; if this is a totals row, delete it."));
                } else if (first != null) {
                    faults.add(new Fault(
                            place(row, ID),
                            "the id '" + id + "' is also at " + place(first, "")
                                    + ". Make ids unique; to tie loans to one borrower, use an obligor column."));
                }
            }
        }
        return faults;
    }

    /** Only ids with these can be repeated, so the millions of others need not be kept. */
    private static Set<Integer> sharedHashCodes(List<String> ids) {
        int[] codes = ids.stream().mapToInt(String::hashCode).toArray();
        Arrays.sort(codes);
        return IntStream.range(1, codes.length)
                .filter(i -> codes[i] == codes[i - 1])
                .mapToObj(i -> codes[i])
                .collect(Collectors.toSet());
    }

    private boolean numbered(String column) {
        return column.equalsIgnoreCase(ID) && !source.has(ID);
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> columns() {
        return source.has(ID)
                ? source.columns()
                : Stream.concat(Stream.of(ID), source.columns().stream()).toList();
    }

    @Override
    public boolean has(String column) {
        return column.equalsIgnoreCase(ID) || source.has(column);
    }

    @Override
    public int rows() {
        return source.rows();
    }

    @Override
    public List<String> text(String column) {
        return numbered(column)
                ? IntStream.rangeClosed(1, rows()).mapToObj(Integer::toString).toList()
                : source.text(column);
    }

    @Override
    public double[] numbers(String column) {
        return numbered(column)
                ? IntStream.rangeClosed(1, rows()).asDoubleStream().toArray()
                : source.numbers(column);
    }

    @Override
    public Optional<Heading> heading(String column) {
        return source.heading(column);
    }

    @Override
    public String place(int row, String column) {
        return source.place(row, numbered(column) ? "" : column);
    }
}
