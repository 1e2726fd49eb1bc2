package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.runner.fit.FittedModel;
import org.tailshare.runner.fit.Fitter;
import org.tailshare.runner.fit.RateUnit;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.output.FitFiles;
import org.tailshare.runner.output.FitView;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Purpose;
import org.tailshare.runner.workers.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Estimates PDs and correlations from a history of defaults.")
final class FitCommand extends Subcommand {
    @Parameters(
            paramLabel = "HISTORY",
            description =
                    "A table with period, obligors and defaults, and optionally rating and sector. Rates alone will do too.")
    private Path history = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go. Default: fitted beside the history.")
    private @Nullable Path out;

    @Option(
            names = "--rates",
            paramLabel = "UNIT",
            description = "The unit of rates that show none: fraction, percent or bp.")
    private @Nullable String unit;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "An option of the table, as in sheet=Defaults or columns.period=Jahr.")
    private List<String> options = new ArrayList<>();

    @Option(
            names = "--any-periods",
            description = "Fits periods that start within one year, and gives the PD of one such period.")
    private boolean anyPeriods;

    @Mixin
    private ThreadOptions threadOptions = new ThreadOptions();

    @Override
    public Integer call() throws IOException {
        int threads = threadOptions.count();
        Document settings = new Document(new Node(Map.of(), "--set"));
        for (String option : options) {
            settings = settings.set(option);
        }
        Fitter fitter = new Fitter(
                FileTable.open(history, settings.root().values(), Purpose.HISTORY),
                Optional.ofNullable(unit).map(FitCommand::rateUnit),
                anyPeriods);
        Path folder = out == null ? history.resolveSibling("fitted") : out;
        FitFiles files = new FitFiles(folder, fitter.files(), fitter.hasRatings());
        FittedModel fit;
        try (TerminalProgress progress = new TerminalProgress(err())) {
            fit = fitter.fit(new Threads(threads, progress));
        }
        List<String> names = files.write(fit);
        new FitView(fit).print(out());
        out().println();
        out().println(Text.onTerminal("Results are in " + folder + ": " + String.join(", ", names)));
        warn(fit.warnings());
        return 0;
    }

    private static RateUnit rateUnit(String word) {
        return Arrays.stream(RateUnit.values())
                .filter(known -> known.name().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> new InputException(
                        List.of(Fault.unknown("--rates", "unit", word, List.of("fraction", "percent", "bp")))));
    }
}
