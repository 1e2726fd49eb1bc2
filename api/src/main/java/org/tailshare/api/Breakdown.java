package org.tailshare.api;

import java.util.List;

/** A {@link Decomposition} made ready for one portfolio. The parts of all of a job's breakdowns share one pass. */
public interface Breakdown {
    /**
     * Returns the parts whose contributions the table is made from. It is called more than once, and must give
     * equivalent parts each time.
     */
    Parts parts();

    /**
     * Makes the table, in which no two rows may share measure, part and driver. It is called again for each finer
     * estimate. Put a name of your own, such as {@code (others)}, in brackets.
     *
     * @param contributions {@code [measure][part]}, for {@link #parts()}
     * @param estimate for the risks, and for comparisons that the parts declared as needs; do not refine it
     */
    List<Contribution> rows(Figure[][] contributions, Estimate estimate);

    /** Returns whether, for each measure, the rows that are not subtotals add up to the risk. */
    default boolean additive() {
        return true;
    }

    /**
     * Returns figures that go with the finished table. It is called once, on the last estimate. The runner adds others
     * that hold for any table, such as its concentration.
     */
    default List<Detail> details(List<Contribution> rows, Estimate estimate) {
        return List.of();
    }
}
