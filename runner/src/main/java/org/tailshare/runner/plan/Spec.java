package org.tailshare.runner.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.runner.guard.Blame;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Portfolio;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.SourceFile;

/**
 * A job whose names and settings have all been checked.
 *
 * @param files the job file and every table file
 * @param tables the tables that came from files
 * @param options the keys that belong to no plugin
 *
 */
public record Spec(
        Document document,
        LoanTape tape,
        Step model,
        Step estimator,
        List<Step> measures,
        List<Step> decompositions,
        List<SourceFile> files,
        List<FileTable> tables,
        Settings options) {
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

    /** Whether the job's loans may go to a cluster that is not secured. */
    public static final Parameter SPARK_SECURITY = Parameter.choice(
                    "spark-security",
                    List.of("required", "waived"),
                    "Whether a Spark master on another machine must authenticate and encrypt. Default: required.")
            .optional();

    /** Returns the job file, unless a program built the job. */
    public Optional<Path> jobFile() {
        return document.files().stream().map(SourceFile::path).findFirst();
    }

    /** Returns every plugin that the job uses. */
    public List<Step> steps() {
        return Stream.of(List.of(model, estimator), measures, decompositions)
                .flatMap(List::stream)
                .flatMap(Step::withBases)
                .toList();
    }

    /** Returns the columns that the model and its bases declare. */
    public List<Column> modelColumns() {
        return model.withBases()
                .flatMap(step -> step.installed().plugin().columns().stream())
                .distinct()
                .toList();
    }

    /** Returns whether the model or one of its bases has a value for a setting. */
    public boolean modelSets(String key) {
        return model.withBases().anyMatch(step -> step.settings().asMap().containsKey(key));
    }

    /** Returns the model's label, and those of its bases. */
    public String modelLabel() {
        return model.withBases().map(Step::label).collect(Collectors.joining(" over "));
    }

    /** Returns this job with only one of its measures. */
    public Spec withOneMeasure(int index) {
        return new Spec(
                document, tape, model, estimator, List.of(measures.get(index)), decompositions, files, tables, options);
    }

    Spec withoutDecompositions() {
        return new Spec(document, tape, model, estimator, measures, List.of(), files, tables, options);
    }

    Spec with(LoanTape other) {
        return new Spec(document, other, model, estimator, measures, decompositions, files, tables, options);
    }

    /** Returns the positions. */
    public Portfolio portfolio() {
        return tape.portfolio();
    }

    /** Runs an action of one step, and pins whatever it throws on the right plugin. */
    public <T> T call(Step step, Supplier<T> action) {
        return Blame.on(step.installed(), steps().stream().map(Step::installed).toList(), action);
    }
}
