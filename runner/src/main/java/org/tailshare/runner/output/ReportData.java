package org.tailshare.runner.output;

import static org.tailshare.runner.output.Json.object;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;

/** What the report shows. Long tables are cut to their largest rows, so that its size does not grow with the book. */
record ReportData(Outcome outcome) {
    private static final int MOST_ROWS = 500;
    /** The most loans shown of one group, and of all the groups of a table. */
    private static final int MOST_MEMBERS = 50;

    private static final int MOST_LOANS = 1500;

    private static final int CURVE_POINTS = 400;

    Map<String, Object> all() {
        Spec spec = outcome.spec();

        Map<String, Object> all = JsonFile.summary(outcome);
        all.put("portfolio", spec.portfolio().name());
        all.put("positions", spec.portfolio().rows());
        all.put("model", spec.modelLabel());
        all.put("estimator", spec.estimator().label());
        ReadingTable reading = new ReadingTable(outcome.reading());
        all.put(
                "totals",
                reading.lines().stream()
                        .map(line -> List.of(line.label(), line.shown(), line.remark()))
                        .toList());
        all.put("used", reading.used());
        all.put("lead", Summary.headline(outcome));
        all.put("tail", tail(outcome.distribution()));
        ReportLoans loans = new ReportLoans(outcome, Summary.headline(outcome));
        all.put(
                "tables",
                IntStream.range(0, outcome.decompositions().size())
                        .mapToObj(table -> table(table, loans))
                        .toList());
        all.put("loans", loans.json());
        outcome.walk()
                .ifPresent(walk -> all.put("change", new WalkView(walk, Summary.headline(outcome)).json(MOST_ROWS)));
        outcome.optimum().ifPresent(optimum -> all.put("plan", new PlanView(outcome, optimum).json(MOST_ROWS)));
        all.put(
                "modelDetails",
                outcome.modelDetails().stream()
                        .filter(detail -> detail.part().isEmpty())
                        .limit(MOST_ROWS)
                        .map(this::detail)
                        .toList());
        all.put("tailFactors", outcome.tailFactors().stream().map(this::detail).toList());
        return all;
    }

    /** The chance of exceeding each loss, evenly on a log scale, with VaR and ES read from the same distribution. */
    private Map<String, Object> tail(Distribution loss) {
        Map<String, Object> settings = outcome.spec()
                .measures()
                .get(Summary.headline(outcome))
                .settings()
                .asMap();
        double level = settings.get("level") instanceof Double given ? given : 0.999;
        int edge = loss.quantileAtom(level);
        double excess = IntStream.range(edge, loss.size())
                .mapToDouble(atom -> loss.probability(atom) * (loss.loss(atom) - loss.loss(edge)))
                .sum();
        double depth = Math.log((1 - level) / 30);
        List<List<Double>> curve = IntStream.rangeClosed(0, CURVE_POINTS)
                .map(point -> loss.quantileAtom(Math.max(1e-4, -Math.expm1(depth * point / CURVE_POINTS))))
                .distinct()
                .mapToObj(atom -> List.of(loss.loss(atom), loss.probabilityAbove(atom) + loss.probability(atom)))
                .toList();
        return object(
                "curve",
                curve,
                "level",
                level,
                "el",
                outcome.expectedLoss(),
                "var",
                loss.loss(edge),
                "es",
                loss.loss(edge) + excess / (1 - level));
    }

    private Map<String, Object> table(int index, ReportLoans loans) {
        Result.Split split = outcome.decompositions().get(index);
        Step step = outcome.spec().decompositions().get(index);
        int lead = Summary.headline(outcome);
        List<Contribution> leading =
                split.rows().stream().filter(row -> row.measure() == lead).toList();
        Map<List<String>, Contribution[]> shown = new LinkedHashMap<>();
        Largest.of(leading, MOST_ROWS)
                .forEach(row -> shown.put(
                        Largest.key(row), new Contribution[outcome.risks().size()]));
        for (Contribution row : split.rows()) {
            Contribution[] byMeasure = shown.get(Largest.key(row));
            if (byMeasure != null) {
                byMeasure[row.measure()] = row;
            }
        }
        Set<String> parts = shown.keySet().stream()
                .map(key -> key.get(0))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.toSet());
        Map<String, GroupMembers> members = parts.isEmpty()
                ? Map.of()
                : GroupMembers.of(outcome, step, parts, Math.min(MOST_MEMBERS, MOST_LOANS / parts.size()), loans::size);
        return object(
                "label", split.label(),
                "method", step.installed().name(),
                "summary", step.installed().plugin().summary(),
                "by", GroupMembers.columns(step),
                "additive", split.additive(),
                "size", leading.size(),
                "rows",
                        shown.entrySet().stream()
                                .map(entry -> row(
                                        entry.getValue(),
                                        Optional.ofNullable(
                                                members.get(entry.getKey().get(0))),
                                        loans))
                                .toList(),
                "details",
                        split.details().stream()
                                .filter(detail -> detail.part().isEmpty() || parts.contains(detail.part()))
                                .map(this::detail)
                                .toList());
    }

    private Map<String, Object> row(Contribution[] byMeasure, Optional<GroupMembers> members, ReportLoans loans) {
        Contribution lead = byMeasure[Summary.headline(outcome)];
        List<Double> values = new ArrayList<>();
        List<OptionalDouble> errors = new ArrayList<>();
        for (Contribution cell : byMeasure) {
            Figure figure = cell == null ? Figure.of(0) : cell.figure();
            values.add(figure.value());
            errors.add(figure.standardError());
        }
        Map<String, Object> row = object(
                "part",
                lead.part(),
                "driver",
                lead.driver(),
                "subtotal",
                lead.subtotal(),
                "values",
                values,
                "errors",
                errors);
        members.filter(any -> lead.driver().isEmpty())
                .ifPresent(known -> row.putAll(object(
                        "exposure",
                                known.exposure() / outcome.reading().totals().exposure(),
                        "count", known.count(),
                        "loans", loans.show(known.largest()))));
        return row;
    }

    private Map<String, Object> detail(Detail detail) {
        return object(
                "quantity",
                detail.quantity(),
                "measure",
                detail.measure().orElse(-1),
                "part",
                detail.part(),
                "driver",
                detail.driver(),
                "at",
                detail.at(),
                "value",
                detail.figure().value());
    }
}
