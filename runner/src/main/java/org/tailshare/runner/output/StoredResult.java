package org.tailshare.runner.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Range;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;

/** A result that was read back from what {@link JsonFile} wrote. */
public record StoredResult(
        @Override List<Risk> risks,
        @Override List<Split> splits,
        @Override List<Detail> tailFactors,
        @Override List<Detail> modelDetails,
        @Override List<String> warnings,
        @Override List<String> notes,
        @Override List<String> assumptions,
        @Override Map<String, Double> diagnostics,
        @Override Map<String, Double> controlTotals,
        @Override Map<String, String> versions)
        implements Result {
    /** Reads a results.json. Keys that a later release adds to the same format are passed over. */
    public static Result read(Path file) {
        JsonValue all = JsonValue.read(file);
        JsonValue version = all.get("formatVersion");
        if (version.number() != JsonFile.FORMAT_VERSION) {
            throw version.fault("the format is version " + Range.format(version.number()) + ", and this release reads "
                    + JsonFile.FORMAT_VERSION + ". A later one needs a later release.");
        }
        List<Risk> risks = all.get("measures")
                .items(risk -> new Outcome.LabelledRisk(risk.get("measure").text(), figure(risk)));
        List<String> labels = risks.stream().map(Risk::label).toList();
        Function<JsonValue, Double> figureOrNaN =
                figure -> figure.numberOrNull().orElse(Double.NaN);
        return new StoredResult(
                risks,
                all.get("decompositions")
                        .items(split -> new Outcome.LabelledSplit(
                                split.get("decomposition").text(),
                                split.get("rows").items(row -> row(row, labels)),
                                split.get("details").items(detail -> detail(detail, labels)),
                                split.get("additive").flag())),
                all.get("tailFactors").items(detail -> detail(detail, labels)),
                all.find("modelDetails")
                        .map(details -> details.items(detail -> detail(detail, labels)))
                        .orElse(List.of()),
                all.get("warnings").items(JsonValue::text),
                all.get("notes").items(JsonValue::text),
                all.find("assumed").map(lines -> lines.items(JsonValue::text)).orElse(List.of()),
                all.get("diagnostics").entries(figureOrNaN),
                all.find("book")
                        .map(book -> book.get("controlTotals").entries(figureOrNaN))
                        .orElse(Map.of()),
                all.get("versions").entries(JsonValue::text));
    }

    private static Figure figure(JsonValue row) {
        double value = row.get("value").number();
        OptionalDouble error = row.get("stdError").numberOrNull();
        if (error.orElse(0) < 0) {
            throw row.get("stdError").fault("a standard error cannot be negative.");
        }
        return error.isPresent() ? Figure.of(value, error.getAsDouble()) : Figure.of(value);
    }

    private static int measure(JsonValue label, List<String> labels) {
        int index = labels.indexOf(label.text());
        if (index < 0) {
            throw label.fault("'" + label.text() + "' is none of the file's measures.");
        }
        return index;
    }

    private static Contribution row(JsonValue row, List<String> labels) {
        return Contribution.of(
                        measure(row.get("measure"), labels),
                        row.get("part").text(),
                        row.get("driver").text(),
                        figure(row))
                .withSubtotal(row.get("subtotal").flag());
    }

    private static Detail detail(JsonValue stored, List<String> labels) {
        Detail detail = Detail.of(stored.get("quantity").text(), figure(stored))
                .withPart(stored.get("part").text())
                .withDriver(stored.get("driver").text());
        OptionalDouble at = stored.get("at").numberOrNull();
        Detail placed = at.isPresent() ? detail.withAt(at.getAsDouble()) : detail;
        return stored.get("measure").text().isEmpty()
                ? placed
                : placed.withMeasure(measure(stored.get("measure"), labels));
    }

    @Override
    public Distribution distribution() {
        throw new UnsupportedOperationException(
                "results.json does not hold the distribution; run its job again for that");
    }
}
