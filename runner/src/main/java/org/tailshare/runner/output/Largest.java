package org.tailshare.runner.output;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.tailshare.api.Contribution;

/** Picks the rows that a person would want to see of a table too long to show. */
final class Largest {
    private Largest() {}

    /** Returns up to a number of rows, the largest in size first. */
    static List<Contribution> of(List<Contribution> rows, int count) {
        Comparator<Contribution> bySize =
                Comparator.comparingDouble(row -> Math.abs(row.figure().value()));
        PriorityQueue<Contribution> largest = new PriorityQueue<>(bySize);
        for (Contribution row : rows) {
            if (largest.size() < count || bySize.compare(row, largest.element()) > 0) {
                largest.add(row);
            }
            if (largest.size() > count) {
                largest.remove();
            }
        }
        return largest.stream()
                .sorted(bySize.reversed().thenComparing(Contribution::part).thenComparing(Contribution::driver))
                .toList();
    }
}
