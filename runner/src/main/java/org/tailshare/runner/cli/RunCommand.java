package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.output.ResultFiles;
import org.tailshare.runner.output.Summary;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.workers.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a job, prints a summary and writes the result files.")
final class RunCommand extends Subcommand {

    @Mixin
    private JobOptions job = new JobOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results beside the job.")
    private @Nullable Path out;

    @Mixin
    private ThreadOptions threadOptions = new ThreadOptions();

    @Option(
            names = "--spark",
            paramLabel = "MASTER_URL",
            description =
                    "Runs on a Spark cluster, such as spark://host:7077 or local[2]. Results do not depend on it.")
    private @Nullable String master;

    private final Cluster cluster;

    RunCommand(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public Integer call() throws IOException {
        int threads = threadOptions.count();
        Document document = job.read();
        Pipeline pipeline = plugins.pipeline();
        Plan plan = pipeline.plan(document);
        Path folder = out == null ? job.beside("results") : out;
        ResultFiles files = new ResultFiles(folder, plan.spec());
        Outcome outcome;
        try (TerminalProgress progress = new TerminalProgress(err())) {
            if (master == null) {
                outcome = pipeline.run(plan, new Threads(threads, progress));
            } else {
                try (Cluster.Session workers = cluster.open(
                        new Cluster.Request(master, document, plan, progress, event -> warn(List.of(event))))) {
                    outcome = pipeline.run(plan, workers);
                }
            }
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
