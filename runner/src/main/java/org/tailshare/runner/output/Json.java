package org.tailshare.runner.output;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tailshare.api.Table;
import org.tailshare.runner.table.FileTable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes maps, collections, streams and plain values as JSON. A number that is not finite becomes null. */
final class Json {
    /** A value that writes itself, which spares a long table a map for each row. */
    @FunctionalInterface
    interface Streamed {
        void writeTo(JsonGenerator json);
    }

    private Json() {}

    static void write(Object value, OutputStream out) {
        try (JsonGenerator json = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build()
                .createGenerator(ObjectWriteContext.empty(), out)) {
            write(json, value);
        }
    }

    static String text(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(value, bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    /** Returns what a job says of a table, with a list of one as that one. */
    static Map<String, Object> options(FileTable table) {
        Map<String, Object> options = new LinkedHashMap<>(table.options().asMap());
        options.replaceAll(
                (key, option) -> option instanceof List<?> names && names.size() == 1 ? names.get(0) : option);
        return options;
    }

    private static void write(JsonGenerator json, Object value) {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Double number) {
            write(json, number.doubleValue());
        } else if (value instanceof OptionalDouble number) {
            write(json, number.orElse(Double.NaN));
        } else if (value instanceof Streamed streamed) {
            streamed.writeTo(json);
        } else if (value instanceof Number whole) {
            json.writeNumber(whole.longValue());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            map.forEach((key, entry) -> write(json.writeName(key.toString()), entry));
            json.writeEndObject();
        } else if (value instanceof FileTable table) {
            write(json, options(table));
        } else if (value instanceof Table table) {
            json.writeString(table.name());
        } else {
            json.writeStartArray();
            (value instanceof Collection<?> items ? items.stream() : (Stream<?>) value)
                    .forEach(item -> write(json, item));
            json.writeEndArray();
        }
    }

    static void write(JsonGenerator json, double number) {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else {
            json.writeNull();
        }
    }
}
