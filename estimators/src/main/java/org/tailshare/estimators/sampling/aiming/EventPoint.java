package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Where the variables behind the factors lie when one of some events strikes an obligor: far out, for a safe and correlated one.
 * Along the direction in which their chance p rises fastest, the distance is ∫ t·p(t)·φ(t) dt / ∫ p(t)·φ(t) dt.
 *
 * @param chance p at that point
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record EventPoint(double[] shift, double chance) {
    private static final double[] RAY =
            IntStream.rangeClosed(-8, 16).mapToDouble(node -> node / 2.0).toArray();

    /** Where a chance is too small to have a gradient, that is looked for with every factor this far out. */
    private static final double[] STARTS = {0, -4, 4};

    static EventPoint of(KeyedBook book, int obligor, int[] events) {
        Factors factors = book.book.factors();
        BitSet support = book.support(book.root(book.start(obligor)));
        double[] together = new double[factors.dimension()];
        support.stream().forEach(k -> Vectors.addTo(together, 1, Ways.direction(factors, k)));
        double[] direction = new double[together.length];
        for (int start = 0; start < STARTS.length && Vectors.length(direction) == 0; start++) {
            direction = direction(book, obligor, events, Vectors.times(STARTS[start], Vectors.unit(together)), support);
        }
        double[] shift = along(book, obligor, events, direction);
        // A mixing variable bends the way, so the direction is taken again at the point.
        double[] there = direction(book, obligor, events, shift, support);
        if (Vectors.dot(there, direction) < 0.999) {
            shift = along(book, obligor, events, Vectors.unit(Vectors.plus(direction, 1, there)));
        }
        return new EventPoint(shift, chances(book, obligor, events, Vectors.factors(factors, List.of(shift)), 1)[0]);
    }

    private static double[] chances(KeyedBook book, int obligor, int[] events, double[][] block, int scenarios) {
        Cohort cohort = book.given(block, scenarios).apply(obligor);
        double[] all = new double[book.units(obligor).events];
        double[] sums = new double[scenarios];
        for (int s = 0; s < scenarios; s++) {
            cohort.fillChances(s, all);
            for (int event : events) {
                sums[s] += all[event];
            }
        }
        return sums;
    }

    private static double[] direction(KeyedBook book, int obligor, int[] events, double[] point, BitSet support) {
        Stencil stencil = new Stencil(book.book.factors(), point, support);
        double[] p = chances(book, obligor, events, stencil.block, stencil.size);
        double centre = p[0];
        Arrays.setAll(p, s -> centre > 1e-250 ? p[s] / centre - 1 : 0);
        return Vectors.unit(stencil.gradient(p));
    }

    private static double[] along(KeyedBook book, int obligor, int[] events, double[] direction) {
        double[] p = chances(book, obligor, events, Vectors.ray(book.book.factors(), direction, RAY), RAY.length);
        Arrays.setAll(p, node -> p[node] * Normal.density(RAY[node]));
        double sum = Arrays.stream(p).sum();
        return Vectors.times(sum > 0 ? Math.max(0, Vectors.dot(p, RAY) / sum) : 0, direction);
    }
}
