package org.tailshare.api;

import java.util.List;

/** A {@link Decomposition} made ready for one portfolio. The parts of all of a job's breakdowns share one pass. */
public interface Breakdown {
    /** Returns the parts whose contributions the table is made from. */
    Parts parts();

    /**
     * Makes the table.
     *
     * @param contributions {@code [measure][part]}, for {@link #parts()}
     */
    List<Contribution> rows(Figure[][] contributions, Estimate estimate);

    /** Returns whether, for each measure, the rows that are not subtotals add up to the risk. */
    default boolean additive() {
        return true;
    }

    /** Returns figures that go with the finished table. It is called once, on the last estimate. */
    default List<Detail> details(List<Contribution> rows, Estimate estimate) {
        return List.of();
    }
}
