package org.tailshare.estimators.sampling.sharing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CommonRandomNumbers;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Need;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Common random numbers for the sampling estimators. All books get the same {@link CommonVariables}, one proposal that mixes those of
 * the first books, equally many scenarios, and for each loan the same draws. Each book still makes its own checks, and what it asks
 * for after them holds for all later ones.
 */
public final class SharedScenarios implements CommonRandomNumbers {
    /** Whenever the scenarios change the earlier books are computed again, so they grow by a margin of their own. */
    private static final double MARGIN = 1.25;

    /** An estimator's way to prepare a book. If it samples, it goes through the {@link Seat}. */
    @FunctionalInterface
    public interface Preparer {
        Computation prepare(BoundModel model, Set<Need> needs, Diagnostics diagnostics, Seat seat);
    }

    private final Preparer preparer;
    private final List<Seat> firstBooks = new ArrayList<>();
    private @Nullable CommonVariables variables;

    /** For aimed books, and for the others. */
    private final Map<Boolean, Proposal> proposals = new HashMap<>();

    private int effort;
    private long scenarios;
    private double reach = Double.POSITIVE_INFINITY;
    private int revision;

    public SharedScenarios(Preparer preparer) {
        this.preparer = preparer;
    }

    @Override
    public Computation prepare(BoundModel model, int[] loans, Set<Need> needs, Diagnostics diagnostics) {
        return preparer.prepare(model, needs, diagnostics, new Seat(loans.clone()));
    }

    @Override
    public int revision() {
        return revision;
    }

    private CommonVariables variables(Workers workers) {
        if (variables == null) {
            CommonVariables common = new CommonVariables(
                    firstBooks.stream().map(seat -> seat.book().factors()).toList());
            Map<Boolean, Integer> counts = new HashMap<>();
            for (Seat seat : firstBooks) {
                common.express(seat.book())
                        .map(book -> seat.unaimed(book, workers).fitted(0))
                        .ifPresent(own -> {
                            boolean aimed = own.goals.tail();
                            double share = 1.0 / counts.merge(aimed, 1, Integer::sum);
                            proposals.merge(
                                    aimed, own.generator.proposal, (all, one) -> all.mixedWith(share, one.components));
                        });
            }
            firstBooks.clear();
            variables = common;
        }
        return variables;
    }

    /** One book's part in the shared scenarios. */
    public final class Seat {
        private final int[] loans;
        private @Nullable Book book;
        private @Nullable BiFunction<KeyedBook, Workers, Design> unaimed;

        /** False if the book has factors of its own, and so shares only its loans' draws. */
        private boolean sharesFactors;

        private Seat(int[] loans) {
            this.loans = loans;
        }

        /** Says that a model will be sampled, and how its design is made. */
        public void take(BoundModel model, BiFunction<KeyedBook, Workers, Design> design) {
            book = Book.of(model);
            unaimed = design;
            if (variables == null) {
                firstBooks.add(this);
            }
        }

        private Book book() {
            return Objects.requireNonNull(book);
        }

        private Design unaimed(Book expressed, Workers workers) {
            return Objects.requireNonNull(unaimed).apply(KeyedBook.of(expressed, loans), workers);
        }

        /** Returns the book's first round, which is as large as the other books' last. */
        public Round first(Workers workers) {
            Optional<Book> expressed = variables(workers).express(book());
            Design plain = unaimed(expressed.orElse(book()), workers);
            Proposal shared = expressed.isPresent() ? proposals.get(plain.goals.tail()) : null;
            sharesFactors = shared != null;
            Round own = Round.first(shared != null ? plain.with(shared, effort) : plain.fitted(0));
            if (own.scenarios() > scenarios) {
                scenarios = own.scenarios();
                revision++;
            }
            return new Round(own.design(), scenarios, Math.min(reach, own.reach()));
        }

        /** Returns a later round that the book has asked for, and makes it the rule for all. */
        public Round next(Round planned) {
            Round round = planned.withAtLeast(MARGIN * planned.scenarios());
            Design design = round.design();
            Proposal before = proposals.get(true);
            if (sharesFactors && before != null && design.effort > effort) {
                Proposal wider = before.mixedWith(0.5, design.generator.proposal.components);
                proposals.put(true, wider);
                effort = design.effort;
                round = round.with(design.with(wider, effort));
            }
            scenarios = round.scenarios();
            reach = round.reach();
            revision++;
            return round;
        }
    }
}
