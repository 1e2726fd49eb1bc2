package org.tailshare.runner.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Figure;
import org.tailshare.api.Range;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;

/** The results as an analyst reads them at a glance: the measures, then the largest rows of each table. */
public record Summary(Outcome outcome, PrintWriter out) {
    private static final int TOP_ROWS = 10;
    private static final int OTHER_MEASURES = 3;
    private static final int LONGEST_NAME = 44;

    /** Returns the measure to lead with: the one that is optimised, or the last expected shortfall, or failing that the last measure. */
    static int headline(Outcome outcome) {
        if (outcome.optimum().isPresent()) {
            return outcome.optimum().get().measure();
        }
        List<Step> measures = outcome.spec().measures();
        return IntStream.range(0, measures.size())
                .filter(i -> measures.get(i).installed().name().equals("es"))
                .max()
                .orElse(measures.size() - 1);
    }

    /** Prints the summary. */
    public void print() {
        Spec spec = outcome.spec();
        Double scenarios = outcome.diagnostics().get("scenarios");
        out.println(Text.onTerminal(String.format(
                        Locale.ROOT,
                        "%,d positions, model %s, estimator %s",
                        spec.portfolio().rows(),
                        spec.modelLabel(),
                        spec.estimator().label())
                + (scenarios == null ? "" : String.format(Locale.ROOT, ", %,.0f scenarios", scenarios))));
        printAssumptions(outcome, out);
        outcome.notes().forEach(note -> out.println(Text.onTerminal(note)));
        out.println();
        new ReadingTable(outcome.reading()).print(out);
        out.println();
        boolean sampled = outcome.risks().stream()
                .anyMatch(risk -> risk.figure().standardError().isPresent());
        Grid grid = new Grid(column -> column > 0);
        grid.add(List.of("measure", "value", sampled ? "std error" : ""));
        outcome.risks()
                .forEach(risk -> grid.add(
                        cells(risk.label(), risk.figure(), risk.figure().value())));
        grid.print(out);
        printModelDetails();
        outcome.walk()
                .ifPresentOrElse(
                        walk -> new WalkSummary(outcome, new WalkView(walk, headline(outcome)), out).print(),
                        () -> outcome.decompositions().forEach(split -> print(split, sampled)));
        outcome.optimum().ifPresent(optimum -> new PlanView(outcome, optimum).print(out));
    }

    /** Prints what the job marks as assumed. */
    public static void printAssumptions(Result result, PrintWriter out) {
        result.assumptions().forEach(assumption -> out.println(Text.onTerminal("Assumed: " + assumption)));
    }

    private void printModelDetails() {
        List<Detail> wholes = outcome.modelDetails().stream()
                .filter(detail -> detail.part().isEmpty())
                .toList();
        double scale = wholes.stream()
                .mapToDouble(detail -> Math.abs(detail.figure().value()))
                .max()
                .orElse(0);
        Grid grid = new Grid(column -> column > 1);
        wholes.stream()
                .limit(TOP_ROWS + 2)
                .forEach(detail -> grid.add(List.of(
                        detail.quantity(),
                        (detail.driver()
                                        + (detail.at().isPresent()
                                                ? " "
                                                        + Range.format(Math.rint(1000
                                                                        * detail.at()
                                                                                .getAsDouble())
                                                                / 1000)
                                                : ""))
                                .strip(),
                        Text.amount(detail.figure().value(), scale))));
        if (wholes.size() > TOP_ROWS + 2) {
            grid.add(List.of(wholes.size() - TOP_ROWS - 2 + " more in details.csv"));
        }
        if (!wholes.isEmpty()) {
            out.println();
        }
        grid.print(out);
    }

    private void print(Result.Split split, boolean sampled) {
        int lead = headline(outcome);
        Result.Risk risk = outcome.risks().get(lead);
        List<Contribution> leaves = split.rows().stream()
                .filter(row -> row.measure() == lead && !row.subtotal())
                .toList();
        List<Contribution> shown = Largest.of(leaves, leaves.size() <= TOP_ROWS + 2 ? leaves.size() : TOP_ROWS);
        int[] others = IntStream.range(0, outcome.risks().size())
                .filter(i -> i != lead)
                .limit(OTHER_MEASURES)
                .toArray();
        Map<List<String>, Map<Integer, Contribution>> byKey = new HashMap<>();
        shown.forEach(row -> byKey.put(Largest.key(row), new HashMap<>()));
        split.rows().stream()
                .filter(row -> row.measure() != lead)
                .forEach(row ->
                        byKey.getOrDefault(Largest.key(row), new HashMap<>(0)).put(row.measure(), row));

        Grid grid = new Grid(column -> column > 0);
        List<String> header =
                new ArrayList<>(List.of(split.label(), risk.label(), sampled ? "std error" : "", "share"));
        Arrays.stream(others)
                .forEach(other -> header.add("of " + outcome.risks().get(other).label()));
        grid.add(header);
        double total = risk.figure().value();
        for (Contribution row : shown) {
            List<String> cells = cells(name(row), row.figure(), total);
            cells.add(Text.percent(outcome.share(row)));
            for (int other : others) {
                Contribution same =
                        byKey.getOrDefault(Largest.key(row), Map.of()).get(other);
                cells.add(same == null ? "" : Text.percent(outcome.share(same)));
            }
            grid.add(cells);
        }
        double sum = leaves.stream().mapToDouble(row -> row.figure().value()).sum();
        if (shown.size() < leaves.size()) {
            double rest = sum
                    - shown.stream().mapToDouble(row -> row.figure().value()).sum();
            grid.add(plainRow(String.format(Locale.ROOT, "%,d more", leaves.size() - shown.size()), rest, lead));
        }
        if (!split.additive()) {
            grid.add(plainRow("does not add up: risk less sum", total - sum, lead));
        }
        out.println();
        grid.print(out);
        String wholes = split.details().stream()
                .filter(detail -> detail.measure().equals(OptionalInt.of(lead))
                        && detail.part().isEmpty()
                        && Set.of("effective number", "rorac").contains(detail.quantity()))
                .map(detail -> detail.quantity().equals("rorac")
                        ? "RORAC "
                                + Text.percent(OptionalDouble.of(detail.figure().value()))
                        : String.format(
                                Locale.ROOT,
                                "as concentrated as %,.1f equal parts",
                                detail.figure().value()))
                .collect(Collectors.joining("; "));
        if (!wholes.isEmpty()) {
            out.println("  (" + wholes + ")");
        }
    }

    private List<String> plainRow(String name, double value, int measure) {
        Contribution row = Contribution.of(measure, name, "", Figure.of(value)).withSubtotal(true);
        List<String> cells =
                cells(name, row.figure(), outcome.risks().get(measure).figure().value());
        cells.add(Text.percent(outcome.share(row)));
        return cells;
    }

    private static String name(Contribution row) {
        String name = row.part().isEmpty() || row.driver().isEmpty()
                ? row.part() + row.driver()
                : row.part() + ": " + row.driver();
        return clipped(name);
    }

    static String clipped(String name) {
        return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 3) + "..." : name;
    }

    private static List<String> cells(String name, Figure figure, double scale) {
        OptionalDouble error = figure.standardError();
        return new ArrayList<>(List.of(
                name,
                Text.amount(figure.value(), scale),
                error.isPresent() ? Text.amount(error.getAsDouble(), scale) : ""));
    }
}
