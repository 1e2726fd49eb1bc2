package org.tailshare.runner.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Estimate;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Workers;
import org.tailshare.runner.Result;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.pipeline.EstimateReader;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.pipeline.RiskTables;
import org.tailshare.runner.pipeline.Walk;
import org.tailshare.runner.pipeline.Work;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.table.SourceFile;

/** Explains the change in every measure from one job to the next, for two jobs or more. */
public final class Comparison implements Work {
    private static final int MOVERS = 25;

    /** In standard errors. */
    private static final double CLEAR_OF_NOISE = 3;

    private final List<Plan> plans;
    private final Log log;
    private final List<String> ids;
    private final List<ComparedJob> jobs;
    private final List<LoanGroups> groups;

    /** By job. Jobs that do not differ share one. */
    private final Book[] books;

    private final List<Leg> legs = new ArrayList<>();

    private Comparison(List<String> names, List<Plan> plans, List<String> by) {
        this.plans = plans;
        log = last().log();
        for (int job = 0; job + 1 < plans.size(); job++) {
            BookMessages.copy(names.get(job), plans.get(job).log(), log);
        }
        ids = LoanMatching.loans(plans, log);
        Set<String> read = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        plans.forEach(plan -> read.addAll(plan.readByModel()));
        jobs = IntStream.range(0, plans.size())
                .mapToObj(job -> new ComparedJob(names.get(job), plans.get(job), ids, read))
                .toList();
        groups = by.stream().map(column -> LoanGroups.of(column, jobs, log)).toList();
        BookEstimates estimates = new BookEstimates(last(), groups);
        books = new Book[jobs.size()];
        books[books.length - 1] = jobs.get(books.length - 1).book();
        for (int job = books.length - 2; job >= 0; job--) {
            JobDifferences differences = new JobDifferences(jobs.get(job), jobs.get(job + 1));
            books[job] = differences.causes.isEmpty()
                    ? books[job + 1]
                    : jobs.get(job).book();
            legs.add(0, new Leg(differences, books[job], books[job + 1], estimates::check, log));
        }
    }

    /**
     * Checks some jobs, and finds the mixed books that their differences call for.
     *
     * @param names what the results call each job; all different
     * @param by the columns to split the change by
     */
    public static Comparison plan(Pipeline pipeline, List<String> names, List<Document> documents, List<String> by) {

        Node newest = documents.get(documents.size() - 1).root();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> columns = by.stream().filter(seen::add).toList();
        List<Plan> plans = new ArrayList<>();
        Set<Fault> faults = new LinkedHashSet<>();
        for (Document document : documents) {
            try {
                plans.add(pipeline.planCompared(measuredAs(document, newest), columns));
            } catch (InputException refused) {
                faults.addAll(refused.faults());
            }
        }
        InputException.throwIfAny(List.copyOf(faults));
        Comparison comparison = new Comparison(names, List.copyOf(plans), columns);
        if (columns.isEmpty()
                && newest.get("decompositions")
                        .filter(list -> !list.items().isEmpty())
                        .isPresent()) {
            comparison.log.note(
                    "A comparison leaves out the job's decompositions. To split the change by a column, add --by COLUMN.");
        }
        return comparison;
    }

    /** Returns a job with another's measures and estimator, and no decompositions. */
    private static Document measuredAs(Document document, Node newest) {
        Map<String, Node> keys = new LinkedHashMap<>(document.root().entries());
        keys.remove("decompositions");
        for (String key : List.of("measures", "estimator")) {
            keys.remove(key);
            newest.get(key).ifPresent(node -> keys.put(key, node));
        }
        return document.withRoot(new Node(keys, document.root().place()));
    }

    private Plan last() {
        return plans.get(plans.size() - 1);
    }

    @Override
    public List<Plan> plans() {
        return plans;
    }

    @Override
    public Spec spec() {
        Spec own = last().spec();
        Map<String, SourceFile> files = new LinkedHashMap<>();
        plans.forEach(plan -> plan.spec().files().forEach(file -> files.putIfAbsent(file.name(), file)));
        return new Spec(
                own.document(),
                own.tape(),
                own.model(),
                own.estimator(),
                own.measures(),
                own.decompositions(),
                List.copyOf(files.values()),
                own.tables(),
                own.options());
    }

    @Override
    public Outcome run(Workers workers) {
        Book newest = books[books.length - 1];
        List<Book> own = Arrays.stream(books).distinct().toList();
        List<Book> mixed = legs.stream()
                .flatMap(Leg::books)
                .filter(book -> !own.contains(book))
                .toList();
        BookEstimates estimates = new BookEstimates(last(), groups);
        Map<Book, BookEstimates.Found> found = estimates.compute(
                own,
                mixed,
                Set.copyOf(List.of(books[0], newest)),
                book -> new BookMessages(
                        book.name,
                        book.equals(newest)
                                ? BookMessages.Role.LAST_JOB
                                : own.contains(book) ? BookMessages.Role.EARLIER_JOB : BookMessages.Role.MIXED,
                        log),
                workers);
        Function<Book, RiskTables> risks =
                book -> Objects.requireNonNull(found.get(book)).risks();
        Function<Book, Estimate> estimateOf =
                book -> Objects.requireNonNull(found.get(book)).estimate().orElseThrow();
        log.record("books computed", found.size());
        if (found.size() > 1
                && found.values().stream()
                        .anyMatch(book -> book.risks().total(0).standardError().isPresent())) {
            log.note(
                    estimates.sharesRandomNumbers()
                            ? "The books are drawn on common random numbers, as far as their models allow. The precision applies to each book's own figures."
                            : last().spec().estimator().label()
                                    + " offers no common random numbers, so a small change may be lost in the noise of the books.");
        }
        Walk walk = walk(risks, estimates.splitsByLoan() ? movers(estimateOf) : List.of());
        Spec spec = spec();
        Estimate estimate = estimateOf.apply(newest);
        return new Outcome(
                spec,
                last().reading(),
                IntStream.range(0, spec.measures().size())
                        .<Result.Risk>mapToObj(measure -> new Outcome.LabelledRisk(
                                spec.measures().get(measure).label(),
                                walk.last().risks().total(measure)))
                        .toList(),
                new ChangeTables(walk, spec.measures().size()).splits(),
                List.of(),
                spec.call(spec.model(), last().model()::details),
                Optional.of(walk),
                Optional.empty(),
                spec.call(spec.estimator(), estimate::distribution),
                EstimateReader.expectedLoss(spec, estimate),
                log.warnings(),
                log.notes(),
                log.figures());
    }

    private Walk walk(Function<Book, RiskTables> risks, List<List<Walk.Mover>> movers) {
        List<Walk.Stage> stages = new ArrayList<>();
        Map<Set<Cause>, RiskTables> sums = new HashMap<>();
        for (int job = 0; job < jobs.size(); job++) {
            Map<Set<Cause>, RiskTables> parts =
                    job == 0 ? Map.of() : legs.get(job - 1).parts(risks);
            parts.forEach((block, part) -> sums.merge(block, part, (sum, added) -> sum.plus(1, added)));
            stages.add(new Walk.Stage(
                    jobs.get(job).name,
                    plans.get(job).spec(),
                    plans.get(job).reading(),
                    risks.apply(books[job]),
                    labelled(parts)));
        }
        return new Walk(
                List.copyOf(stages),
                Stream.concat(
                                Stream.of(new Walk.Grouping("", List.of(""))),
                                groups.stream().map(grouped -> grouped.grouping))
                        .toList(),
                labelled(sums),
                movers);
    }

    private static Map<String, RiskTables> labelled(Map<Set<Cause>, RiskTables> parts) {
        Map<String, RiskTables> labelled = new LinkedHashMap<>();
        parts.keySet().stream()
                .sorted(Comparator.<Set<Cause>, Cause>comparing(Collections::min)
                        .thenComparing(block -> Cause.label(block)))
                .forEach(block -> labelled.put(Cause.label(block), Objects.requireNonNull(parts.get(block))));
        return Collections.unmodifiableMap(labelled);
    }

    private List<List<Walk.Mover>> movers(Function<Book, Estimate> estimateOf) {
        List<Figure[][]> ends = Stream.of(books[0], books[books.length - 1])
                .distinct()
                .map(book -> EstimateReader.split(
                                book.spec,
                                estimateOf.apply(book),
                                List.of(LoanGroups.ofLoans(ids).parts(book)))
                        .get(0))
                .toList();
        return IntStream.range(0, ends.get(0).length)
                .mapToObj(measure -> {
                    Figure[] before = ends.get(0)[measure];
                    Figure[] after = ends.get(ends.size() - 1)[measure];
                    return IntStream.range(0, ids.size())
                            .filter(loan -> hasMoved(before[loan], after[loan]))
                            .boxed()
                            .sorted(Comparator.comparingDouble(
                                    loan -> -Math.abs(after[loan].value() - before[loan].value())))
                            .limit(MOVERS)
                            .map(loan -> new Walk.Mover(
                                    ids.get(loan),
                                    before[loan],
                                    after[loan],
                                    Cause.label(legs.stream()
                                            .flatMap(leg -> leg.differences.ofLoan(loan).stream())
                                            .collect(Collectors.toSet()))))
                            .toList();
                })
                .toList();
    }

    /** Of thousands of loans, noise alone would move some the most. */
    private static boolean hasMoved(Figure before, Figure after) {
        Figure change = after.combine(before, (last, first) -> last - first);
        return Math.abs(change.value())
                > CLEAR_OF_NOISE * change.standardError().orElse(0);
    }
}
