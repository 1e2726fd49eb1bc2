package org.tailshare.runner.pipeline;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.runner.Progress;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.plugins.Catalog;

/** Takes a job from document to result. It holds no state of its own, so several runs may share it. */
public final class Pipeline {
    private final Planner planner;
    private final int threads;

    @Inject
    Pipeline(Planner planner, @Named(Wiring.THREADS) int threads) {
        this.planner = planner;
        this.threads = threads;
    }

    /** Returns the plugins. */
    public Catalog catalog() {
        return planner.catalog();
    }

    /** Checks a job, and makes it ready to run. */
    public Plan plan(Document document) {
        return planner.plan(document);
    }

    /** Computes, going round again for as long as the estimator wants more precision. */
    public Outcome run(Plan plan, Progress progress) {
        Spec spec = plan.spec();
        Estimate estimate =
                Planner.call(spec, spec.estimator(), () -> plan.computation().apply(new Threads(threads, progress)));
        while (true) {
            Estimate current = estimate;
            List<Figure> risks = Planner.call(spec, spec.estimator(), current::risks);
            if (risks.size() != spec.measures().size()) {
                throw spec.estimator()
                        .installed()
                        .fault("gave " + risks.size() + " figures for "
                                + spec.measures().size() + " measures");
            }
            risks.forEach(risk -> requireFinite(risk, spec.estimator()));
            List<List<Contribution>> tables = tables(plan, current);
            Optional<Estimate> next = Planner.call(spec, spec.estimator(), () -> current.refine(tables));
            if (next.isEmpty()) {
                List<List<Detail>> details = IntStream.range(0, tables.size())
                        .mapToObj(table -> details(plan, table, tables.get(table), current, risks))
                        .toList();
                return Outcome.of(
                        plan, Planner.call(spec, spec.estimator(), current::distribution), risks, tables, details);
            }
            estimate = next.get();
        }
    }

    private static List<List<Contribution>> tables(Plan plan, Estimate estimate) {
        Spec spec = plan.spec();
        if (plan.breakdowns().isEmpty()) {
            return List.of();
        }
        List<Figure[][]> figures = Planner.call(
                spec,
                spec.estimator(),
                () -> estimate.split(
                        plan.breakdowns().stream().map(Breakdown::parts).toList()));
        List<List<Contribution>> tables = new ArrayList<>();
        for (int index = 0; index < plan.breakdowns().size(); index++) {
            Step step = spec.decompositions().get(index);
            int table = index;
            List<Contribution> rows = Planner.call(
                    spec, step, () -> List.copyOf(plan.breakdowns().get(table).rows(figures.get(table), estimate)));
            for (Contribution row : rows) {
                if (row.measure() < 0 || row.measure() >= spec.measures().size()) {
                    throw step.installed()
                            .fault("gave a row for measure " + row.measure() + ", which the job does not have");
                }
                if (!isFinite(row.figure())) {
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
        List<Detail> own = Planner.call(plan.spec(), step, () -> List.copyOf(breakdown.details(rows, estimate)));
        if (own.stream()
                .anyMatch(detail -> !Double.isFinite(detail.figure().value())
                        || detail.measure().stream().anyMatch(measure -> measure < 0 || measure >= risks.size()))) {
            throw step.installed().fault("gave a detail that is not finite, or belongs to no measure");
        }
        return Stream.concat(TableFigures.of(rows, breakdown.additive(), risks).stream(), own.stream())
                .toList();
    }

    private static void requireFinite(Figure figure, Step step) {
        if (!isFinite(figure)) {
            throw step.installed().fault("gave the figure " + figure);
        }
    }

    private static boolean isFinite(Figure figure) {
        return Double.isFinite(figure.value())
                && Double.isFinite(figure.standardError().orElse(0));
    }
}
