package org.tailshare.runner.pipeline;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Column;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Workers;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.plan.Attempt;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Planner;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.pricing.BookPricer;
import org.tailshare.runner.workers.Threads;

/** Takes a job from document to result. It holds no state of its own, so several runs may share it. */
public final class Pipeline {
    private final Planner planner;

    @Inject
    Pipeline(Planner planner) {
        this.planner = planner;
    }

    /** Returns the pipeline of some plugins without Guice, which takes longer to start than a small job to run. */
    public static Pipeline of(List<Installed> plugins) {
        return new Pipeline(new Planner(new Catalog(plugins)));
    }

    /** Returns every plugin that a job may name. */
    public List<Installed> plugins() {
        return planner.plugins();
    }

    /** Checks a job, and makes it ready to run. */
    public Plan plan(Document document) {
        return planner.plan(document, Set.of(), List.of(), List.of());
    }

    /** Checks a job only to learn its doubts. */
    public Attempt attempt(Document document) {
        return planner.attempt(document);
    }

    /** Checks a job as one of those in a comparison by some columns. */
    public Plan planCompared(Document document, List<String> by) {
        return planner.plan(document, by.isEmpty() ? Set.of() : Set.of(Need.POSITIONS), by, List.of());
    }

    /** Checks a job whose book is to be resized, for which some columns are read and some declared. */
    public Plan planResized(Document document, List<String> read, List<Column> declared) {
        return planner.plan(document, Set.of(Need.POSITIONS), read, declared);
    }

    /** Checks a job as the base of quotes. Its decompositions are computed only if its tables are wanted. */
    public Plan planQuotes(Document document, boolean withTables) {
        return planner.planQuotes(document, withTables);
    }

    /** Computes a job from {@link #planQuotes}, and keeps its scenarios. */
    public Pricer price(Plan plan, Threads threads) {
        return run(
                plan,
                threads,
                Optional.empty(),
                (done, estimate) -> new BookPricer(plan, done.outcome(), estimate, threads.threads()));
    }

    /** Computes, going round again for as long as the estimator wants more precision. */
    public Outcome run(Plan plan, Workers workers) {
        return run(plan, workers, Optional.empty(), (done, estimate) -> done.outcome());
    }

    /** A job's outcome, with the contributions of some further parts under each measure. */
    public record Tabulated(Outcome outcome, List<List<Figure>> contributions) {}

    /** Computes a job from {@link #planResized} on its resized book, with one more table to the same precision. */
    public Tabulated runResized(Plan today, double[] scales, BoundModel model, Breakdown table, Workers workers) {
        return run(planner.planResized(today, scales, model), workers, Optional.of(table), (done, estimate) -> done);
    }

    private <T> T run(
            Plan plan, Workers workers, Optional<Breakdown> further, BiFunction<Tabulated, Estimate, T> finish) {
        Spec spec = plan.spec();
        Estimate estimate = spec.call(spec.estimator(), () -> plan.computation().run(workers));
        while (true) {
            Estimate current = estimate;
            List<Figure> risks = EstimateReader.risks(spec, current);
            List<Figure[][]> figures = split(plan, further, current);
            List<List<Contribution>> tables = tables(plan, figures, current);
            Optional<List<Contribution>> furtherRows =
                    further.map(table -> table.rows(figures.get(tables.size()), current));
            Optional<Estimate> next = spec.call(
                    spec.estimator(),
                    () -> current.refine(
                            Stream.concat(tables.stream(), furtherRows.stream()).toList()));
            if (next.isEmpty()) {
                plan.log().requireSettled();
                List<List<Detail>> details = IntStream.range(0, tables.size())
                        .mapToObj(table -> details(plan, table, tables.get(table), current, risks))
                        .toList();
                return finish.apply(
                        new Tabulated(
                                Outcome.of(
                                        plan,
                                        spec.call(spec.estimator(), current::distribution),
                                        EstimateReader.expectedLoss(spec, current),
                                        risks,
                                        tables,
                                        details,
                                        plan.tailFactors()
                                                .map(averages -> averages.details(
                                                        figures.get(figures.size() - 1), plan.measures()))
                                                .orElse(List.of())),
                                further.stream()
                                        .flatMap(any -> Arrays.stream(figures.get(tables.size())))
                                        .map(List::of)
                                        .toList()),
                        current);
            }
            estimate = next.get();
        }
    }

    /** One pass serves every breakdown, and last the tail's factor averages. */
    private static List<Figure[][]> split(Plan plan, Optional<Breakdown> further, Estimate estimate) {
        return plan.spec().call(plan.spec().estimator(), () -> {
            List<Parts> parts = Stream.concat(
                            Stream.concat(plan.breakdowns().stream(), further.stream())
                                    .map(Breakdown::parts),
                            plan.tailFactors().stream())
                    .toList();
            return parts.isEmpty() ? List.of() : estimate.split(parts);
        });
    }

    private static List<List<Contribution>> tables(Plan plan, List<Figure[][]> figures, Estimate estimate) {
        Spec spec = plan.spec();
        List<List<Contribution>> tables = new ArrayList<>();
        for (int index = 0; index < plan.breakdowns().size(); index++) {
            Step step = spec.decompositions().get(index);
            int table = index;
            List<Contribution> rows = spec.call(
                    step, () -> List.copyOf(plan.breakdowns().get(table).rows(figures.get(table), estimate)));
            for (Contribution row : rows) {
                if (row.measure() < 0 || row.measure() >= spec.measures().size()) {
                    throw step.installed()
                            .fault("gave a row for measure " + row.measure() + ", which the job does not have");
                }
                if (!EstimateReader.isFinite(row.figure())) {
                    throw step.installed()
                            .fault("gave " + row.figure() + " for '" + row.part() + row.driver()
                                    + "' under the estimator '"
                                    + spec.estimator().label() + "'");
                }
            }
            tables.add(rows);
        }
        return tables;
    }

    private static List<Detail> details(
            Plan plan, int table, List<Contribution> rows, Estimate estimate, List<Figure> risks) {
        Step step = plan.spec().decompositions().get(table);
        Breakdown breakdown = plan.breakdowns().get(table);
        List<Detail> own = plan.spec().call(step, () -> List.copyOf(breakdown.details(rows, estimate)));
        if (own.stream()
                .anyMatch(detail -> !Double.isFinite(detail.figure().value())
                        || detail.measure().stream().anyMatch(measure -> measure < 0 || measure >= risks.size()))) {
            throw step.installed().fault("gave a detail that is not finite, or belongs to no measure");
        }
        return Stream.concat(TableFigures.of(rows, breakdown.additive(), risks).stream(), own.stream())
                .toList();
    }

    /** Checks a job, and returns it as work. */
    public Work work(Document document) {
        Plan plan = plan(document);
        return new Work() {
            @Override
            public List<Plan> plans() {
                return List.of(plan);
            }

            @Override
            public Spec spec() {
                return plan.spec();
            }

            @Override
            public Outcome run(Workers workers) {
                return Pipeline.this.run(plan, workers);
            }
        };
    }
}
