package org.tailshare.runner.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;

/** Writes results.xlsx: a sheet for each table. */
final class WorkbookFile {
    private static final int MOST_ROWS = 50_000;
    private static final int LONGEST_NAME = 27;
    private static final String PERCENT = "0.00%";

    private final Outcome outcome;
    private final List<XlsxWriter.Sheet> sheets = new ArrayList<>();
    private final String amounts;
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> cuts = new ArrayList<>();

    private WorkbookFile(Outcome outcome) {
        this.outcome = outcome;
        int decimals = Text.decimals(
                outcome.risks().get(Summary.headline(outcome)).figure().value());
        amounts = decimals == 0 ? "#,##0" : "#,##0." + "0".repeat(decimals);
    }

    static void write(Outcome outcome, OutputStream out) throws IOException {
        XlsxWriter.write(new WorkbookFile(outcome).sheets(), out);
    }

    private List<XlsxWriter.Sheet> sheets() {
        sheet(
                "measures",
                List.of("measure", "value", "std error"),
                List.of("", amounts, amounts),
                outcome.risks().stream()
                        .map(risk -> List.of(
                                risk.label(),
                                risk.figure().value(),
                                risk.figure().standardError())));
        for (Result.Split split : outcome.splits()) {
            List<Contribution> rows = split.rows();
            if (rows.size() > MOST_ROWS) {
                cuts.add(split.label() + ": only the " + MOST_ROWS + " largest of " + rows.size()
                        + " rows are here; contributions.csv has all.");
                rows = Largest.of(rows, MOST_ROWS);
            }
            sheet(
                    split.label(),
                    List.of("measure", "part", "driver", "value", "std error", "share", "subtotal"),
                    List.of("", "", "", amounts, amounts, PERCENT, ""),
                    rows.stream()
                            .map(row -> List.of(
                                    outcome.risks().get(row.measure()).label(),
                                    row.part(),
                                    row.driver(),
                                    row.figure().value(),
                                    row.figure().standardError(),
                                    outcome.share(row),
                                    row.subtotal() ? "yes" : "")));
        }
        if (outcome.details().count() > MOST_ROWS) {
            cuts.add("details: only the first " + MOST_ROWS + " rows are here; details.csv has all.");
        }
        sheet(
                "details",
                List.of("decomposition", "quantity", "measure", "part", "driver", "at", "value", "std error"),
                List.of("", "", "", "", "", "0.00", "#,##0.0000", "#,##0.0000"),
                outcome.details().limit(MOST_ROWS).map(entry -> {
                    Detail detail = entry.getValue();
                    return List.of(
                            entry.getKey(),
                            detail.quantity(),
                            outcome.measure(detail),
                            detail.part(),
                            detail.driver(),
                            detail.at(),
                            detail.figure().value(),
                            detail.figure().standardError());
                }));
        sheet(
                "run",
                List.of("kind", "text"),
                List.of("", ""),
                Stream.of(
                                outcome.assumptions().stream().map(text -> List.of("assumed", text)),
                                outcome.warnings().stream().map(text -> List.of("warning", text)),
                                Stream.concat(outcome.notes().stream(), cuts.stream())
                                        .map(text -> List.of("note", text)),
                                outcome.versions().entrySet().stream()
                                        .map(entry -> List.of(entry.getKey(), entry.getValue())),
                                outcome.spec().files().stream()
                                        .map(file -> List.of("input", file.name() + ", SHA-256 " + file.sha256())),
                                JsonFile.plugins(outcome).entrySet().stream()
                                        .map(jar -> List.of("plugin", jar.getKey() + ", SHA-256 " + jar.getValue())))
                        .flatMap(lines -> lines));
        ReadingTable reading = new ReadingTable(outcome.reading());
        sheet(
                "book",
                List.of("what was read", "value", "detail"),
                List.of("", "", ""),
                Stream.<Stream<List<?>>>of(
                                reading.lines().stream()
                                        .map(line -> List.of(line.label(), line.value(), line.remark())),
                                reading.used().stream().map(column -> List.of("column used", "", column)),
                                outcome.reading().unused().stream()
                                        .map(column -> List.of("column not used", "", column)))
                        .flatMap(lines -> lines));
        return sheets;
    }

    private void sheet(String label, List<String> headers, List<String> formats, Stream<? extends List<?>> rows) {
        sheets.add(new XlsxWriter.Sheet(name(label), headers, formats, rows));
    }

    /** A sheet's name is short, unique whatever its case, and free of a few characters. */
    private String name(String label) {
        String plain = label.replaceAll("[^\\p{L}\\p{N} ._()-]", "-");
        String base = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        String name = base;
        for (int copy = 2; !names.add(name); copy++) {
            name = base + " " + copy;
        }
        return name;
    }
}
