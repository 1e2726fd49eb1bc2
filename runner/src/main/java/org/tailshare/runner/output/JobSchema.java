package org.tailshare.runner.output;

import static org.tailshare.runner.output.Json.object;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.runner.optimise.OptimiseOptions;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.Kind;
import org.tailshare.runner.portfolio.TapeOptions;
import org.tailshare.runner.table.TableOptions;

/** A JSON Schema for job files, made from the plugins' declarations, for completion in editors. */
public final class JobSchema {
    private static final Map<String, Object> TEXT = object("type", "string");
    private static final Map<String, Object> NAMES = object("type", List.of("string", "number", "array"));

    private static final Map<String, Object> MODEL = object("$ref", "#/definitions/model");

    private JobSchema() {}

    /** Returns the schema, in draft 7, which editors know best. */
    public static String of(Catalog catalog) {
        Map<String, Object> table = object("anyOf", List.of(TEXT, settings(TableOptions.ALL, Map.of(), List.of())));
        Map<String, Object> join = settings(TapeOptions.OF_JOIN, Map.of(), List.of());
        Map<String, Object> pieces = object(
                TapeOptions.JOIN,
                        object(
                                "description",
                                "Tables whose columns are added by key.",
                                "anyOf",
                                List.of(join, object("type", "array", "items", join))),
                TapeOptions.CURRENCY, settings(TapeOptions.OF_CURRENCY, Map.of(), List.of()));
        Map<String, Object> schema = object(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Tailshare job",
                "type",
                "object",
                "required",
                List.of("portfolio", "model", "measures"),
                "additionalProperties",
                false,
                "definitions",
                object("table", table, "model", step(catalog, Kind.MODEL)),
                "properties",
                object(
                        "portfolio",
                        object("anyOf", List.of(TEXT, settings(TableOptions.OF_PORTFOLIO, pieces, List.of()))),
                        "model",
                        MODEL,
                        "estimator",
                        step(catalog, Kind.ESTIMATOR),
                        "measures",
                        object("type", "array", "items", step(catalog, Kind.MEASURE)),
                        "decompositions",
                        object("type", "array", "items", step(catalog, Kind.DECOMPOSITION)),
                        "stress",
                        parameter(Spec.STRESS),
                        Spec.SPARK_SECURITY.name(),
                        parameter(Spec.SPARK_SECURITY),
                        OptimiseOptions.KEY,
                        settings(
                                OptimiseOptions.PARAMETERS,
                                object(
                                        OptimiseOptions.SCALE,
                                                object(
                                                        "description",
                                                        "The least and the greatest multiple of today's size.",
                                                        "type",
                                                        "array",
                                                        "items",
                                                        number(OptimiseOptions.SCALES),
                                                        "minItems",
                                                        2,
                                                        "maxItems",
                                                        2),
                                        OptimiseOptions.LIMITS,
                                                object(
                                                        "type",
                                                        "array",
                                                        "items",
                                                        settings(OptimiseOptions.OF_LIMIT, Map.of(), List.of()))),
                                List.of()),
                        "outputs",
                        object(
                                "description",
                                Spec.OUTPUTS.help(),
                                "type",
                                "array",
                                "items",
                                object("enum", Spec.FORMATS))));
        return Json.text(schema);
    }

    private static Map<String, Object> step(Catalog catalog, Kind kind) {
        List<Map<String, Object>> forms = new ArrayList<>(List.of(
                object("enum", catalog.of(kind).stream().map(Installed::name).toList())));
        for (Installed installed : catalog.of(kind)) {
            Map<String, Object> own = object(
                    "name",
                    object(
                            "const",
                            installed.name(),
                            "description",
                            installed.plugin().summary()),
                    "label",
                    TEXT,
                    "version",
                    object("type", List.of("string", "number")));
            forms.add(settings(
                    installed.plugin().parameters(),
                    own,
                    installed.name().equals("auto") ? List.of() : List.of("name")));
        }
        return object("anyOf", forms);
    }

    private static Map<String, Object> settings(
            List<Parameter> parameters, Map<String, Object> own, List<String> required) {
        Map<String, Object> properties = new LinkedHashMap<>(own);
        parameters.forEach(parameter -> properties.put(parameter.name(), parameter(parameter)));
        List<String> all = Stream.concat(
                        required.stream(),
                        parameters.stream().filter(Parameter::required).map(Parameter::name))
                .toList();
        return object("type", "object", "properties", properties, "required", all, "additionalProperties", false);
    }

    private static Map<String, Object> parameter(Parameter parameter) {
        Map<String, Object> number = number(parameter.range());
        Stream<Map<String, Object>> forms = parameter.types().stream().map(type -> switch (type) {
            case NUMBER, INTEGER -> number;
            case FLAG -> object("type", "boolean");
            case CHOICE -> object("enum", parameter.choices());
            case NAMES -> NAMES;
            case TABLE -> object("$ref", "#/definitions/table");
            case MODEL -> MODEL;
            case NUMBERS -> object("type", "object", "additionalProperties", number);
            case GROUPS -> object("type", "object", "additionalProperties", NAMES);
        });
        Stream<Map<String, Object>> list =
                parameter.name().equals("level") ? Stream.of(object("type", "array", "items", number)) : Stream.empty();
        Map<String, Object> schema = object(
                "description",
                parameter.help(),
                "anyOf",
                Stream.concat(forms, list).toList());
        parameter.defaultValue().ifPresent(value -> schema.put("default", value));
        return schema;
    }

    /** Text is allowed too, for 99.9% and for 1e6, which some YAML readers take as text. */
    private static Map<String, Object> number(Range range) {
        Map<String, Object> schema = object("type", List.of("number", "string"), "pattern", "^[-+.0-9eE]+ ?%?$");
        if (Double.isFinite(range.lower())) {
            schema.put(range.lowerIncluded() ? "minimum" : "exclusiveMinimum", range.lower());
        }
        if (Double.isFinite(range.upper())) {
            schema.put(range.upperIncluded() ? "maximum" : "exclusiveMaximum", range.upper());
        }
        return schema;
    }
}
