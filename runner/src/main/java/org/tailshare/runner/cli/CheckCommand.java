package org.tailshare.runner.cli;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.output.Grid;
import org.tailshare.runner.output.ReadingTable;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Validates a job and its tables, and says how they were read and what would run.")
final class CheckCommand extends Subcommand {
    @Mixin
    private JobOptions job = new JobOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        Document document = job.read();
        Plan plan = plugins.pipeline().plan(document);
        Spec spec = plan.spec();
        spec.tables().forEach(table -> say(table.name() + ": " + table.format()));
        say(String.format(Locale.ROOT, "%,d positions:", spec.portfolio().rows()));
        columns(plan);
        say("");
        new ReadingTable(plan.reading()).print(out());
        say("");
        Grid steps = new Grid(column -> false);
        for (Step step : spec.steps()) {
            String settings = step.settings().asMap().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + PluginHelp.show(entry.getValue()))
                    .collect(Collectors.joining(", "));
            steps.add(List.of(step.installed().kind().word(), step.label(), settings));
        }
        List<String> factors = plan.model().factors().names();
        steps.add(List.of(
                "factors",
                Integer.toString(factors.size()),
                factors.stream().limit(8).collect(Collectors.joining(", ")) + (factors.size() > 8 ? ", ..." : "")));
        steps.print(out());
        say("");
        document.assumptions().forEach(assumption -> say("Assumed: " + assumption));
        plan.log().notes().forEach(this::say);
        say("The job is valid.");
        warn(plan.log().warnings());
        return 0;
    }

    private void columns(Plan plan) {
        Table portfolio = plan.spec().portfolio();
        Set<String> named = new HashSet<>();
        Grid grid = new Grid(column -> false);
        grid.add(List.of(
                "id",
                plan.spec().tape().source().has("id")
                        ? "from " + portfolio.text("id").get(0)
                        : "absent: rows are numbered"));
        plan.spec().steps().stream()
                .flatMap(step -> step.installed().plugin().columns().stream())
                .filter(column -> named.add(column.name()))
                .flatMap(column ->
                        column.name().endsWith(".") ? column.members(portfolio).values().stream() : Stream.of(column))
                .forEach(column -> {
                    if (plan.reading().used().stream()
                            .anyMatch(used -> used.name().equalsIgnoreCase(column.name()))) {
                        grid.add(List.of(column.name(), content(column, portfolio)));
                    } else if (!portfolio.has(column.name()) && !plan.spec().modelSets(column.name())) {
                        column.defaultValue()
                                .ifPresent(value -> grid.add(
                                        List.of(column.name(), "absent: " + Range.format(value) + " throughout")));
                    }
                });
        grid.print(out());
    }

    private static String content(Column column, Table portfolio) {
        if (column.range().isEmpty()) {
            return portfolio.text(column.name()).stream().distinct().count() + " different values";
        }
        var numbers = Arrays.stream(portfolio.numbers(column.name()))
                .filter(number -> !Double.isNaN(number))
                .summaryStatistics();
        long blanks = portfolio.rows() - numbers.getCount();
        return (numbers.getCount() == 0
                        ? "no numbers"
                        : "from " + Range.format(numbers.getMin()) + " to " + Range.format(numbers.getMax()))
                + (column.isAmount() ? ", in all " + Text.amount(numbers.getSum(), numbers.getSum()) : "")
                + (blanks > 0 ? ", " + blanks + " blank" : "");
    }

    private void say(String line) {
        out().println(Text.onTerminal(line));
    }
}
