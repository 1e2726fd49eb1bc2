package org.tailshare.runner.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.tailshare.api.Table;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Step;
import org.tailshare.runner.portfolio.GroupNames;

/** What the report says of the positions behind one part of a table. Parts are named as the decompositions name them. */
final class GroupMembers {
    /** The rows that are kept and their sizes, the largest first. */
    private final int[] largest;

    private final double[] sizes;
    private double exposure;
    private int count;

    private GroupMembers(int kept) {
        largest = new int[kept];
        sizes = new double[kept];
    }

    /** Returns the columns that a decomposition groups by. */
    static List<String> columns(Step step) {
        return step.settings().asMap().get("by") instanceof List<?> columns
                ? columns.stream().map(Object::toString).toList()
                : List.of("id");
    }

    /** Returns the members of some parts, keeping so many of the largest by some size. */
    static Map<String, GroupMembers> of(
            Outcome outcome, Step step, Set<String> parts, int kept, IntToDoubleFunction size) {
        Table portfolio = outcome.spec().tape().withIgnoredColumns();
        List<IntFunction<String>> levels = columns(step).stream()
                .filter(portfolio::has)
                .map(column -> new GroupNames().of(portfolio, column))
                .toList();
        Map<String, GroupMembers> found = new HashMap<>();
        Function<String, GroupMembers> empty = unseen -> new GroupMembers(kept);
        for (int row = 0; row < portfolio.rows(); row++) {
            String path = "";
            for (int level = 0; level < levels.size(); level++) {
                String name = levels.get(level).apply(row);
                path = level == 0 ? name : path + " / " + name;
                if (parts.contains(path)) {
                    found.computeIfAbsent(path, empty)
                            .add(row, outcome.reading().terms().exposure(row), size.applyAsDouble(row));
                }
            }
        }
        return found;
    }

    private void add(int row, double amount, double size) {
        exposure += amount;
        int rank = Math.min(count++, largest.length);
        for (; rank > 0 && sizes[rank - 1] < size; rank--) {
            if (rank < largest.length) {
                largest[rank] = largest[rank - 1];
                sizes[rank] = sizes[rank - 1];
            }
        }
        if (rank < largest.length) {
            largest[rank] = row;
            sizes[rank] = size;
        }
    }

    double exposure() {
        return exposure;
    }

    int count() {
        return count;
    }

    /** Returns the rows that were kept, the largest first. */
    List<Integer> largest() {
        return Arrays.stream(largest).limit(count).boxed().toList();
    }
}
