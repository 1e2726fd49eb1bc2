package org.tailshare.runner.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.runner.output.Openness;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.starter.StarterJob;
import org.tailshare.runner.starter.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a commented starter job for a loan file.")
final class InitCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PORTFOLIO", description = "The loan file: CSV, xlsx or xls.")
    private Path portfolio = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The job to write. Default: job.yaml beside the loan file.")
    private @Nullable Path out;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException {
        Path job = out == null ? portfolio.resolveSibling("job.yaml") : out;
        if (Files.exists(job)) {
            throw new InputException(
                    job.toString(), "this file exists, and init replaces nothing. Name another with --out.");
        }
        Survey survey = Survey.of(portfolio);
        String path = Objects.requireNonNull(job.toAbsolutePath().normalize().getParent())
                .relativize(portfolio.toAbsolutePath().normalize())
                .toString()
                .replace(File.separatorChar, '/');
        StarterJob starter = new StarterJob(survey, path, job, plugins.pipeline());
        // The job quotes headers and names, so it is closed to others before it holds any.
        Openness.narrow(Files.createFile(job), job, List.of(portfolio));
        Files.writeString(job, starter.text());
        out().println(Text.onTerminal("Wrote " + job
                + (starter.openQuestions().isEmpty() ? ". Read its assumptions" : ". Fill in what it needs")
                + ", then: tailshare run " + job));
        warn(starter.openQuestions());
        return 0;
    }
}
