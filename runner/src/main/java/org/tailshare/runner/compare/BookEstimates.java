package org.tailshare.runner.compare;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CommonRandomNumbers;
import org.tailshare.api.Computation;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.runner.pipeline.EstimateReader;
import org.tailshare.runner.pipeline.RiskTables;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.ModelNeeds;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;

/** Computes the books of a comparison with the last job's measures and estimator, on common random numbers if that offers them. Used once. */
final class BookEstimates {
    /** After so many rounds of computing again, what is left is still right, and only noisier. */
    private static final int MOST_SWEEPS = 3;

    /** What was found of a book, on scenarios of some revision. The estimate is kept only for the first job and the last. */
    record Found(RiskTables risks, int revision, Optional<Estimate> estimate) {}

    private final Spec spec;
    private final List<Weighting> measures;
    private final Estimator estimator;
    private final Set<Need> served;
    private final List<LoanGroups> groups;
    private final Optional<CommonRandomNumbers> common;

    BookEstimates(Plan last, List<LoanGroups> groups) {
        spec = last.spec();
        measures = last.measures();
        this.groups = groups;
        estimator = spec.estimator().as(Estimator.class);
        served = spec.call(spec.estimator(), estimator::serves);
        common = spec.call(
                spec.estimator(),
                () -> estimator.commonRandomNumbers(measures, spec.estimator().settings()));
    }

    boolean splitsByLoan() {
        return served.contains(Need.POSITIONS);
    }

    boolean sharesRandomNumbers() {
        return common.isPresent();
    }

    /** Throws an {@link InputException} if the model or the estimator refuses a book. */
    void check(Book book) {
        // A mix that leaves the model to guess, such as sectors with no correlation, would show a change that the other
        // causes only take back.
        Log said = new Log();
        book.bind(said);
        InputException.throwIfAny(said.faults(doubt -> doubt.answers().stream().noneMatch(Doubt.Answer::isRemoval)));
        prepare(book, Optional.empty(), new Log());
    }

    private Computation prepare(Book book, Optional<CommonRandomNumbers> shared, Diagnostics diagnostics) {
        // What the model says of a job's own book is in that job's log, and a mixed book has the same rows.
        BoundModel model = book.bind(new Log());
        Set<Need> needs = EnumSet.noneOf(Need.class);
        needs.addAll(book.spec.call(book.spec.model(), () -> ModelNeeds.of(model)));
        if (!served.containsAll(needs)) {
            throw new InputException(
                    spec.estimator().settings().place(), spec.estimator().label() + " cannot compute this book.");
        }
        if (splitsByLoan()) {
            needs.add(Need.POSITIONS);
        }
        return call(
                book,
                () -> shared.map(numbers -> numbers.prepare(model, book.loans, Set.copyOf(needs), diagnostics))
                        .orElseGet(() -> estimator.prepare(
                                model,
                                measures,
                                Set.copyOf(needs),
                                spec.estimator().settings(),
                                diagnostics)));
    }

    /** The book's job has the same estimator and measures, and knows whom else to blame. */
    private static <T> T call(Book book, Supplier<T> action) {
        return book.spec.call(book.spec.estimator(), action);
    }

    /** Computes the jobs' own books, at which the scenarios are aimed, and then the mixed ones. */
    Map<Book, Found> compute(
            List<Book> own,
            List<Book> mixed,
            Set<Book> kept,
            Function<Book, BookMessages> newMessages,
            Workers workers) {
        Map<Book, BookMessages> said = new HashMap<>();
        Function<Book, BookMessages> messages = book -> said.computeIfAbsent(book, newMessages);
        Comparator<Book> byRank = Comparator.comparingInt(book -> book.rank);
        Map<Book, Computation> ready = new HashMap<>();
        own.stream().sorted(byRank).forEach(book -> ready.put(book, prepare(book, common, messages.apply(book))));
        List<Book> all = Stream.concat(
                        own.stream().sorted(byRank), mixed.stream().sorted(byRank))
                .toList();
        Map<Book, Found> found = new HashMap<>();
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            for (Book book : all) {
                if (isStale(found.get(book))) {
                    Computation computation = Objects.requireNonNullElseGet(ready.remove(book), () -> {
                        messages.apply(book).retract();
                        return prepare(book, common, messages.apply(book));
                    });
                    found.put(book, estimate(book, computation, kept.contains(book), workers));
                }
            }
        }
        return found;
    }

    private int revision() {
        return common.map(CommonRandomNumbers::revision).orElse(0);
    }

    private boolean isStale(@Nullable Found found) {
        return found == null
                || (found.revision() != revision()
                        && found.risks().total(0).standardError().isPresent());
    }

    private Found estimate(Book book, Computation computation, boolean keep, Workers workers) {
        List<Parts> parts = groups.stream().map(grouped -> grouped.parts(book)).toList();
        Estimate estimate = call(book, () -> computation.run(workers));
        while (true) {
            Estimate current = estimate;
            List<Figure> risks = EstimateReader.risks(book.spec, current);
            List<Figure[][]> figures = EstimateReader.split(book.spec, current, parts);
            Optional<Estimate> next = call(
                    book,
                    () -> current.refine(IntStream.range(0, figures.size())
                            .mapToObj(table -> rows(groups.get(table), figures.get(table)))
                            .toList()));
            if (next.isEmpty()) {
                return new Found(
                        new RiskTables(risks, figures),
                        revision(),
                        Optional.of(current).filter(any -> keep));
            }
            estimate = next.get();
        }
    }

    private static List<Contribution> rows(LoanGroups grouped, Figure[][] figures) {
        return IntStream.range(0, figures.length)
                .boxed()
                .flatMap(measure -> IntStream.range(0, figures[measure].length)
                        .mapToObj(group -> Contribution.of(
                                measure, grouped.grouping.groups().get(group), "", figures[measure][group])))
                .toList();
    }
}
