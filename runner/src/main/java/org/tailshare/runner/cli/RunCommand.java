package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.output.ResultFiles;
import org.tailshare.runner.output.Summary;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.pipeline.Plan;
import org.tailshare.runner.pipeline.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a job, prints a summary and writes the result files.")
final class RunCommand extends Subcommand {
    private static final int MOST_THREADS = 1024;

    @Mixin
    private JobOptions job = new JobOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results beside the job.")
    private @Nullable Path out;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() throws IOException {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException("--threads", "give a number from 1 to " + MOST_THREADS + ".");
        }
        Document document = job.read();
        Pipeline pipeline = plugins.pipeline(threads);
        Plan plan = pipeline.plan(document);
        Path folder = out == null ? job.beside("results") : out;
        ResultFiles files = new ResultFiles(folder, plan.spec());
        Outcome outcome;
        try (TerminalProgress progress = new TerminalProgress(err())) {
            outcome = pipeline.run(plan, progress);
        }
        files.write(outcome, new Threads(threads));
        new Summary(outcome, out()).print();
        out().println();
        out().println(Text.onTerminal("Results are in " + folder + ": " + String.join(", ", files.names())));
        warn(outcome.warnings());
        warn(files.warnings());
        return 0;
    }
}
