package org.tailshare.numerics.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.numerics.Buckets;

/**
 * A {@link Book} whose roots are gathered by obligor, each with the key of its random numbers. Obligors are numbered by segment and
 * cohort. The operations keep the keys. Never changed.
 */
public final class KeyedBook {
    public final Book book;

    /** By segment. */
    private final List<Units> units;

    /** Whether every root is left to its model's sampler. */
    private final boolean isLeftToSamplers;

    /** By root: the position that shows it or −1, and the share of its loss that counts without a rule. */
    private final int[] positionOf;

    final double[] shares;

    /** By root; −1 if its model shows no obligors. */
    private final int[] obligorOf;

    /** The roots of each obligor, and by obligor its segment and its number there. */
    private final Buckets roots;

    private final int[] described;
    private final int[] segmentOf;
    private final int[] numberOf;

    /** The obligors that a rule reads, and those that only their model's sampler can draw. */
    private final BitSet linked = new BitSet();

    private final BitSet sampled = new BitSet();

    /** The roots that only their model's sampler can draw. */
    final int[] sampledRoots;

    private final boolean hasRules;

    private KeyedBook(Book book, List<Units> units, boolean isLeftToSamplers) {
        this.book = book;
        this.units = units;
        this.isLeftToSamplers = isLeftToSamplers;
        positionOf = new int[book.roots()];
        shares = new double[book.roots()];
        Arrays.fill(positionOf, -1);
        BitSet read = new BitSet();
        boolean anyRule = false;
        for (int position = 0; position < book.positions(); position++) {
            if (book.hasRule(position)) {
                anyRule = true;
                Arrays.stream(book.sources(position)).forEach(read::set);
            } else {
                positionOf[book.root(position)] = position;
                shares[book.root(position)] = book.scale(position);
            }
        }
        hasRules = anyRule;
        described = IntStream.range(0, book.roots())
                .filter(root -> units.get(book.segment(root)).events > 0)
                .toArray();
        obligorOf = number();
        roots = new Buckets(
                Arrays.stream(described).map(root -> obligorOf[root]).toArray());
        segmentOf = new int[roots.size()];
        numberOf = new int[roots.size()];
        for (int root : described) {
            int obligor = obligorOf[root];
            segmentOf[obligor] = book.segment(root);
            numberOf[obligor] = units(obligor).obligorOf[book.row(root)];
            if (isLeftToSamplers
                    || !units(obligor).drawable.get(numberOf[obligor])
                    || (read.get(root) && units(obligor).hidesChances(numberOf[obligor]))) {
                sampled.set(obligor);
            }
            if (read.get(root)) {
                linked.set(obligor);
            }
        }
        sampledRoots = IntStream.range(0, book.roots())
                .filter(root -> obligorOf[root] < 0 || sampled.get(obligorOf[root]))
                .toArray();
    }

    /** Sorts each segment's obligors by cohort, in time that grows with this book and not with its models. */
    private int[] number() {
        int[] numbers = new int[book.roots()];
        Arrays.fill(numbers, -1);
        int before = 0;
        for (int segment = 0; segment < units.size(); segment++) {
            int number = segment;
            Units own = units.get(segment);
            int[] some = Arrays.stream(described)
                    .filter(root -> book.segment(root) == number)
                    .toArray();
            long[] ranks = new long[some.length];
            for (int at = 0; at < some.length; at++) {
                int obligor = own.obligorOf[book.row(some[at])];
                ranks[at] = (long) own.cohorts[obligor] << 32 | obligor;
            }
            long[] sorted = ranks.clone();
            Arrays.sort(sorted);
            int distinct = 0;
            for (long rank : sorted) {
                if (distinct == 0 || sorted[distinct - 1] != rank) {
                    sorted[distinct++] = rank;
                }
            }
            for (int at = 0; at < some.length; at++) {
                numbers[some[at]] = before + Arrays.binarySearch(sorted, 0, distinct, ranks[at]);
            }
            before += distinct;
        }
        return numbers;
    }

    /** Returns a model's book, in which each position is the loan of its own number. */
    public static KeyedBook of(BoundModel model) {
        return of(model, IntStream.range(0, model.positions()).toArray());
    }

    /** Takes for each position a number from 0 that the same loan has in every book. A row that no position shows gets one from the top. */
    public static KeyedBook of(BoundModel model, int[] loans) {
        Book book = Book.of(model);
        int[][] byRow = new int[book.segments().size()][];
        for (int segment = 0, taken = 0; segment < byRow.length; taken += byRow[segment++].length) {
            int top = Integer.MAX_VALUE - taken;
            byRow[segment] = new int[book.segments().get(segment).model().positions()];
            Arrays.setAll(byRow[segment], row -> top - row);
        }
        for (int position = 0; position < loans.length; position++) {
            int root = book.root(position);
            if (root >= 0) {
                byRow[book.segment(root)][book.row(root)] = loans[position];
            }
        }
        return new KeyedBook(
                book,
                IntStream.range(0, byRow.length)
                        .mapToObj(segment ->
                                new Units(book.segments().get(segment).model(), byRow[segment]))
                        .toList(),
                false);
    }

    /** Returns another book with the same segments' models, such as an operation on this one's gives. */
    public KeyedBook with(Book other) {
        return new KeyedBook(other, units, isLeftToSamplers);
    }

    /** Returns the book of some positions. */
    public KeyedBook select(int... positions) {
        return with(book.select(positions));
    }

    /** Returns this book's positions followed by another's. */
    public KeyedBook plus(KeyedBook other) {
        return new KeyedBook(
                book.plus(other.book),
                Stream.concat(units.stream(), other.units.stream()).toList(),
                isLeftToSamplers);
    }

    /** Returns the book as its models' samplers draw it, if those skip the survivors; they are then faster for plain scenarios. */
    public KeyedBook byFasterSamplers() {
        return units.stream().allMatch(Units::skipsSurvivors) ? new KeyedBook(book, units, true) : this;
    }

    /** Returns the book as it is drawn obligor by obligor, wherever its models allow. */
    public KeyedBook byObligors() {
        return isLeftToSamplers ? new KeyedBook(book, units, false) : this;
    }

    public int obligors() {
        return numberOf.length;
    }

    /** Returns whether every root is left to its model's sampler. */
    public boolean isSampled() {
        return sampledRoots.length == book.roots();
    }

    /** Returns whether an obligor is left to its model's sampler, so that its outcome cannot be changed. */
    public boolean isSampled(int obligor) {
        return sampled.get(obligor);
    }

    public boolean hasRules() {
        return hasRules;
    }

    /** Returns whether a rule reads or changes one of an obligor's roots. */
    public boolean isLinked(int obligor) {
        return linked.get(obligor);
    }

    public Units units(int obligor) {
        return units.get(segmentOf[obligor]);
    }

    public int segment(int obligor) {
        return segmentOf[obligor];
    }

    /** Returns the number that an obligor's model gives its cohort. */
    public int cohort(int obligor) {
        return units(obligor).cohorts[numberOf[obligor]];
    }

    /** Returns whether two obligors have the same chances. */
    public boolean shareCohort(int first, int second) {
        return segmentOf[first] == segmentOf[second] && cohort(first) == cohort(second);
    }

    /** Returns the members of an obligor's pool; infinity if only its conditional mean is left. */
    public double count(int obligor) {
        return units(obligor).counts[numberOf[obligor]];
    }

    /** Returns whether an obligor has one outcome out of a list: it is no pool, and defaults at most once. */
    public boolean isSingle(int obligor) {
        return count(obligor) == 1 && !units(obligor).isPoisson();
    }

    /** Returns what names an obligor in every book that holds it. */
    public long key(int obligor) {
        return units(obligor).keys[numberOf[obligor]];
    }

    /** Returns all the rows that an obligor has in its model, whether or not the book holds them. */
    int[] rows(int obligor) {
        return units(obligor).rows.items(numberOf[obligor]);
    }

    /** Returns where an obligor's roots begin; they end where the next one's begin. */
    public int start(int obligor) {
        return roots.start(obligor);
    }

    /** Returns the root at a place. */
    public int root(int at) {
        return described[roots.item(at)];
    }

    /** Returns a root's obligor, or −1 if its model shows none. */
    public int obligorOf(int root) {
        return root < 0 ? -1 : obligorOf[root];
    }

    /** Returns the position that loses a fixed share of what a root does, or −1. */
    public int position(int root) {
        return positionOf[root];
    }

    /** Returns that share, or 0. */
    public double share(int root) {
        return shares[root];
    }

    /** Returns whether any of an obligor's roots has a random severity. */
    public boolean isRandom(int obligor) {
        boolean random = false;
        for (int at = start(obligor); at < start(obligor + 1); at++) {
            random |= units(obligor).isRandom[book.row(root(at))];
        }
        return random;
    }

    /** Returns the book's factors on which a root depends directly. */
    public BitSet support(int root) {
        int segment = book.segment(root);
        return book.segments().get(segment).factorsBehind(units.get(segment).support(book.row(root)));
    }

    /** Returns each obligor's cohort in a block of the book's factors. One thread uses the result. */
    public IntFunction<Cohort> given(double[][] factors, int scenarios) {
        List<@Nullable IntFunction<Cohort>> ofSegments = new ArrayList<>(Collections.nCopies(units.size(), null));
        return obligor -> {
            int segment = segmentOf[obligor];
            IntFunction<Cohort> own = ofSegments.get(segment);
            if (own == null) {
                own = units.get(segment).given(book.segments().get(segment).factors(factors, scenarios), scenarios);
                ofSegments.set(segment, own);
            }
            return own.apply(cohort(obligor));
        };
    }
}
