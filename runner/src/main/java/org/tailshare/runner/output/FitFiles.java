package org.tailshare.runner.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailshare.runner.Fit;
import org.tailshare.runner.fit.FittedModel;
import org.tailshare.runner.table.SourceFile;

/** Writes the files of a fit, all together or not at all. */
public final class FitFiles {
    private static final String ESTIMATES = "fit.csv";
    private static final String MODEL = "model.yaml";
    private static final String RATINGS = "ratings.csv";
    private static final String PAGE = "fit.html";

    private final OutputFolder folder;

    /** Makes sure, before any computing, that the files can go to a folder without touching any but an earlier fit of the same history. */
    public FitFiles(Path folder, List<SourceFile> inputs, boolean hasRatings) throws IOException {
        this.folder = new OutputFolder(
                folder,
                "fit",
                inputs.stream().map(SourceFile::path).findFirst(),
                inputs,
                hasRatings ? Set.of(ESTIMATES, MODEL, RATINGS, PAGE) : Set.of(ESTIMATES, MODEL, PAGE));
    }

    /** Writes the files, and returns their names. */
    public List<String> write(FittedModel fit) throws IOException {
        Map<String, Staging.Bytes> files = new LinkedHashMap<>();
        files.put(ESTIMATES, out -> estimates(fit, out));
        files.put(MODEL, out -> out.write(modelBlock(fit).getBytes(StandardCharsets.UTF_8)));
        if (fit.hasRatings()) {
            files.put(RATINGS, out -> ratings(fit, out));
        }
        files.put(PAGE, out -> ReportFile.write(List.of("fit.js"), new FitView(fit).page(), out));
        folder.write(staging -> {
            for (Map.Entry<String, Staging.Bytes> file : files.entrySet()) {
                staging.write(file.getKey(), file.getValue());
            }
        });
        return List.copyOf(files.keySet());
    }

    private static void estimates(FittedModel fit, OutputStream out) throws IOException {
        CsvWriter csv = CsvFiles.writer(out).writeRecord("quantity", "sector", "rating", "value", "low", "high");
        fit.estimates()
                .forEach(one -> csv.writeRecord(
                        one.quantity(),
                        Text.inCsv(one.sector()),
                        Text.inCsv(one.rating()),
                        Text.exact(one.value()),
                        Text.exact(one.low()),
                        Text.exact(one.high())));
        csv.flush();
    }

    private static void ratings(FittedModel fit, OutputStream out) throws IOException {
        CsvWriter csv = CsvFiles.writer(out).writeRecord("rating", "pd");
        fit.of(FittedModel.PD).forEach(pd -> csv.writeRecord(Text.inCsv(pd.rating()), Text.exact(pd.value())));
        csv.flush();
    }

    /** JSON is YAML, and keeps any sector's name as text. */
    static String modelBlock(FittedModel fit) {
        StringBuilder block = new StringBuilder("model:\n  name: gaussian\n");
        FitView.correlations(fit, Fit.Estimate::value)
                .forEach((key, value) -> block.append("  ")
                        .append(key)
                        .append(": ")
                        .append(value)
                        .append('\n'));
        return block.append(fit.hasRatings() ? "  ratings: " + RATINGS + "\n" : "")
                .toString();
    }
}
