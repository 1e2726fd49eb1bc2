package org.tailshare.runner.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Stream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.runner.Result;
import org.tailshare.runner.pipeline.Outcome;

/** Writes the CSV files. */
final class CsvFiles {
    private CsvFiles() {}

    static void measures(Outcome outcome, OutputStream out) throws IOException {
        CsvWriter csv = writer(out).writeRecord("measure", "value", "std_error");
        for (Result.Risk risk : outcome.risks()) {
            csv.writeRecord(
                    Text.inCsv(risk.label()),
                    Text.exact(risk.figure().value()),
                    Text.exact(risk.figure().standardError()));
        }
        csv.flush();
    }

    static void contributions(Outcome outcome, OutputStream out) throws IOException {
        CsvWriter csv =
                writer(out).writeRecord("decomposition", "measure", "part", "driver", "value", "std_error", "share");
        for (Result.Split split : outcome.splits()) {
            for (Contribution row : split.rows()) {
                csv.writeRecord(
                        Text.inCsv(split.label()),
                        Text.inCsv(outcome.risks().get(row.measure()).label()),
                        Text.inCsv(row.part()),
                        Text.inCsv(row.driver()),
                        Text.exact(row.figure().value()),
                        Text.exact(row.figure().standardError()),
                        Text.exact(outcome.share(row)));
            }
        }
        csv.flush();
    }

    static void details(Outcome outcome, OutputStream out) throws IOException {
        CsvWriter csv = writer(out)
                .writeRecord("decomposition", "quantity", "measure", "part", "driver", "at", "value", "std_error");
        outcome.details().forEach(entry -> {
            Detail detail = entry.getValue();
            csv.writeRecord(Stream.concat(
                            Stream.of(
                                            entry.getKey(),
                                            detail.quantity(),
                                            outcome.measure(detail),
                                            detail.part(),
                                            detail.driver())
                                    .map(Text::inCsv),
                            Stream.of(
                                    Text.exact(detail.at()),
                                    Text.exact(detail.figure().value()),
                                    Text.exact(detail.figure().standardError())))
                    .toList());
        });
        csv.flush();
    }

    static CsvWriter writer(OutputStream out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }
}
