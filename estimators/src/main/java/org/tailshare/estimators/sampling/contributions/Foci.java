package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/**
 * How a pass treats each position of a book. A focus is some positions with the obligors that are integrated out for them: their own,
 * and under a rule one more that it reads. A position with no such obligor counts as it was drawn. Never changed.
 *
 * <p>With m a position's mean given the factors, E[X·w(L)] = E[m·w(L)] + E[(X − m)·w(L)]. The second term is zero wherever the
 * obligor's own outcome cannot change w. So a small obligor is visited at random, and mostly near a step of w. One that is
 * twisted or reaches beyond the scale is large: it is visited in every scenario, and needs no first term.
 */
final class Foci {

    /**
     * With r a small one's reach over that scale, a visit has this times √r as its chance near a step, and r times that elsewhere. The
     * second term's variance is then about √r over this, where a plain sample of the first term's has 1.
     */
    private static final double VISITS = 2;

    /** Reaches are rounded up to five bits, so that they can be sorted by counting. */
    private static final int DROPPED_BITS = 52 - 5;

    /** A rule that reads more obligors than this, such as a tranche's, rests on no one of them. */
    private static final int FEW_SOURCES = 4;

    /**
     * Positions of one obligor, or of none.
     *
     * @param isRuled whether a rule gives them their losses
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Focus(int obligor, int[] positions, boolean isRuled) {}

    /** The large foci that rules read or change, by the other obligor that is integrated out for them, or −1. */
    final Map<Integer, List<Focus>> linked = new TreeMap<>();

    /** The other large foci. */
    final List<Focus> alone = new ArrayList<>();

    /** The small obligors, by falling reach: the larger of the next two, and how far each can raise and lower the loss. */
    final int[] small;

    final double[] reaches;
    final double[] rises;
    final double[] falls;

    /** By small obligor, the summed chances of a visit before it, and one more for all: near a step, and elsewhere. */
    final double[] nearChances;

    final double[] farChances;

    /** The obligors whose positions without a rule get a first term. */
    final BitSet averaged = new BitSet();

    final int[] asDrawn;

    private final KeyedBook book;

    /** Takes the obligors that are twisted, and whether any are to be integrated out. A secant reaches as far as any position does. */
    Foci(Impacts impacts, IntPredicate twisted, boolean integrates, Price price, PassRows rows) {
        double scale = rows.scale;
        IntToDoubleFunction ofPositions = obligor -> price == Price.EULER ? 0 : impacts.gross(obligor);
        book = impacts.book;
        IntStream.Builder drawn = IntStream.builder();
        Map<List<Integer>, IntStream.Builder> ruled = new LinkedHashMap<>();
        for (int position = 0; position < book.book.positions(); position++) {
            int own = book.obligorOf(book.book.root(position));
            if (integrates && book.book.hasRule(position)) {
                int other = otherSource(position, own);
                if (other >= 0 || isSingle(own)) {
                    ruled.computeIfAbsent(List.of(other, isSingle(own) ? own : -1), any -> IntStream.builder())
                            .add(position);
                    continue;
                }
            }
            if (!integrates || book.book.hasRule(position) || own < 0 || book.isSampled(own)) {
                drawn.add(position);
            }
        }
        asDrawn = drawn.build().toArray();
        ruled.forEach((key, positions) ->
                add(key.get(0), new Focus(key.get(1), positions.build().toArray(), true)));
        double[] sizes = new double[integrates ? book.obligors() : 0];
        for (int obligor = 0; obligor < sizes.length; obligor++) {
            if (!book.isSampled(obligor) && holds(obligor)) {
                double size = Double.isInfinite(book.count(obligor))
                        ? 0
                        : Math.max(impacts.size(obligor), ofPositions.applyAsDouble(obligor));
                if (twisted.test(obligor) || size > scale) {
                    add(-1, focus(obligor));
                } else {
                    averaged.set(obligor);
                    sizes[obligor] = size;
                }
            }
        }
        small = byFallingReach(sizes, Vectors.largest(sizes));
        reaches = Arrays.stream(small)
                .mapToDouble(obligor -> Double.longBitsToDouble((rank(sizes[obligor]) + 1) << DROPPED_BITS))
                .toArray();
        rises = Arrays.stream(small)
                .mapToDouble(obligor -> Math.max(ofPositions.applyAsDouble(obligor), impacts.rise(obligor)))
                .toArray();
        falls = Arrays.stream(small)
                .mapToDouble(obligor -> Math.max(ofPositions.applyAsDouble(obligor), impacts.fall(obligor)))
                .toArray();
        nearChances = new double[small.length + 1];
        farChances = new double[small.length + 1];
        for (int at = 0; at < small.length; at++) {
            double reach = reaches[at] / scale;
            double chance = Math.min(1, VISITS * Math.sqrt(reach));
            nearChances[at + 1] = nearChances[at] + (rows.hasSpike ? 1 : chance);
            farChances[at + 1] = farChances[at] + reach * Math.min(0.5, chance);
        }
    }

    private static long rank(double size) {
        return Double.doubleToRawLongBits(size) >>> DROPPED_BITS;
    }

    /** Returns the obligors that have a size, none of which is beyond a bound. */
    private static int[] byFallingReach(double[] sizes, double bound) {
        int[] some = IntStream.range(0, sizes.length)
                .filter(obligor -> sizes[obligor] >= Double.MIN_NORMAL)
                .toArray();
        Buckets ranks = new Buckets(Arrays.stream(some)
                .map(obligor -> (int) (rank(bound) - rank(sizes[obligor])))
                .toArray());
        return IntStream.range(0, some.length).map(at -> some[ranks.item(at)]).toArray();
    }

    /** Returns the small obligor whose chances span a mark, searching from an earlier one. */
    static int place(double[] chances, int from, double mark) {
        int found = chances[from + 1] > mark
                ? from
                : chances[from + 2] > mark ? from + 1 : Arrays.binarySearch(chances, from, chances.length, mark);
        return found < 0 ? -found - 2 : found;
    }

    private void add(int other, Focus focus) {
        boolean isLinked = focus.isRuled() || book.isLinked(focus.obligor());
        (isLinked ? linked.computeIfAbsent(other, any -> new ArrayList<>()) : alone).add(focus);
    }

    private boolean isSingle(int obligor) {
        return obligor >= 0 && book.isSingle(obligor) && !book.isSampled(obligor);
    }

    private int otherSource(int position, int own) {
        int[] others = Arrays.stream(book.book.sources(position))
                .map(book::obligorOf)
                .filter(obligor -> obligor != own)
                .distinct()
                .limit(FEW_SOURCES + 1)
                .toArray();
        return others.length > FEW_SOURCES
                ? -1
                : Arrays.stream(others).filter(this::isSingle).findFirst().orElse(-1);
    }

    private boolean holds(int obligor) {
        boolean holds = false;
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            holds |= book.share(book.root(at)) != 0;
        }
        return holds;
    }

    /** Returns the focus of an obligor's positions that have no rule. */
    private Focus focus(int obligor) {
        int[] positions = new int[book.start(obligor + 1) - book.start(obligor)];
        int size = 0;
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            positions[size] = book.position(book.root(at));
            size += positions[size] >= 0 ? 1 : 0;
        }
        return new Focus(obligor, size == positions.length ? positions : Arrays.copyOf(positions, size), false);
    }

    /** Returns for each position a number that it shares with the others of its focus. */
    int[] numbers() {
        int[] numbers = new int[book.book.positions()];
        Arrays.setAll(numbers, position -> book.obligorOf(book.book.root(position)));
        int next = book.obligors();
        for (int position : asDrawn) {
            numbers[position] = next++;
        }
        for (Focus focus : Stream.concat(linked.values().stream().flatMap(List::stream), alone.stream())
                .toList()) {
            for (int position : focus.positions()) {
                numbers[position] = next;
            }
            next++;
        }
        return numbers;
    }
}
