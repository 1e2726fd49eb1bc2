package org.tailshare.api;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;

/**
 * One model within a {@link Book}, with the way from the book's factors to its own. Given the factors, segments are independent.
 * Immutable.
 *
 * @since 1.2
 */
public final class Segment {
    private final BoundModel model;
    final FactorMap map;

    Segment(BoundModel model, FactorMap map) {
        this.model = model;
        this.map = map;
    }

    /** Returns the model, which wraps no other. */
    public BoundModel model() {
        return model;
    }

    /** Returns the model's factors in a block of the book's. The two may share rows. */
    public double[][] factors(double[][] ofBook, int scenarios) {
        return map.block(ofBook, scenarios);
    }

    /** Returns the book's factors that move some of the model's. */
    public BitSet factorsBehind(BitSet ofModel) {
        return map.behind(ofModel);
    }

    /** Returns the model's projections on the book's factors. They take no account of a factor that the model does not read. */
    public Optional<Projections> projections() {
        return model.capability(Projections.class).map(own -> new Projections() {
            @Override
            public BitSet support(int row) {
                return map.behind(own.support(row));
            }

            @Override
            public Function<BitSet, FactorFunction> project(int[] rows) {
                return own.project(rows)
                        .compose(map::known)
                        .andThen(function ->
                                (factors, values) -> function.evaluate(map.block(factors, values.length), values));
            }
        });
    }
}
