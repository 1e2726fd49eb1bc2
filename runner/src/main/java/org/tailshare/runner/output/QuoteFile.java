package org.tailshare.runner.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.Figure;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.table.SourceFile;

/** Shows and writes the quotes of what-if. */
public final class QuoteFile {
    /** The name of the table. */
    public static final String NAME = "what-if.csv";

    /** The name of the page. */
    public static final String PAGE = "what-if.html";

    private static final int MOST_ON_PAGE = 2000;

    private static final int MOST_SHOWN = 30;

    private final OutputFolder folder;
    private final List<SourceFile> inputs;

    /** Makes sure, before any computing, that both files can go to a folder without touching any but this job's earlier quotes. */
    public QuoteFile(Path folder, Spec spec, SourceFile candidates) throws IOException {
        inputs = Stream.concat(spec.files().stream(), Stream.of(candidates)).toList();
        this.folder = new OutputFolder(folder, "what-if", spec.jobFile(), inputs, Set.of(NAME, PAGE));
    }

    /** Replaces both files, or neither. The notes and warnings are all that the command prints. */
    public void write(Outcome book, List<Pricer.Quote> quotes, List<String> notes, List<String> warnings)
            throws IOException {
        Map<String, Object> page = new ReportData(book).all();
        page.putAll(Json.object(
                "inputs",
                JsonFile.inputs(inputs),
                "notes",
                notes,
                "warnings",
                warnings,
                "quoted",
                quotes.size(),
                "quotes",
                quotes.stream()
                        .limit(MOST_ON_PAGE)
                        .map(quote -> Json.object(
                                "id",
                                quote.id(),
                                "measure",
                                quote.measure(),
                                "marginal",
                                pair(quote.marginal()),
                                "incremental",
                                pair(quote.incremental()),
                                "rorac",
                                quote.rorac().map(Figure::value).orElse(Double.NaN)))
                        .toList()));
        folder.write(staging -> {
            staging.write(PAGE, out -> ReportFile.write(ReportFile.REPORT, page, out));
            staging.write(NAME, out -> {
                CsvWriter csv = CsvFiles.writer(out)
                        .writeRecord(
                                "id",
                                "measure",
                                "marginal",
                                "marginal_std_error",
                                "incremental",
                                "incremental_std_error",
                                "rorac",
                                "rorac_std_error");
                for (Pricer.Quote quote : quotes) {
                    Stream<String> figures = Stream.of(
                                    Optional.of(quote.marginal()), Optional.of(quote.incremental()), quote.rorac())
                            .flatMap(figure -> figure.map(known ->
                                            Stream.of(Text.exact(known.value()), Text.exact(known.standardError())))
                                    .orElseGet(() -> Stream.of("", "")));
                    csv.writeRecord(
                            Stream.concat(Stream.of(quote.id(), quote.measure()).map(Text::inCsv), figures)
                                    .toList());
                }
                csv.flush();
            });
        });
    }

    private static List<Object> pair(Figure figure) {
        return List.of(figure.value(), figure.standardError());
    }

    /** Prints the first quotes. */
    public static void print(List<Pricer.Quote> quotes, PrintWriter out) {
        double scale = quotes.stream()
                .mapToDouble(quote -> Math.abs(quote.incremental().value()))
                .max()
                .orElse(0);
        Grid grid = new Grid(column -> column > 1);
        grid.add(List.of("candidate", "measure", "marginal", "incremental", "std error", "RORAC"));
        quotes.stream()
                .limit(MOST_SHOWN)
                .forEach(quote -> grid.add(List.of(
                        quote.id(),
                        quote.measure(),
                        Text.amount(quote.marginal().value(), scale),
                        Text.amount(quote.incremental().value(), scale),
                        Text.amount(quote.incremental().standardError().orElse(0), scale),
                        quote.rorac()
                                .map(rorac -> Text.percent(OptionalDouble.of(rorac.value())))
                                .orElse(""))));
        if (quotes.size() > MOST_SHOWN) {
            grid.add(List.of((quotes.size() - MOST_SHOWN) + " more"));
        }
        grid.print(out);
    }
}
