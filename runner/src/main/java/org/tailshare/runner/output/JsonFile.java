package org.tailshare.runner.output;

import java.io.OutputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tailshare.api.Detail;
import org.tailshare.api.Table;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plan.Step;
import org.tailshare.runner.table.FileTable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes results.json. It holds no time or thread count, so equal runs give equal files. */
final class JsonFile {
    private static final int FORMAT_VERSION = 1;

    private JsonFile() {}

    static void write(Outcome outcome, OutputStream out) {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("formatVersion", FORMAT_VERSION);
        all.put("versions", outcome.versions());
        all.put(
                "inputs",
                outcome.spec().files().stream()
                        .map(file -> object("file", file.name(), "sha256", file.sha256()))
                        .toList());
        all.put("job", job(outcome.spec()));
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
        all.put(
                "decompositions",
                outcome.splits().stream().map(split -> split(outcome, split)).toList());
        all.put("tailFactors", details(outcome, outcome.tailFactors()));
        try (JsonGenerator json = open(out)) {
            write(json, all);
        }
    }

    static JsonGenerator open(OutputStream out) {
        return JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build()
                .createGenerator(ObjectWriteContext.empty(), out);
    }

    private static Map<String, Object> split(Outcome outcome, Result.Split split) {
        Stream<Map<String, Object>> rows = split.rows().stream()
                .map(row -> object(
                        "measure", outcome.risks().get(row.measure()).label(),
                        "part", row.part(),
                        "driver", row.driver(),
                        "value", row.figure().value(),
                        "stdError", row.figure().standardError(),
                        "share", outcome.share(row),
                        "subtotal", row.subtotal()));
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
    static Map<String, Object> job(Spec spec) {
        Map<String, Object> job = object(
                "portfolio", spec.portfolio().source(),
                "model", step(spec.model()),
                "estimator", step(spec.estimator()),
                "measures", spec.measures().stream().map(JsonFile::step).toList(),
                "decompositions",
                        spec.decompositions().stream().map(JsonFile::step).toList());
        job.putAll(spec.options().asMap());
        return job;
    }

    private static Map<String, Object> step(Step step) {
        Map<String, Object> settings = object("name", step.installed().name(), "label", step.label());
        settings.putAll(step.settings().asMap());
        return settings;
    }

    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    static void write(JsonGenerator json, Object value) {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Double number) {
            write(json, Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty());
        } else if (value instanceof OptionalDouble number) {
            number.ifPresentOrElse(json::writeNumber, json::writeNull);
        } else if (value instanceof Number whole) {
            json.writeNumber(whole.longValue());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            map.forEach((key, entry) -> write(json.writeName(key.toString()), entry));
            json.writeEndObject();
        } else if (value instanceof FileTable table) {
            Map<String, Object> options = new LinkedHashMap<>(table.options().asMap());
            options.replaceAll((key, option) -> option instanceof List<?> single ? single.get(0) : option);
            write(json, options);
        } else if (value instanceof Table table) {
            json.writeString(table.name());
        } else {
            json.writeStartArray();
            (value instanceof Collection<?> items ? items.stream() : (Stream<?>) value)
                    .forEach(item -> write(json, item));
            json.writeEndArray();
        }
    }
}
