package org.tailshare.runner.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailshare.api.Column;
import org.tailshare.api.Distribution;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.pipeline.Optimum;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.pipeline.Work;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;

/** A job to optimise: its checks, then the search, then the job itself on the resized book. */
public final class Optimisation implements Work {
    /** A gap beyond this share of the risk, and beyond the noise, gets a warning. */
    private static final double WIDE_GAP = 0.01;

    /** With fewer fixed scenarios in the tail for each group, the plan follows their accidents. */
    private static final double TAIL_SCENARIOS = 20;

    private final Pipeline pipeline;
    private final OptimiseOptions options;
    private final Plan plan;
    private final int measure;
    private final ResizedGroups groups;
    private final List<Limit> limits;
    private final double[] exposures;
    private final double[] incomes;
    private final double[] start;
    private final Resizer resizer;

    /** Makes every check that needs no computing. */
    public Optimisation(Pipeline pipeline, Document document) {
        this.pipeline = pipeline;
        options = OptimiseOptions.read(document.root());
        plan = pipeline.planResized(
                document,
                options.columnsRead(),
                List.of(
                        OptimiseOptions.EXPOSURE,
                        OptimiseOptions.INCOME,
                        OptimiseOptions.MIN_SCALE,
                        OptimiseOptions.MAX_SCALE));
        Spec spec = plan.spec();
        spec.decompositions().stream()
                .filter(step -> step.label().equals(Optimum.LABEL))
                .forEach(step -> {
                    throw new InputException(
                            step.settings().place(),
                            "optimise has a table labelled '" + Optimum.LABEL + "'. Give this one another label.");
                });
        measure = measure(plan, options.settings());
        groups = new ResizedGroups(spec.tape().withIgnoredColumns(), options);
        limits = Limit.read(plan, options, groups);
        double[] owned = Limit.ownedExposures(plan);
        exposures = groups.totals(row -> owned[row]);
        incomes = totals(OptimiseOptions.INCOME);
        start = Feasibility.find(limits, groups.box, groups.ones());
        resizer = new Resizer(spec, groups, plan.log());
        if (limits.stream().noneMatch(Limit::isFloor)) {
            plan.log()
                    .warn(
                            "No limit has a min, so the least risk comes from simply lending less. Add one such as {column: ead, min: 1}.");
        }
        if (spec.portfolio().has(OptimiseOptions.INCOME.name()) && !hasIncomes()) {
            plan.log().warn("The column income has blank cells, so there is no frontier. Fill them in.");
        }
    }

    private double[] totals(Column column) {
        double[] cells = column.numbers(plan.spec().portfolio());
        return groups.totals(row -> cells[row]);
    }

    private boolean hasIncomes() {
        return Arrays.stream(incomes).allMatch(Double::isFinite);
    }

    private static int measure(Plan plan, Settings settings) {
        List<String> labels = plan.spec().measures().stream().map(Step::label).toList();
        String place = settings.place(OptimiseOptions.MEASURE);
        String label = settings.has(OptimiseOptions.MEASURE)
                ? String.join(", ", settings.names(OptimiseOptions.MEASURE))
                : labels.get(0);
        int measure = labels.indexOf(label);
        if (measure < 0) {
            throw new InputException(List.of(Fault.unknown(place, "measure", label, labels)));
        }
        if (!plan.measures().get(measure).traits().contains(Weighting.Trait.SUBADDITIVITY)) {
            throw new InputException(
                    place,
                    "'" + label
                            + "' is not subadditive, so it cannot be optimised. Such a measure, like VaR, is not convex: it has many local"
                            + " minima, and falls when risk is moved just beyond its level. Add es to the measures, and name it here, as in measure: es 0.999.");
        }
        return measure;
    }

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
        ResizedRisks risks = new ResizedRisks(plan, resizer, groups, measure, workers);
        Log ofToday = new Log();
        plan.log().warnings().forEach(ofToday::warn);
        Probe today = risks.today(ofToday);
        CuttingPlanes search = new CuttingPlanes(risks::probe, groups.box, today);
        List<Plane> excesses = Limit.excesses(limits);
        Probe best = search.minimise(
                excesses,
                start,
                new CuttingPlanes.Effort(1e-6, 25, groups.size() <= 100 ? 60 + 12 * groups.size() : 60));
        List<Optimum.Point> frontier = hasIncomes()
                ? new Frontier(search.with(risks::roughProbe), risks, groups.box, new Plane(incomes, 0))
                        .points(limits, best.scales, (int) options.settings().integer(OptimiseOptions.FRONTIER))
                : List.of();
        plan.log().record("books estimated", risks.estimates() + 1);
        double[] byPosition = groups.byPosition(best.scales);
        Pipeline.Tabulated last = pipeline.runResized(
                plan, byPosition, resizer.reported(byPosition, plan.log()), groups.contributionsTo(measure), workers);
        Probe fresh = new Probe(
                best.scales,
                last.outcome().risks().get(measure).figure(),
                freshTangent(best, last.contributions().get(measure)));
        Optimum optimum = new Optimum(
                measure,
                String.join(" / ", options.settings().names(OptimiseOptions.BY)),
                today.risk,
                fresh.risk,
                Math.min(fresh.risk.value(), search.bound(excesses, fresh)),
                IntStream.range(0, groups.size())
                        .mapToObj(group -> new Optimum.Group(
                                groups.names.get(group),
                                best.scales[group],
                                exposures[group],
                                incomes[group],
                                today.tangent.slopes[group],
                                last.contributions().get(measure).get(group)))
                        .toList(),
                Margins.of(search, limits, groups.box, fresh),
                frontier,
                options.written());
        ofToday.warnings().stream()
                .filter(Predicate.not(plan.log().warnings()::contains))
                .forEach(warning -> plan.log().warn("Today's book: " + warning));
        remark(optimum, last.outcome().distribution());
        return last.outcome().with(optimum, last.contributions(), plan.log());
    }

    /** The last run has no marginal risk for a group that is sold off, so that comes from the search. */
    private static Plane freshTangent(Probe best, List<Figure> contributions) {
        double[] slopes = Probe.tangent(best.scales, contributions).slopes;
        return new Plane(
                IntStream.range(0, slopes.length)
                        .mapToDouble(group -> best.scales[group] > 1e-4 ? slopes[group] : best.tangent.slopes[group])
                        .toArray(),
                0);
    }

    private void remark(Optimum optimum, Distribution loss) {
        Log log = plan.log();
        Limit.excesses(limits).stream()
                .filter(excess -> excess.at(optimum.groups().stream()
                                .mapToDouble(Optimum.Group::scale)
                                .toArray())
                        > 100 * Feasibility.ROUNDING)
                .forEach(excess -> {
                    throw new IllegalStateException("the linear programs gave a plan that breaks a limit");
                });
        log.note(
                "The figures are those of the resized book. Its loans keep their PDs, LGDs and income for each unit lent, and trading costs nothing.");
        double level = plan.measures().get(measure).level().orElse(0);
        if (loss.isSampled() && ResizedRisks.seed(spec().estimator()).isEmpty()) {
            log.warn(
                    "The estimator has no seed to change, so the optimum is measured on the scenarios that it was fitted to, and may look better than it is.");
        } else if (!loss.isSampled() && Double.isFinite(loss.sampleSize(level))) {
            double inTail = loss.sampleSize(level) * (1 - level);
            String message = String.format(
                    Locale.ROOT,
                    "The model's scenarios are fixed, so the plan is fitted to those that measure it: about %,.0f in the tail, for %,d groups."
                            + " On other scenarios it would gain less.",
                    inTail,
                    groups.size());
            (inTail < TAIL_SCENARIOS * groups.size() ? (Consumer<String>) log::warn : (Consumer<String>) log::note)
                    .accept(message);
        }
        if (optimum.gap()
                > WIDE_GAP * Math.abs(optimum.after().value())
                        + 3 * optimum.after().standardError().orElse(0)) {
            log.warn(String.format(
                    Locale.ROOT,
                    "Another plan within the limits may have up to %.1f%% less risk. A finer precision or fewer groups would narrow that gap.",
                    100 * optimum.gap() / Math.abs(optimum.after().value())));
        }
    }
}
