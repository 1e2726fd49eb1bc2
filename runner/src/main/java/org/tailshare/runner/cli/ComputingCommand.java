package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.order.Order;
import org.tailshare.runner.output.ResultFiles;
import org.tailshare.runner.output.Summary;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.pipeline.Work;
import org.tailshare.runner.workers.Threads;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run}, {@code compare} and {@code optimise} share: their options, and the way from an order to the result files. */
abstract class ComputingCommand extends Subcommand {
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

    ComputingCommand(Cluster cluster) {
        this.cluster = cluster;
    }

    abstract Order order();

    abstract Path usualFolder();

    final void writeTo(@Nullable Path folder) {
        out = folder;
    }

    @Override
    public final Integer call() throws IOException {
        int threads = threadOptions.count();
        Supplier<Pipeline> pipeline = plugins.startLoading();
        Order order = order();
        Work work = order.plan(pipeline.get());
        Path folder = out == null ? usualFolder() : out;
        ResultFiles files = new ResultFiles(folder, work.spec(), order.optimises());
        Outcome outcome;
        try (TerminalProgress progress = new TerminalProgress(err())) {
            if (master == null) {
                outcome = work.run(new Threads(threads, progress));
            } else {
                try (Cluster.Session workers = cluster.open(
                        new Cluster.Request(master, order, work, progress, event -> warn(List.of(event))))) {
                    outcome = work.run(workers);
                }
            }
        }
        files.write(outcome, new Threads(threads));
        new Summary(outcome, out()).print();
        out().println();
        out().println(Text.onTerminal("Results are in " + folder + ": " + String.join(", ", files.names())));
        warn(outcome.warnings());

        return 0;
    }
}
