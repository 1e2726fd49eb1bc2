package org.tailshare.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Prices one more position against the book of an {@link Estimate}. It may be called from several threads. */
@FunctionalInterface
public interface Quoter {
    /** What a candidate would add, with one figure for each measure. */
    interface Quote {
        /** Returns E[X·w(L)] for the candidate's loss X, with the weights and the loss of the book without it. */
        List<Figure> marginal();

        /** Returns the risk with the candidate less that without it. */
        List<Figure> incremental();

        /**
         * Returns what the candidate adds to the book's expected loss, if the method knows that.
         *
         * @since 1.2
         */
        default Optional<Figure> expectedLoss() {
            return Optional.empty();
        }

        /** Returns what makes this quote less trustworthy or less precise than the job asks for. */
        default List<String> warnings() {
            return List.of();
        }
    }

    /**
     * Prices a candidate, which is the last position of a model. Before it comes one of these:
     *
     * <ul>
     *   <li>nothing, for a new obligor;
     *   <li>all of the book's rows of the candidate's obligor, in the book's order;
     *   <li>the book's whole table, in order. The runner gives this whenever the job's model wraps another, or shows no obligors through
     *       {@link ConditionalLosses} or {@link FactorDependentLosses}. The candidate may then change what other positions lose.
     * </ul>
     *
     * @param candidate that model, under the book's stress if it has one; its factors are among the book's by name
     * @param sibling the book's first position that has the candidate's obligor, if there is one
     * @throws InputException if the method cannot price it; a fault with an empty place is put at the candidate's row
     */
    Quote quote(BoundModel candidate, OptionalInt sibling);
}
