package org.tailshare.benchmarks.calibration;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.tailshare.benchmarks.calibration.units.Kind;
import org.tailshare.benchmarks.calibration.units.UnitBook;
import org.tailshare.runner.Job;
import org.tailshare.runner.Tailshare;

/**
 * One book of the calibration, of either family.
 *
 * @param job all but the estimator
 */
record Book(
        long seed, String kind, String description, List<String> measures, Job job, Function<Tailshare, Truth> truth) {
    private static final int SMALL_KINDS = HardBook.Kind.values().length;

    /** Any run of this many seeds has one book of each kind. */
    static final int KINDS = SMALL_KINDS + Kind.values().length;

    static Book of(long seed) {
        int kind = Math.floorMod(seed, KINDS);
        return kind < SMALL_KINDS
                ? of(List.of(HardBook.Kind.values()).get(kind), seed)
                : of(List.of(Kind.values()).get(kind - SMALL_KINDS), seed);
    }

    static Book of(HardBook.Kind kind, long seed) {
        HardBook book = new HardBook(kind, seed);
        return new Book(
                seed, name(kind), book.toString(), book.measures, book.job(), tailshare -> Truth.of(book, tailshare));
    }

    static Book of(Kind kind, long seed) {
        UnitBook book = UnitBook.of(kind, seed);
        return new Book(seed, name(kind), book.toString(), book.measures(), book.job(), tailshare -> Truth.of(book));
    }

    private static String name(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
