package org.tailshare.tck.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Contribution;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Projections;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.tck.fixtures.Book;
import org.tailshare.tck.fixtures.Loan;
import org.tailshare.tck.fixtures.Measures;
import org.tailshare.tck.fixtures.Notes;
import org.tailshare.tck.fixtures.Reference;

/**
 * An estimator on one of the kit's models.
 *
 * @param book the loss that the model draws, with its known answers
 * @param approximate whether the estimator says that it approximates
 */
record Trial(Sample sample, String name, Book book, BoundModel model, List<Weighting> measures, boolean approximate) {
    private static final int REFINEMENTS = 100;
    private static final List<Weighting> BOTH = List.of(Measures.SHORTFALL, Measures.MEAN);
    private static final Set<Class<?>> CONDITIONAL = Set.of(ConditionalLosses.class, Projections.class);
    private static final Book SMALL = new Book(Loan.SMALL, Book.Link.PROBIT, CONDITIONAL);
    private static final Book SOLVED = new Book(
            Loan.SMALL,
            Book.Link.PROBIT,
            Set.of(ConditionalLosses.class, Projections.class, ExactLoss.class, Cumulants.class));
    private static final Book POOLS = new Book(Loan.POOLS, Book.Link.PROBIT, CONDITIONAL);

    /** A finished estimate, with its answers {@code [measure][answer]} to a probe. */
    record Result(Estimate estimate, List<List<Figure>> answers, boolean approximate) {}

    static Trial bare(Sample sample) {
        return new Trial(sample, "the small book with only a sampler", SMALL, SMALL.bare(), BOTH, false);
    }

    private static Stream<Trial> small(Sample sample) {
        return Stream.of(
                new Trial(sample, "the small book", SMALL, SMALL, BOTH, false),
                new Trial(sample, "the small book with ExactLoss and Cumulants", SOLVED, SOLVED, BOTH, false),
                bare(sample));
    }

    static void prepareOnly(Sample sample) {
        small(sample).forEach(trial -> trial.refusal(Set.of()));
    }

    /** Returns the trials on which the estimator is judged: the small books, or for an approximation the pools. */
    static List<Trial> accepted(Sample sample) {
        sample.settings();
        List<Trial> small =
                small(sample).flatMap(trial -> trial.negotiate().stream()).toList();
        List<Trial> trials = new ArrayList<>(
                small.stream().filter(trial -> !trial.approximate).toList());
        if (small.isEmpty() || trials.size() < small.size()) {
            Trial pools = new Trial(sample, "the book of large pools", POOLS, POOLS, BOTH, true);
            // The pools are known only to the tolerance for approximations, whatever the estimator says of itself.
            trials.add(pools.negotiate()
                    .orElseThrow(() ->
                            Check.failure("the estimator refuses every model that it could be judged on, last with "
                                    + pools.refusal(Set.of()) + " Accept a one-factor Gaussian book of large pools.")));
        }
        return trials;
    }

    /** Drops the measure without a level if that is what it takes, and finds out whether the method approximates. */
    private Optional<Trial> negotiate() {
        return Stream.of(BOTH, List.of(Measures.SHORTFALL))
                .map(wanted -> new Trial(sample, name, book, model, wanted, approximate))
                .filter(trial -> trial.refusal(Set.of()).isEmpty())
                .findFirst()
                .map(trial -> new Trial(sample, name, book, model, trial.measures, trial.approximates()));
    }

    private boolean approximates() {
        try {
            return run().approximate() || approximate;
        } catch (Check.Finding finding) {
            throw finding;
        } catch (RuntimeException thrown) {
            throw Check.failure("on " + name + ", " + Check.describe(thrown)
                    + ". Fix that, or refuse the model in prepare with an InputException.");
        }
    }

    Trial seeded(long seed) {
        return new Trial(sample.with("seed", seed), name, book, model, measures, approximate);
    }

    private Computation prepare(Set<Need> needs, Notes notes) {
        Estimator estimator = (Estimator) sample.plugin();
        if (!estimator.serves().containsAll(needs)) {
            throw new InputException("serves()", "it does not list " + needs);
        }
        return estimator.prepare(model, measures, needs, sample.settings(), notes);
    }

    List<Fault> refusal(Set<Need> needs) {
        return Check.faults(() -> prepare(needs, new Notes()));
    }

    /** Returns a probe for a need, unless the estimator refuses it or no decomposition could have it on this model. */
    Optional<Probe> probe(Need need) {
        boolean possible = need == Need.POSITIONS
                || need == Need.SUB_PORTFOLIOS
                || model.factors().size() > 0;
        return Optional.of(new Probe(need, book))
                .filter(probe -> possible && refusal(probe.needs()).isEmpty());
    }

    Result run() {
        return run(Optional.empty());
    }

    Result run(Optional<Probe> probe) {
        return computation(probe).apply(Workers.SEQUENTIAL);
    }

    /** Prepares once. Each call then computes and refines until the estimate is final, as the runner does. */
    Function<Workers, Result> computation(Optional<Probe> probe) {
        Notes notes = new Notes();
        Computation computation = prepare(probe.map(Probe::needs).orElse(Set.of()), notes);
        return workers -> {
            Estimate estimate = computation.run(workers);
            for (int round = 0; round < REFINEMENTS; round++) {
                List<List<Figure>> answers = probe.isEmpty()
                        ? List.of()
                        : Arrays.stream(probe.get().ask(estimate)).map(List::of).toList();
                Optional<Estimate> finer = estimate.refine(probe.isEmpty() ? List.of() : List.of(table(answers)));
                if (finer.isEmpty()) {
                    return new Result(estimate, answers, notes.approximate());
                }
                estimate = finer.get();
            }
            throw Check.failure(
                    "refine was still not done after " + REFINEMENTS + " rounds. Cap the work, then return empty.");
        };
    }

    private static List<Contribution> table(List<List<Figure>> answers) {
        return IntStream.range(0, answers.size())
                .boxed()
                .flatMap(m -> IntStream.range(0, answers.get(m).size())
                        .mapToObj(part -> Contribution.of(
                                m, "part " + part, "", answers.get(m).get(part))))
                .toList();
    }

    List<Figure> trueRisks() {
        return new Reference(book.enumeration(), measures, Set.of(), 0).risks();
    }

    String describe(int measure) {
        return (measure == 0 ? "the shortfall" : "the mean") + " of " + name;
    }
}
