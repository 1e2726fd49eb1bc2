package org.tailshare.runner.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Lines up rows of cells for a terminal. */
public final class Grid {
    private final List<List<String>> rows = new ArrayList<>();
    private final IntPredicate rightAligned;

    /** Starts a grid in which some columns are aligned to the right. */
    public Grid(IntPredicate rightAligned) {
        this.rightAligned = rightAligned;
    }

    /** Adds a row. */
    public void add(List<String> cells) {
        rows.add(cells.stream().map(Text::onTerminal).toList());
    }

    /** Prints the rows, indented. */
    public void print(PrintWriter out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        rows.forEach(row -> Arrays.setAll(
                widths, i -> Math.max(widths[i], i < row.size() ? row.get(i).length() : 0)));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append("  ").append(rightAligned.test(i) ? padding + row.get(i) : row.get(i) + padding);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
