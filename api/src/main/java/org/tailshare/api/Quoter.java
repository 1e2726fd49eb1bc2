package org.tailshare.api;

import java.util.Optional;

import java.util.List;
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
     * Prices a candidate.
     *
     * @param candidate a model whose last position is the candidate, and whose factors are among the book's by name
     * @param sibling a position in the book that has the candidate's obligor, if there is one
     * @throws InputException if the method cannot price it; a fault with an empty place is put at the candidate's row
     */
    Quote quote(BoundModel candidate, OptionalInt sibling);
}
