package org.tailshare.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The random loss of one portfolio under one model. Immutable, and used from several threads.
 *
 * <p>Drawing scenarios is all that a model must do. Each capability that it adds ({@link Projections},
 * {@link ConditionalLosses}, {@link FactorDependentLosses}, {@link Severities}, {@link PoissonDefaults},
 * {@link ExactLoss}, {@link LinearFactors}, {@link Cumulants}) opens more estimators and
 * decompositions to it.
 */
public interface BoundModel {
    /** Returns the number of positions, which is the number of rows in the portfolio. */
    int positions();

    /** Returns the systematic factors, which estimators draw on the model's behalf. */
    default Factors factors() {
        return Factors.NONE;
    }

    /** Returns a sampler for one thread's use. */
    Sampler sampler();

    /**
     * Returns whether the sampler gives every event through {@link Losses#strike}, even one that costs nothing. If not, a
     * {@link Wrapper} takes an entry that is not zero for a default, unless it equals the loss in another event.
     */
    default boolean statesEvents() {
        return false;
    }

    /**
     * Returns the model given the values of some factors, if it can then offer more than conditional losses and
     * projections, which the runner derives itself. The result has the other factors, in their order. It is asked only
     * where those are independent of the fixed ones.
     *
     * @param values by the number of the factor
     */
    default Optional<BoundModel> withFixedFactors(Map<Integer, Double> values) {
        return Optional.empty();
    }

    /**
     * Returns the model in which each position loses a multiple of what it does here, on the same random numbers. Only a model whose losses
     * do not follow its {@link Column#amount} columns needs this, to keep its capabilities when a book is optimised.
     *
     * @param scales one for each position: finite, and 0 or more
     */
    default Optional<BoundModel> withScaledLosses(double[] scales) {
        return Optional.empty();
    }

    /** Returns figures that need no estimator, such as risk-weighted assets. They belong to no measure. */
    default List<Detail> details() {
        return List.of();
    }

    /**
     * Returns those {@link #details} that the model can work out given the values of some factors, as a stress needs them.
     *
     * @param values by the number of the factor
     * @since 1.2
     */
    default List<Detail> detailsGiven(Map<Integer, Double> values) {
        return List.of();
    }

    /**
     * Returns a capability, by default whenever this object implements its interface. Always ask here, never with
     * {@code instanceof} or a cast, since the runner wraps models. A plugin may define capabilities of its own, for
     * use between the providers in its jar.
     */
    default <C> Optional<C> capability(Class<C> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
    }
}
