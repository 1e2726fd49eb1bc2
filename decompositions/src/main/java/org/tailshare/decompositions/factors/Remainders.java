package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Losses;
import org.tailshare.api.Projections;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.units.KeyedBook;

/** Decides what each position of a book loses beyond a closed form, and makes the {@link DrawnLoss} of any of them. */
final class Remainders {
    /** Any share is unbiased, and a closed form takes time for each distinct one. */
    private static final double SHARES_TO_A_UNIT = 100;

    private final KeyedBook keyed;
    private final Book book;
    private final boolean hasClosedForm;

    /** By root, the share of its loss that is not drawn, since its mean given all factors is known. */
    private final double[] shares;

    private final int[] positions;
    private final IntFunction<BitSet> supports;

    Remainders(BoundModel model) {
        keyed = KeyedBook.of(model);
        book = keyed.book;
        hasClosedForm = book.base().capability(Projections.class).isPresent();
        shares = new double[book.roots()];
        WrappedLosses.Scenario calm = book.scenario();
        calm.start(new double[book.factors().size()], new RandomStream(0, -3), new Losses());
        for (int position = 0; position < book.positions(); position++) {
            int root = book.root(position);
            if (root >= 0 && (hasClosedForm || keyed.obligorOf(root) >= 0)) {
                shares[root] = book.hasRule(position) ? shareAlone(position, calm) : book.scale(position);
            }
        }
        positions = IntStream.range(0, book.positions())
                .filter(position -> book.scale(position) != 0 && (book.hasRule(position) || !hasClosedForm))
                .toArray();
        supports = FactorSupports.of(keyed, hasClosedForm);
    }

    /** Returns the share of its root's loss that a position loses if that alone defaults, which is what most often happens to it. */
    private double shareAlone(int position, WrappedLosses.Scenario calm) {
        int root = book.root(position);
        int obligor = keyed.obligorOf(root);
        double amount = obligor < 0 ? 1 : keyed.units(obligor).amount(book.row(root), 0);
        double before = calm.loss(position);
        int mark = calm.mark();
        calm.set(root, 0, amount);
        double share = (calm.loss(position) - before) / (amount * book.scale(position));
        calm.undo(mark);
        return Double.isFinite(share)
                ? book.scale(position) * Math.rint(SHARES_TO_A_UNIT * share) / SHARES_TO_A_UNIT
                : 0;
    }

    /** Returns by root the share of its loss that is left to its model's projections. */
    double[] closedShares() {
        return hasClosedForm ? shares.clone() : new double[shares.length];
    }

    /** Returns the positions that have a remainder, in increasing order. */
    int[] positions() {
        return positions.clone();
    }

    /** Returns the factors that a position's remainder is drawn from directly. */
    BitSet support(int position) {
        return supports.apply(position);
    }

    /** Returns the summed remainder of some positions that have one. */
    DrawnLoss of(int[] some) {
        int[] drawn = Arrays.stream(some)
                .filter(position -> book.hasRule(position) || keyed.obligorOf(book.root(position)) < 0)
                .toArray();
        KeyedBook selected = keyed.select(drawn);
        double[] taken = new double[selected.book.roots()];
        for (int place = 0; place < drawn.length; place++) {
            if (book.root(drawn[place]) >= 0) {
                taken[selected.book.root(place)] = shares[book.root(drawn[place])];
            }
        }
        int[] averaged = Arrays.stream(some)
                .map(book::root)
                .filter(root -> !hasClosedForm && root >= 0 && shares[root] != 0)
                .toArray();
        BitSet support = new BitSet();
        Arrays.stream(some).mapToObj(supports).forEach(support::or);
        return new DrawnLoss(selected, taken, new ConditionalMean(keyed, averaged, shares), support);
    }

    /** Returns the projections of the roots on which some positions rest, if there is a closed form. */
    Optional<Function<BitSet, FactorFunction>> ofSources(int[] some) {
        Book sources = book.select(some).base();
        return sources.capability(Projections.class)
                .map(closed ->
                        closed.project(IntStream.range(0, sources.positions()).toArray()));
    }

    /** Says that a decomposition draws. */
    void report(String decomposition, Diagnostics diagnostics) {
        diagnostics.note(
                hasClosedForm
                        ? decomposition + " draws what the wrapper's rules do to " + positions.length
                                + " of the rows, which is slower and noisier than a closed form."
                        : "The model has no Projections, so " + decomposition
                                + " draws its loss again for each term, which is slower and noisier.");
    }
}
