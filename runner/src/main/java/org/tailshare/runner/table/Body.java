package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/** Walks the rows below a header, refuses those that do not fit under it, and remembers the line of each. */
final class Body {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(?:grand |sub-?)?totals?:?|sum:?|summe:?|gesamt(?:summe)?:?|portfolio total:?|total portfolio:?");

    private final String name;
    private final Records records;
    private final Layout layout;
    private final Settings options;
    private final boolean portfolio;
    private final BitSet used = new BitSet();
    private final Set<String> remarks = new LinkedHashSet<>();
    private int[] lines = new int[16];
    private int rowsSeen;

    Body(String name, Records records, Layout layout, Settings options, boolean portfolio) {
        this.name = name;
        this.records = records;
        this.layout = layout;
        this.options = options;
        this.portfolio = portfolio;
        layout.headers().forEach(header -> used.set(header.index()));
    }

    /**
     * Passes on rows with their numbers.
     *
     * @param full whether every row needs all its cells; a portfolio's always does, while a triangular matrix's do not
     */
    void forEach(int mostRows, boolean full, ObjIntConsumer<List<String>> visitor) {
        List<Fault> faults = new ArrayList<>();
        int[] rows = {0};
        records.forEach((line, cells) -> {
            if (line <= layout.line() || isSkippedTotal(line, cells, faults)) {
                return true;
            }
            if (!fits(cells, full || portfolio)) {
                faults.add(
                        new Fault(
                                name + ", line " + line,
                                "the row's " + cells.size() + " cells do not fit under the " + layout.width()
                                        + " of the header. Give one cell for each column, and quote any that holds the delimiter."));
                return faults.size() < Limits.FAULTS;
            }
            if (rows[0] == Limits.ROWS) {
                throw new InputException(
                        name + ", line " + line,
                        "the table passes the limit of " + Limits.ROWS + " rows. Pool equal rows, or split it.");
            }
            if (rows[0] == lines.length) {
                lines = Arrays.copyOf(lines, 2 * lines.length);
            }
            lines[rows[0]] = line;
            rowsSeen = Math.max(rowsSeen, rows[0] + 1);
            visitor.accept(cells, rows[0]++);
            return rows[0] < mostRows;
        });
        if (rows[0] == 0 && faults.isEmpty()) {
            faults.add(new Fault(name + ", line " + layout.line(), "there are no rows below the header. Add some."));
        }
        InputException.throwIfAny(faults);
    }

    private boolean fits(List<String> cells, boolean full) {
        for (int stray = used.nextClearBit(0); stray < cells.size(); stray = used.nextClearBit(stray + 1)) {
            if (!cells.get(stray).isEmpty()) {
                return false;
            }
        }
        return !full || cells.size() >= used.length();
    }

    private boolean isSkippedTotal(int line, List<String> cells, List<Fault> faults) {
        int first = 0;
        while (first < cells.size() - 1 && cells.get(first).isEmpty()) {
            first++;
        }
        String label = cells.get(first);
        if (label.isEmpty()
                || "tsgp".indexOf(Character.toLowerCase(label.charAt(0))) < 0
                || !TOTAL.matcher(label).matches()) {
            return false;
        }
        if (!options.has(TableOptions.TOTALS)) {
            faults.add(new Fault(
                    name + ", line " + line,
                    "'" + label + "' looks like a totals row, which would count everything twice. Delete it, or say"
                            + " {file: ..., totals: skip} in the job; if it is data, say totals: keep."));
            return true;
        }
        boolean skip = options.choice(TableOptions.TOTALS).equals("skip");
        if (skip) {
            remarks.add("the totals row on line " + line + " is left out");
        }
        return skip;
    }

    int rowsSeen() {
        return rowsSeen;
    }

    int line(int row) {
        return lines[row];
    }

    Set<String> remarks() {
        return remarks;
    }
}
