package org.tailshare.runner;

import java.util.List;
import java.util.Optional;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;

/**
 * Prices candidate loans against a book whose scenarios are kept. Several threads may use it. Only the runner implements
 * these interfaces, and later versions may add methods.
 */
public interface Pricer {
    /** What one candidate would add under one measure, if it alone were added. */
    interface Quote {
        /** Returns the candidate's id. */
        String id();

        /** Returns the measure's label. */
        String measure();

        /** Returns the derivative of the risk in the loan's size, at zero, times that size. */
        Figure marginal();

        /** Returns the risk with the loan less that without it. */
        Figure incremental();

        /** Returns a year's income less a year's expected loss, over the incremental risk, if the candidate has an income and that risk is not about zero. */
        Optional<Figure> rorac();

        /** Returns what makes the candidate's quotes less precise than the job asks for. Show these to the user. */
        default List<String> warnings() {
            return List.of();
        }
    }

    /** Returns the results for the book itself. */
    Result base();

    /**
     * Returns a quote for each candidate and measure. A candidate has the portfolio's columns. If its obligor is in the
     * book, blank and absent cells are taken from that obligor's first row, except for amounts, a facility's own terms such as {@code lgd} and {@code maturity}, and a wrapping model's optional columns.
     *
     * @throws org.tailshare.api.InputException with every fault in the candidates
     */
    List<Quote> quote(Table candidates);
}
