package org.tailshare.runner.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.runner.guard.Blame;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Portfolio;
import org.tailshare.runner.table.SourceFile;

/**
 * A job whose names and settings have all been checked.
 *
 * @param files the job file and every table file
 * @param tables the tables that came from files
 * @param options the keys that belong to no plugin
 * @param warnings what the user should know about the job itself
 */
public record Spec(
        Portfolio portfolio,
        Step model,
        Step estimator,
        List<Step> measures,
        List<Step> decompositions,
        List<SourceFile> files,
        List<FileTable> tables,
        Settings options,
        List<String> warnings) {
    /** The formats of the result files. */
    public static final List<String> FORMATS = List.of("csv", "json", "html", "xlsx");
    /** The job's choice among them. */
    public static final Parameter OUTPUTS = Parameter.of(
                    "outputs", Parameter.Type.NAMES, "The result files to write: any of csv, json, html and xlsx.")
            .withDefault(FORMATS);
    /** The factors that the job fixes. */
    public static final Parameter STRESS = Parameter.of(
                    "stress", Parameter.Type.NUMBERS, "Factors fixed at values in standard deviations; low is bad.")
            .withRange(Range.closed(-10, 10))
            .optional();

    /** Returns every plugin that the job uses. */
    public List<Step> steps() {
        return Stream.of(List.of(model, estimator), measures, decompositions)
                .flatMap(List::stream)
                .toList();
    }

    /** Opens a table of more positions, looking for the same columns as in the portfolio. */
    public FileTable openLikePortfolio(Path file) {
        List<String> known =
                Resolver.known(steps().stream().flatMap(step -> step.installed().plugin().columns().stream()));
        return portfolio.source() instanceof FileTable book
                ? book.openLike(file, known)
                : FileTable.open(file, Map.of(), known);
    }

    /** Runs an action of one step, and pins whatever it throws on the right plugin. */
    public <T> T call(Step step, Supplier<T> action) {
        return Blame.on(step.installed(), steps().stream().map(Step::installed).toList(), action);
    }
}
