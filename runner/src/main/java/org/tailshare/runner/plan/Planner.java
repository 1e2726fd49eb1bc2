package org.tailshare.runner.plan;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Column;
import org.tailshare.api.Computation;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.Weighting;
import org.tailshare.runner.guard.CheckedModel;
import org.tailshare.runner.guard.CheckedWeighting;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.Kind;
import org.tailshare.runner.portfolio.WatchedTable;
import org.tailshare.runner.review.Reading;
import org.tailshare.runner.review.Review;
import org.tailshare.runner.stress.Stress;
import org.tailshare.runner.stress.TailFactors;

/** Makes every check that needs no computing: job, tables, model, measures, decompositions and estimator. */
public final class Planner {
    private final Catalog catalog;

    /** Plans with some plugins. */
    @Inject
    public Planner(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Returns every plugin that a job may name. */
    public List<Installed> plugins() {
        return catalog.all();
    }

    /** Checks a job whose estimator must also serve some needs of the caller, who may group by some columns and declare others. */
    public Plan plan(Document document, Set<Need> beyondTheJob, List<String> groupedBy, List<Column> declared) {
        return new Attempt(catalog, document, declared)
                .plan((spec, log) -> plan(spec, log, beyondTheJob, groupedBy, true));
    }

    /** Checks a job only to learn its doubts. Its faults are for a run to report. */
    public Attempt attempt(Document document) {
        Attempt attempt = new Attempt(catalog, document, List.of());
        new Faults().attempt(() -> attempt.plan((spec, log) -> plan(spec, log, Set.of(), List.of(), true)));
        return attempt;
    }

    /** Checks a job as the base of quotes. Unless the book's own tables are wanted too, they are only checked. */
    public Plan planQuotes(Document document, boolean withTables) {
        return new Attempt(catalog, document, List.of()).plan((spec, log) -> planQuotes(spec, log, withTables));
    }

    private Plan planQuotes(Spec spec, Log log, boolean withTables) {
        InputException.throwIfAny(spec.model()
                .withBases()
                .filter(step -> step.bases().findAny().isEmpty()
                        && step.installed().plugin().columns().isEmpty())
                .map(step -> new Fault(
                        step.settings().place(),
                        step.installed().name()
                                + " takes no terms from a loan's row, so it cannot tell what a candidate would lose."
                                + " Add the loan to the book and to the model's input, and use incremental."))
                .toList());
        return plan(spec, log, Set.of(Need.QUOTES), List.of(), withTables);
    }

    private Plan plan(Spec spec, Log log, Set<Need> beyondTheJob, List<String> groupedBy, boolean withTables) {
        WatchedTable modelled = new WatchedTable(spec.portfolio());
        WatchedTable grouped = new WatchedTable(spec.tape().withIgnoredColumns());
        groupedBy.stream().filter(grouped::has).forEach(grouped::text);
        Faults faults = new Faults();
        Optional<BoundModel> unstressed = faults.attempt(() -> bind(spec, modelled, log));
        Optional<BoundModel> bound = unstressed.flatMap(model ->
                faults.attempt(() -> spec.call(spec.model(), () -> stressed(spec, model, log))));
        List<Weighting> measures = new ArrayList<>();
        for (Step step : spec.measures()) {
            faults.attempt(() ->
                            spec.call(step, () -> step.as(RiskMeasure.class).configure(step.settings())))
                    .ifPresent(weighting -> measures.add(new CheckedWeighting(weighting, step.installed())));
        }
        List<Breakdown> breakdowns = new ArrayList<>();
        Set<Need> needs = EnumSet.noneOf(Need.class);
        needs.addAll(beyondTheJob);
        bound.flatMap(model -> faults.attempt(() -> spec.call(spec.model(), () -> ModelNeeds.of(model))))
                .ifPresent(needs::addAll);
        bound.ifPresent(model -> spec.decompositions()
                .forEach(step -> faults.attempt(() -> spec.call(step, () -> {
                            Breakdown breakdown =
                                    step.as(Decomposition.class).prepare(grouped, model, step.settings(), log);
                            needs.addAll(withTables ? breakdown.parts().needs() : Set.of());
                            return breakdown;
                        }))
                        .ifPresent(breakdowns::add)));
        faults.throwIfAny();
        BoundModel model = bound.orElseThrow();

        Reading reading = review(spec, unstressed.orElseThrow(), modelled, grouped, log);
        return withEstimator(
                withTables ? spec : spec.withoutDecompositions(),
                model,
                unstressed.orElseThrow().factors(),
                measures,
                withTables ? Optional.of(breakdowns) : Optional.empty(),
                needs,
                log,
                reading,
                modelled.read());
    }

    private static Reading review(Spec spec, BoundModel model, WatchedTable modelled, WatchedTable grouped, Log log) {
        Map<String, Settings> settings = new HashMap<>();
        spec.model()
                .withBases()
                .forEach(step -> step.installed()
                        .plugin()
                        .parameters()
                        .forEach(parameter -> settings.put(parameter.name(), step.settings())));
        Review review = new Review(
                spec.tape(),
                spec.modelColumns(),
                settings,
                modelled.read(),
                modelled.missed(),
                grouped.read(),
                spec.tables());
        Reading reading = spec.call(spec.model(), () -> review.read(model.capability(CreditTerms.class)));
        if (!spec.document().isSettled()) {
            spec.call(spec.model(), () -> {
                review.check(reading, log);
                return reading;
            });
        }
        spec.tables().forEach(table -> table.remarks().forEach(log::note));
        return reading;
    }

    /** Plans a job again on its resized book, with a model that has been made for that. The estimator must also split by position. */
    public Plan planResized(Plan today, double[] scales, BoundModel model) {
        today.log().forget(today.saidByEstimator());
        Spec spec = today.spec().with(today.spec().tape().resized(scales));
        List<Breakdown> breakdowns = spec.decompositions().stream()
                .map(step -> spec.call(
                        step,
                        () -> step.as(Decomposition.class)
                                .prepare(spec.tape().withIgnoredColumns(), model, step.settings(), today.log())))
                .toList();
        Set<Need> needs = EnumSet.of(Need.POSITIONS);
        needs.addAll(spec.call(spec.model(), () -> ModelNeeds.of(model)));
        breakdowns.forEach(breakdown -> needs.addAll(breakdown.parts().needs()));
        return withEstimator(
                spec,
                model,
                today.unstressedFactors(),
                today.measures(),
                Optional.of(breakdowns),
                needs,
                today.log(),
                today.reading().resized(scales),
                today.readByModel());
    }

    /** Without a list of breakdowns, not even an empty one, no table at all is computed. */
    private Plan withEstimator(
            Spec spec,
            BoundModel model,
            Factors unstressedFactors,
            List<Weighting> measures,
            Optional<List<Breakdown>> breakdowns,
            Set<Need> needs,
            Log log,
            Reading reading,
            List<String> readByModel) {
        Set<String> earlier = log.messages();
        // The tail's factor averages are a by-product, so they must neither fail a job nor cost it an exact method.
        Set<Need> withFactors = EnumSet.of(Need.FACTORS);
        withFactors.addAll(needs);
        Optional<Computation> averaging = breakdowns.isPresent()
                        && model.factors().dimension() > 0
                        && model.capability(ExactLoss.class).isEmpty()
                        && measures.stream().anyMatch(TailFactors::averages)
                ? log.unlessRefused(() -> prepare(spec, spec.estimator(), model, measures, withFactors, log))
                : Optional.empty();
        Computation computation = averaging.orElseGet(() -> prepareOrAdvise(spec, model, measures, needs, log));
        return new Plan(
                spec,
                model,
                unstressedFactors,
                List.copyOf(breakdowns.orElse(List.of())),
                computation,
                log,
                reading,
                List.copyOf(measures),
                averaging.map(able -> new TailFactors(model)),
                readByModel,
                log.messages().stream()
                        .filter(message -> !earlier.contains(message))
                        .collect(Collectors.toSet()));
    }

    private static BoundModel bind(Spec spec, Table portfolio, Log log) {
        Step step = spec.model();
        return spec.call(step, () -> CheckedModel.bind(step.installed(), portfolio, step.settings(), log, true));
    }

    /** Binds a planned job's model, with its stress, to another table. It has passed its audit on the job's own. */
    public static BoundModel rebind(Spec spec, Table portfolio, Diagnostics diagnostics) {
        return spec.call(
                spec.model(), () -> stressed(spec, rebindUnstressed(spec, portfolio, diagnostics), diagnostics));
    }

    /** Binds it without its stress. */
    public static BoundModel rebindUnstressed(Spec spec, Table portfolio, Diagnostics diagnostics) {
        Step step = spec.model();
        step.withBases().flatMap(Step::bases).forEach(BaseStep::trust);
        return spec.call(
                step, () -> CheckedModel.bind(step.installed(), portfolio, step.settings(), diagnostics, false));
    }

    /** Returns a model under the job's stress, if it has one. */
    public static BoundModel stressed(Spec spec, BoundModel checked, Diagnostics log) {
        Optional<Stress> stress = stress(spec, checked.factors());
        stress.ifPresent(any -> log.note("Every figure is conditional on the stress "
                + spec.options().numbers(Spec.STRESS)
                + ". The other factors are measured from their conditional means."));
        return stress.map(given -> given.applyTo(checked)).orElse(checked);
    }

    /** Returns the job's stress on its model's factors, if it has one. */
    public static Optional<Stress> stress(Spec spec, Factors factors) {
        Settings options = spec.options();
        return options.has(Spec.STRESS)
                ? Optional.of(new Stress(factors, options.numbers(Spec.STRESS), options.place(Spec.STRESS)))
                : Optional.empty();
    }

    /** If the estimator refuses the model or the decompositions, the message names those that would not. */
    private Computation prepareOrAdvise(
            Spec spec, BoundModel model, List<Weighting> measures, Set<Need> needs, Log log) {
        Step step = spec.estimator();
        try {
            return prepare(spec, step, model, measures, needs, log);
        } catch (InputException refused) {
            List<String> able = catalog.of(Kind.ESTIMATOR).stream()
                    .filter(other -> new Faults()
                            .attempt(() -> prepare(
                                    spec,
                                    new Step(other, Settings.of(other.plugin().parameters(), Map.of()), other.name()),
                                    model,
                                    measures,
                                    needs,
                                    new Log()))
                            .isPresent())
                    .map(Installed::name)
                    .toList();
            if (able.isEmpty() || able.contains(step.installed().name())) {
                throw refused;
            }
            throw new InputException(refused.faults().stream()
                    .map(fault -> new Fault(
                            fault.place(),
                            fault.message() + " Estimators that can do this job: " + String.join(", ", able) + "."))
                    .toList());
        }
    }

    private static Computation prepare(
            Spec spec, Step step, BoundModel model, List<Weighting> measures, Set<Need> needs, Log log) {
        Estimator estimator = step.as(Estimator.class);
        Set<Need> served = spec.call(step, estimator::serves);
        InputException.throwIfAny(needs.stream()
                .filter(need -> !served.contains(need))
                .map(need -> new Fault(
                        step.settings().place(),
                        step.installed().name() + " cannot give " + need.description() + " (" + need
                                + "), which the job needs."))
                .toList());
        return spec.call(
                step,
                () -> estimator.prepare(
                        model, List.copyOf(measures), Collections.unmodifiableSet(needs), step.settings(), log));
    }
}
