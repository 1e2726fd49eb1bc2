package org.tailshare.api;

import java.util.Optional;
import java.util.Set;

/** A model of credit losses. */
public interface LossModel extends Plugin {
    /**
     * Applies the model to a portfolio.
     *
     * @param portfolio one row a position, with a unique {@code id} column
     * @throws InputException with every fault found in the portfolio and the settings
     */
    BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics);

    /** Returns every capability that a bound model may offer. Settings may withdraw some. */
    default Set<Class<?>> capabilities() {
        return Set.of();
    }

    /** Returns a small portfolio for the compatibility kit, which otherwise makes one from {@link #columns()}. */
    default Optional<Table> samplePortfolio() {
        return Optional.empty();
    }
}
