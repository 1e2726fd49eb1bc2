package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Some items that stand for all: every one at least as large as a step, and of the others one for each step of their summed size.
 *
 * @param multiples for each, how many like itself it stands for
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Thinning(int[] items, double[] multiples) {
    static Thinning of(int[] all, double[] sizes, double step) {
        int[] items = new int[all.length];
        double[] multiples = new double[all.length];
        int kept = 0;
        double owed = step / 2;
        for (int at = 0; at < all.length; at++) {
            boolean large = sizes[at] >= step;
            owed += large ? 0 : sizes[at];
            if (large || owed >= step) {
                owed -= large ? 0 : step;
                items[kept] = all[at];
                multiples[kept++] = large ? 1 : step / sizes[at];
            }
        }
        return new Thinning(Arrays.copyOf(items, kept), Arrays.copyOf(multiples, kept));
    }

    /**
     * Returns a book that is quicker to draw and has about the same tail, for pilots. Scaling small obligors up to a step h adds the
     * variance h·m, where m is the mean loss in the tail. At the tail's twist θ that costs θ²·h·m / 2 of relative entropy.
     */
    static KeyedBook forPilots(Impacts impacts, double twist, double loss) {
        KeyedBook book = impacts.book;
        double step = 2 * 0.05 / (twist * twist * Math.abs(loss));
        if (!Double.isFinite(step) || book.isSampled()) {
            return book;
        }
        int[] all = IntStream.range(0, book.obligors()).toArray();
        Thinning some = of(
                all,
                Arrays.stream(all)
                        .mapToDouble(obligor -> book.isLinked(obligor) || book.count(obligor) > 1
                                ? Double.POSITIVE_INFINITY
                                : Math.abs(impacts.of(obligor, 0, true)))
                        .toArray(),
                step);
        if (2 * some.items.length > all.length) {
            return book;
        }
        double[] multiples = new double[all.length];
        IntStream.range(0, some.items.length).forEach(at -> multiples[some.items[at]] = some.multiples[at]);
        IntToDoubleFunction ofPosition = position -> {
            int obligor = book.obligorOf(book.book.root(position));
            return obligor < 0 ? 1 : multiples[obligor];
        };
        int[] positions = IntStream.range(0, book.book.positions())
                .filter(position -> ofPosition.applyAsDouble(position) > 0)
                .toArray();
        return book.with(book.book
                .select(positions)
                .scaled(Arrays.stream(positions).mapToDouble(ofPosition).toArray()));
    }
}
