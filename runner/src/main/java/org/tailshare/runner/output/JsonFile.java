package org.tailshare.runner.output;

import static org.tailshare.runner.output.Json.object;

import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailshare.api.BaseModel;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.BaseStep;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.PluginJars;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.SourceFile;
import tools.jackson.core.JsonGenerator;

/** Writes results.json. It holds no time or thread count, so equal runs give equal files. */
final class JsonFile {
    static final int FORMAT_VERSION = 1;

    private JsonFile() {}

    static void write(Outcome outcome, OutputStream out) {
        Map<String, Object> all = summary(outcome);
        all.put(
                "decompositions",
                outcome.splits().stream().map(split -> split(outcome, split)).toList());
        all.put("tailFactors", details(outcome, outcome.tailFactors()));
        all.put("modelDetails", details(outcome, outcome.modelDetails()));
        Json.write(all, out);
    }

    /** Returns all but the tables. The report starts from the same. */
    static Map<String, Object> summary(Outcome outcome) {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("formatVersion", FORMAT_VERSION);
        all.put("versions", outcome.versions());
        all.put("inputs", inputs(outcome.spec().files()));
        all.put(
                "plugins",
                plugins(outcome).entrySet().stream()
                        .map(jar -> object("file", jar.getKey(), "sha256", jar.getValue()))
                        .toList());
        Map<String, Object> job = job(outcome.spec());
        outcome.optimum().ifPresent(optimum -> job.put("optimise", optimum.options()));
        all.put("job", job);
        all.put("book", new ReadingTable(outcome.reading()).json());
        outcome.walk()
                .ifPresent(walk -> all.put(
                        "compared",
                        walk.stages().stream()
                                .map(stage -> object(
                                        "name",
                                        stage.name(),
                                        "job",
                                        job(stage.spec()),
                                        "controlTotals",
                                        stage.reading().figures()))
                                .toList()));
        all.put("assumed", outcome.assumptions());
        all.put("warnings", outcome.warnings());
        all.put("notes", outcome.notes());
        all.put("diagnostics", outcome.diagnostics());
        all.put(
                "measures",
                outcome.risks().stream()
                        .map(risk -> object(
                                "measure",
                                risk.label(),
                                "value",
                                risk.figure().value(),
                                "stdError",
                                risk.figure().standardError()))
                        .toList());
        return all;
    }

    private static Map<String, Object> split(Outcome outcome, Result.Split split) {
        Json.Streamed rows = json -> {
            json.writeStartArray();
            split.rows().forEach(row -> row(outcome, row, json));
            json.writeEndArray();
        };
        return object(
                "decomposition",
                split.label(),
                "additive",
                split.additive(),
                "rows",
                rows,
                "details",
                details(outcome, split.details()));
    }

    private static void row(Outcome outcome, Contribution row, JsonGenerator json) {
        json.writeStartObject()
                .writeStringProperty(
                        "measure", outcome.risks().get(row.measure()).label())
                .writeStringProperty("part", row.part())
                .writeStringProperty("driver", row.driver());
        Json.write(json.writeName("value"), row.figure().value());
        Json.write(json.writeName("stdError"), row.figure().standardError().orElse(Double.NaN));
        Json.write(json.writeName("share"), outcome.share(row).orElse(Double.NaN));
        json.writeBooleanProperty("subtotal", row.subtotal()).writeEndObject();
    }

    private static Stream<Map<String, Object>> details(Outcome outcome, List<Detail> details) {
        return details.stream()
                .map(detail -> object(
                        "quantity",
                        detail.quantity(),
                        "measure",
                        outcome.measure(detail),
                        "part",
                        detail.part(),
                        "driver",
                        detail.driver(),
                        "at",
                        detail.at(),
                        "value",
                        detail.figure().value(),
                        "stdError",
                        detail.figure().standardError()));
    }

    /** Returns the job with every default filled in. Saved beside the job file, it runs as it is. */
    private static Map<String, Object> job(Spec spec) {
        Map<String, Object> job = object(
                "portfolio", portfolio(spec.tape()),
                "model", step(spec.model()),
                "estimator", step(spec.estimator()),
                "measures", spec.measures().stream().map(JsonFile::step).toList(),
                "decompositions",
                        spec.decompositions().stream().map(JsonFile::step).toList());
        job.putAll(spec.options().asMap());
        return job;
    }

    private static Object portfolio(LoanTape tape) {
        if (!(tape.source() instanceof FileTable file)) {
            return tape.source();
        }
        Map<String, Object> options = Json.options(file);
        options.putAll(tape.options().written());
        return options;
    }

    private static Map<String, Object> step(Step step) {
        Map<String, Object> settings = object("name", step.installed().name(), "label", step.label());
        step.settings()
                .asMap()
                .forEach((key, value) -> settings.put(
                        key,
                        value instanceof BaseStep base
                                ? step(base.step())
                                : value instanceof BaseModel ? Installed.HOST : value));
        return settings;
    }

    /** Returns the checksum of each jar behind the plugins, by its name. */
    static Map<String, String> plugins(Outcome outcome) {
        return PluginJars.checksums(outcome.plugins());
    }

    static List<Map<String, Object>> inputs(List<SourceFile> files) {
        return files.stream()
                .map(file -> object("file", file.name(), "sha256", file.sha256()))
                .toList();
    }
}
