package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.InputException;
import org.tailshare.api.Quoter;
import org.tailshare.estimators.common.ExpectedLosses;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.LinkedUnits;
import org.tailshare.numerics.units.KeyedBook;

/**
 * One more position for a book, as the change of one unit: its obligor, with all that rules link to that. The other units stay as
 * they were drawn. Immutable.
 */
final class Candidate {
    /** The unit as the book holds it, and with the candidate as its last position. Both draw on the same keys. */
    final KeyedBook held;

    final KeyedBook after;

    /** The unit without the candidate, on the same random numbers. Where a sampler draws it, those are not the book's. */
    final Optional<KeyedBook> redrawn;

    /** By position after, what it adds to the expected loss, if that is exact. */
    final Optional<double[]> means;

    private final KeyedBook book;
    private final int[] rows;

    /** Takes a model as {@link Quoter#quote} does. */
    Candidate(KeyedBook book, BoundModel model, OptionalInt sibling) {
        this.book = book;
        int size = book.book.positions();
        int last = model.positions() - 1;
        int[] loans = IntStream.concat(
                        last == size
                                ? IntStream.range(0, size)
                                : sibling.stream().flatMap(this::rowsOfObligor),
                        IntStream.of(size))
                .toArray();
        if (loans.length != model.positions()) {
            throw new InputException("", "a quote needs every row that the book has of the candidate's obligor.");
        }
        KeyedBook joint = KeyedBook.of(model, loans);
        boolean anySampled = isAnySampled(joint) || isAnySampled(book.select(Arrays.copyOf(loans, last)));
        if (anySampled && last != size) {
            throw new InputException(
                    "",
                    "a quote needs the law of this obligor's loss, which the model does not show. Add the row to the book, and use incremental.");
        }
        LinkedUnits units = new LinkedUnits(joint);
        int[] unit = IntStream.rangeClosed(0, last)
                .filter(position -> anySampled || units.ofPosition(position) == units.ofPosition(last))
                .toArray();
        KeyedBook own = joint.select(unit);
        rows = Arrays.stream(unit, 0, unit.length - 1)
                .map(position -> loans[position])
                .toArray();
        held = book.select(rows);
        after = own.with(own.book.over(book.book.factors()));
        requireSameEventsInPools();
        int root = own.book.root(rows.length);
        boolean isRead = IntStream.range(0, rows.length)
                .anyMatch(position ->
                        own.book.hasRule(position) && Arrays.binarySearch(own.book.sources(position), root) >= 0);
        redrawn = anySampled && !isRead
                ? Optional.of(after.select(IntStream.range(0, rows.length).toArray()))
                : Optional.empty();
        means = own.hasRules()
                ? Optional.empty()
                : ExpectedLosses.of(own.book.base()).map(known -> {
                    double[] values = new double[unit.length];
                    values[rows.length] = own.book.scale(rows.length) * known.of(root);
                    return values;
                });
    }

    private IntStream rowsOfObligor(int position) {
        int obligor = book.obligorOf(book.book.root(position));
        return obligor < 0
                ? IntStream.of(position)
                : IntStream.range(book.start(obligor), book.start(obligor + 1))
                        .map(at -> book.position(book.root(at)))
                        .sorted();
    }

    private static boolean isAnySampled(KeyedBook some) {
        return IntStream.range(0, some.book.roots())
                .map(some::obligorOf)
                .anyMatch(obligor -> obligor < 0 || some.isSampled(obligor));
    }

    /** Returns the candidate's place in {@link #after}. */
    int position() {
        return rows.length;
    }

    /** Returns whether the unit is the whole book. */
    boolean isWhole() {
        return rows.length == book.book.positions();
    }

    /** Returns the whole book with the candidate. */
    KeyedBook joint() {
        return isWhole()
                ? after
                : book.select(IntStream.range(0, book.book.positions())
                                .filter(position -> Arrays.binarySearch(rows, position) < 0)
                                .toArray())
                        .plus(after);
    }

    /** Returns about the most that the candidate can lose. */
    double exposure() {
        Impacts impacts = new Impacts(after.select(position()));
        return after.book.hasRule(position())
                ? impacts.ofRule(0)
                : IntStream.range(0, impacts.book.obligors())
                        .mapToDouble(impacts::exposure)
                        .sum();
    }

    /** Only a single obligor's fate can be read under other events, as a horizon makes of other maturities. */
    private void requireSameEventsInPools() {
        Map<Long, Integer> events = new HashMap<>();
        for (KeyedBook unit : List.of(held, after)) {
            for (int obligor = 0; obligor < unit.obligors(); obligor++) {
                int own = unit.units(obligor).events;
                if (!unit.isSingle(obligor)
                        && Double.isFinite(unit.count(obligor))
                        && events.computeIfAbsent(unit.key(obligor), any -> own) != own) {
                    throw new InputException(
                            "",
                            "this candidate gives a pool of the book other periods. Add the row to the book, and use incremental.");
                }
            }
        }
    }
}
