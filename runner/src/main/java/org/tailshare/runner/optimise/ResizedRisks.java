package org.tailshare.runner.optimise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Workers;
import org.tailshare.runner.pipeline.EstimateReader;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.ModelNeeds;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;

/** Estimates the chosen measure of resized books, with the job's estimator. One thread uses it. */
final class ResizedRisks {
    /** A group that is sold off has no contribution to show its marginal risk, so this much of it is kept for the estimate. */
    private static final double LEAST_SCALE = 1e-4;

    /** The frontier's search needs only the direction, and the floor on a run's size is there for its errors' sake. */
    private static final double ROUGH_SHARE = 0.25;

    private static final long FEWEST_ROUGH_SCENARIOS = 4096;
    private static final String SEED = "seed";
    private static final String SCENARIOS = "scenarios";
    private static final Set<String> INSTEAD_OF_SCENARIOS = Set.of("precision", "max-scenarios");

    private final Plan plan;
    private final Resizer resizer;
    private final ResizedGroups groups;
    private final int measure;
    private final Workers workers;
    private int estimates;

    /** How many scenarios the first rough probe drew; 0 until then, or if it drew none. */
    private double roughScenarios;

    ResizedRisks(Plan plan, Resizer resizer, ResizedGroups groups, int measure, Workers workers) {
        this.plan = plan;
        this.resizer = resizer;
        this.groups = groups;
        this.measure = measure;
        this.workers = workers;
    }

    /** Returns the estimator's parameter for the seed, if it has one. */
    static Optional<Parameter> seed(Step estimator) {
        return parameter(estimator, SEED).filter(seed -> estimator.settings().is(seed, Parameter.Type.INTEGER));
    }

    private static Optional<Parameter> parameter(Step estimator, String name) {
        return estimator.installed().plugin().parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .findAny();
    }

    /** Returns how many books have been estimated. */
    int estimates() {
        return estimates;
    }

    /** Estimates today's book as the search does any other. Its risk is reported, so what the estimator says of it is kept. */
    Probe today(Log log) {
        return probe(groups.ones(), true, log);
    }

    /** Estimates a book for the search. All such books have one seed, which is not the job's. */
    Probe probe(double[] scales) {
        return probe(scales, true, new Log());
    }

    /** The same, on a share of the scenarios that the job's precision takes for the risk alone. The first call finds their number. */
    Probe roughProbe(double[] scales) {
        return probe(scales, false, new Log());
    }

    private Probe probe(double[] scales, boolean isFine, Log log) {
        double[] held =
                Arrays.stream(scales).map(scale -> Math.max(scale, LEAST_SCALE)).toArray();
        Found found = estimate(held, searchSettings(isFine), Optional.of(groups.contributionsTo(0)), isFine, log);
        roughScenarios = isFine || roughScenarios > 0 ? roughScenarios : found.scenarios();
        Plane tangent = Probe.tangent(held, found.contributions());
        double kept = tangent.at(held) - tangent.at(scales);
        return new Probe(scales, found.risk().combine(Figure.of(kept), (all, part) -> all - part), tangent);
    }

    /** Estimates a book's risk on the job's own seed, which the search has not seen. */
    Figure fresh(double[] scales) {
        return estimate(scales, plan.spec().estimator().settings(), Optional.empty(), false, new Log())
                .risk();
    }

    private Settings searchSettings(boolean isFine) {
        Step step = plan.spec().estimator();
        Optional<Parameter> seed = seed(step);
        if (seed.isEmpty()) {
            return step.settings();
        }
        Map<String, Object> values = new HashMap<>(step.settings().asMap());
        values.put(SEED, step.settings().integer(seed.get()) ^ 1);
        long fewer = Math.max(FEWEST_ROUGH_SCENARIOS, (long) (ROUGH_SHARE * roughScenarios));
        if (!isFine
                && fewer < roughScenarios
                && parameter(step, SCENARIOS)
                        .filter(size -> size.types().contains(Parameter.Type.INTEGER)
                                && size.range().contains((double) fewer))
                        .isPresent()) {
            values.keySet().removeAll(INSTEAD_OF_SCENARIOS);
            values.put(SCENARIOS, fewer);
        }
        return Settings.of(
                step.installed().plugin().parameters(),
                values,
                key -> step.settings().place());
    }

    private record Found(Figure risk, List<Figure> contributions, double scenarios) {}

    private Found estimate(double[] scales, Settings settings, Optional<Breakdown> table, boolean isFine, Log log) {
        estimates++;
        Spec spec = plan.spec().withOneMeasure(measure);
        BoundModel model = resizer.searched(groups.byPosition(scales));
        Set<Need> needs = new HashSet<>(spec.call(spec.model(), () -> ModelNeeds.of(model)));
        table.ifPresent(breakdown -> needs.addAll(breakdown.parts().needs()));
        Estimate estimate = spec.call(
                spec.estimator(),
                () -> spec.estimator()
                        .as(Estimator.class)
                        .prepare(model, List.of(plan.measures().get(measure)), Set.copyOf(needs), settings, log)
                        .run(workers));
        while (true) {
            Estimate current = estimate;
            Figure risk = EstimateReader.risks(spec, current).get(0);
            List<List<Contribution>> tables = table.stream()
                    .map(breakdown -> breakdown.rows(
                            EstimateReader.split(spec, current, List.of(breakdown.parts()))
                                    .get(0),
                            current))
                    .toList();
            Optional<Estimate> next = spec.call(spec.estimator(), () -> current.refine(isFine ? tables : List.of()));
            if (next.isEmpty()) {
                return new Found(
                        risk,
                        tables.stream()
                                .flatMap(List::stream)
                                .map(Contribution::figure)
                                .toList(),
                        current.distribution().isSampled()
                                ? current.distribution().sampleSize(0)
                                : 0);
            }
            estimate = next.get();
        }
    }
}
