package org.tailshare.decompositions.factors;

import java.util.BitSet;
import java.util.Map;
import java.util.function.Function;
import org.tailshare.api.FactorFunction;
import org.tailshare.numerics.SeededGenerator;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.ObligorDraws;

/**
 * Stands in for an expected loss given the factors: one draw that has that mean, which is all that a weighted sum needs. Draws with
 * the same seeds share their random numbers, so that their differences are mostly not noise. Several threads may use it.
 */
final class DrawnLoss {
    /** Writes one draw for each scenario of a block, from that scenario's seed. */
    @FunctionalInterface
    interface Seeded {
        void draw(double[][] factors, long[] seeds, double[] values);
    }

    private final KeyedBook book;
    private final double[] taken;
    private final FactorFunction known;
    private final BitSet support;

    /** The loss is a book's, less a share {@code taken} of each root's, plus a known function. It reads only the support. */
    DrawnLoss(KeyedBook book, double[] taken, FactorFunction known, BitSet support) {
        this.book = book;
        this.taken = taken;
        this.known = known;
        this.support = support;
    }

    /** Returns a seed for each scenario, which its factors decide. */
    static long[] seeds(double[][] factors, int scenarios) {
        long[] seeds = new long[scenarios];
        for (double[] factor : factors) {
            for (int s = 0; s < scenarios; s++) {
                seeds[s] = seed(seeds[s], Double.doubleToLongBits(factor[s]));
            }
        }
        return seeds;
    }

    /** Returns one of the many seeds that come from another.  */
    static long seed(long parent, long number) {
        return SeededGenerator.mix(parent + (number + 1) * 0x9e3779b97f4a7c15L);
    }

    /** Draws the loss given all factors. */
    void draw(double[][] factors, long[] seeds, double[] values) {
        known.evaluate(factors, values);
        if (book.book.positions() > 0) {
            Vectors.addTo(values, 1, BookDraws.totalsLess(new ObligorDraws(book, factors, seeds, Map.of()), taken));
        }
    }

    /** Returns draws of the loss given some factors. The others are drawn again. */
    Seeded given(BitSet given) {
        if (support.stream().allMatch(given::get)) {
            return this::draw;
        }
        ConditionalFactorDraws fresh = new ConditionalFactorDraws(book.book.factors(), given, support);
        return (factors, seeds, values) -> draw(fresh.draw(factors, seeds), seeds, values);
    }

    /** Returns the same as a model's projections. A scenario has its own seed, which is the same for every set of factors. */
    Function<BitSet, FactorFunction> projections() {
        return given -> {
            Seeded loss = given(given);
            return (factors, values) -> loss.draw(factors, seeds(factors, values.length), values);
        };
    }
}
