package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.InputException;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;

/**
 * Any model's expected loss given some factors, in two parts. A fixed share of what each position's root loses has the closed form
 * of the root's model. The rest is drawn: what rules add to that, or everything if there is no closed form.
 *
 * @param closed the projections of the first part
 * @param linear present if that part is linear in the factors' terms
 * @param rest empty if the first part is the whole loss
 */
record SystematicLoss(BoundModel model, Projections closed, Optional<LinearFactors> linear, Optional<Remainders> rest) {
    static SystematicLoss of(BoundModel model, Settings settings) {
        Optional<Projections> own = model.capability(Projections.class);
        if (own.isPresent()) {
            return new SystematicLoss(model, own.get(), model.capability(LinearFactors.class), Optional.empty());
        }
        if (model.factors().dimension() == 0) {
            throw new InputException(
                    settings.place(),
                    "the model's factors are only observed, and it has no Projections, as under a wrapper. Its loss cannot be drawn again at other values of them. Use euler.");
        }
        Book book = Book.of(model);
        Remainders rest = new Remainders(model);
        double[] shares = rest.closedShares();
        return new SystematicLoss(
                model,
                new OfRoots(book, shares, book.base().scaled(shares).capability(Projections.class)),
                linear(book, shares),
                Optional.of(rest).filter(some -> some.positions().length > 0));
    }

    /** Terms stay linear only on the model's own factors. */
    private static Optional<LinearFactors> linear(Book book, double[] shares) {
        BoundModel base = book.segments().get(0).model();
        return base.capability(LinearFactors.class)
                .filter(any -> book.segments().size() == 1
                        && base.factors().names().equals(book.factors().names()))
                .map(terms -> (position, factor) -> {
                    int root = book.root(position);
                    return root < 0 ? 0 : shares[root] * terms.mean(book.row(root), factor);
                });
    }

    /** Returns the positions of which something is drawn, in increasing order. */
    int[] drawn() {
        return rest.map(Remainders::positions).orElse(new int[0]);
    }

    int[] all() {
        return IntStream.range(0, model.positions()).toArray();
    }

    /** Returns the mean of some positions' closed part. */
    double closedMean(int[] positions) {
        double[] mean = new double[1];
        closed.project(positions)
                .apply(new BitSet())
                .evaluate(new double[model.factors().size()][1], mean);
        return mean[0];
    }

    /** The projections of a book's scaled roots, by position. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record OfRoots(Book book, double[] shares, Optional<Projections> roots) implements Projections {
        private boolean counts(int root) {
            return root >= 0 && shares[root] != 0;
        }

        @Override
        public BitSet support(int position) {
            int root = book.root(position);
            return counts(root) ? roots.orElseThrow().support(root) : new BitSet();
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            int[] counted = Arrays.stream(positions)
                    .map(book::root)
                    .filter(this::counts)
                    .toArray();
            return counted.length == 0
                    ? given -> (factors, values) -> Arrays.fill(values, 0)
                    : roots.orElseThrow().project(counted);
        }
    }
}
