package org.tailshare.runner.pipeline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.runner.Result;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.Versions;
import org.tailshare.runner.review.Reading;

/** A {@link Result}, with the job behind it and the expected loss, for the writers. A comparison has a walk, and the rest is its last job's. */
public record Outcome(
        Spec spec,
        Reading reading,
        @Override List<Risk> risks,
        @Override List<Split> splits,
        @Override List<Detail> tailFactors,
        @Override List<Detail> modelDetails,
        Optional<Walk> walk,
        Optional<Optimum> optimum,
        @Override Distribution distribution,
        double expectedLoss,
        @Override List<String> warnings,
        @Override List<String> notes,
        @Override Map<String, Double> diagnostics)
        implements Result {
    /** A measure's figure. */
    public record LabelledRisk(
            @Override String label, @Override Figure figure) implements Risk {}

    /** A decomposition's table. */
    public record LabelledSplit(
            @Override String label,
            @Override List<Contribution> rows,
            @Override List<Detail> details,
            @Override boolean additive)
            implements Split {}

    static Outcome of(
            Plan plan,
            Distribution distribution,
            double expectedLoss,
            List<Figure> risks,
            List<List<Contribution>> tables,
            List<List<Detail>> details,
            List<Detail> tailFactors) {
        Spec spec = plan.spec();
        return new Outcome(
                spec,
                plan.reading(),
                IntStream.range(0, risks.size())
                        .<Risk>mapToObj(
                                i -> new LabelledRisk(spec.measures().get(i).label(), risks.get(i)))
                        .toList(),
                IntStream.range(0, tables.size())
                        .<Split>mapToObj(i -> new LabelledSplit(
                                spec.decompositions().get(i).label(),
                                tables.get(i),
                                details.get(i),
                                plan.breakdowns().get(i).additive()))
                        .toList(),
                tailFactors,
                spec.call(spec.model(), plan.model()::details),
                Optional.empty(),
                Optional.empty(),
                distribution,
                expectedLoss,
                plan.log().warnings(),
                plan.log().notes(),
                plan.log().figures());
    }

    /** Returns this outcome of a resized book with the plan that led to it, and with all that has been said since. */
    public Outcome with(Optimum found, List<List<Figure>> contributions, Log log) {
        return new Outcome(
                spec,
                reading,
                risks,
                Stream.concat(splits.stream(), Stream.of(found.split(contributions)))
                        .toList(),
                tailFactors,
                modelDetails,
                walk,
                Optional.of(found),
                distribution,
                expectedLoss,
                log.warnings(),
                log.notes(),
                log.figures());
    }

    /** Returns the tables of the job's own decompositions, of which a comparison has none. */
    public List<Split> decompositions() {
        return walk.isPresent()
                ? List.of()
                : splits.subList(0, spec.decompositions().size());
    }

    @Override
    public List<String> assumptions() {
        return jobs().flatMap(job -> job.document().assumptions().stream())
                .distinct()
                .toList();
    }

    @Override
    public Map<String, Double> controlTotals() {
        return reading.figures();
    }

    @Override
    public Map<String, String> versions() {
        Map<String, String> versions = new LinkedHashMap<>();
        versions.put("api", Versions.API);
        versions.put("runner", Versions.RUNNER);
        plugins().forEach(plugin -> versions.put(plugin.kind().word() + " " + plugin.name(), plugin.version()));
        return Collections.unmodifiableMap(versions);
    }

    /** Returns the plugins of every job. */
    public Stream<Installed> plugins() {
        return jobs().flatMap(job -> job.steps().stream()).map(Step::installed);
    }

    private Stream<Spec> jobs() {
        return Stream.concat(
                Stream.of(spec),
                walk.stream().flatMap(all -> all.stages().stream()).map(Walk.Stage::spec));
    }

    /** Returns every detail with the label of its decomposition, which is empty for the tail's factor averages and the model's own. */
    public Stream<Map.Entry<String, Detail>> details() {
        return Stream.concat(
                Stream.concat(tailFactors.stream(), modelDetails.stream()).map(detail -> Map.entry("", detail)),
                splits.stream()
                        .flatMap(split -> split.details().stream().map(detail -> Map.entry(split.label(), detail))));
    }

    /** Returns the label of a detail's measure, or empty text. */
    public String measure(Detail detail) {
        return detail.measure().isPresent()
                ? risks.get(detail.measure().getAsInt()).label()
                : "";
    }

    /** Returns a row's share of its measure, unless that is zero. */
    public OptionalDouble share(Contribution row) {
        double share = row.figure().value() / risks.get(row.measure()).figure().value();
        return Double.isFinite(share) ? OptionalDouble.of(share + 0.0) : OptionalDouble.empty();
    }
}
