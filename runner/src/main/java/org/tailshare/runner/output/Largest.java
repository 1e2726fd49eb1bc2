package org.tailshare.runner.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import org.tailshare.api.Contribution;

/** Picks the rows that a person would want to see of a table too long to show. */
final class Largest {
    private Largest() {}

    /** Returns up to a number of rows, the largest in size first. */
    static List<Contribution> of(List<Contribution> rows, int count) {
        PriorityQueue<Contribution> largest = new PriorityQueue<>(Largest::bySize);
        double least = -1;
        for (Contribution row : rows) {
            if (Math.abs(row.figure().value()) > least) {
                largest.add(row);
                if (largest.size() > count) {
                    least = Math.abs(largest.remove().figure().value());
                }
            }
        }
        List<Contribution> sorted = new ArrayList<>(largest);
        sorted.sort(Collections.reverseOrder(Largest::bySize));
        return sorted;
    }

    /** Of equal rows, the one whose name comes first counts as larger. */
    private static int bySize(Contribution first, Contribution second) {
        int order = Double.compare(
                Math.abs(first.figure().value()), Math.abs(second.figure().value()));
        order = order != 0 ? order : second.part().compareTo(first.part());
        return order != 0 ? order : second.driver().compareTo(first.driver());
    }

    /** Returns what the rows of one part and driver share across measures: those two. */
    static List<String> key(Contribution row) {
        return List.of(row.part(), row.driver());
    }
}
