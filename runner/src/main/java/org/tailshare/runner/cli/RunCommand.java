package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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

    /** Reads {@code run JOB [--out DIR]} alone, since starting the parser takes a tenth of a second. */
    static Optional<RunCommand> ifPlain(Cluster cluster, String... arguments) {
        boolean withOut = arguments.length == 4 && arguments[2].equals("--out") && isPlainPath(arguments[3]);
        if (!((arguments.length == 2 || withOut) && arguments[0].equals("run") && isPlainPath(arguments[1]))) {
            return Optional.empty();
        }
        try {
            RunCommand command = new RunCommand(cluster);
            command.job = JobOptions.of(Path.of(arguments[1]));
            command.out = withOut ? Path.of(arguments[3]) : null;
            return Optional.of(command);
        } catch (InvalidPathException forTheParser) {
            return Optional.empty();
        }
    }

    private static boolean isPlainPath(String argument) {
        return !argument.isEmpty() && argument.charAt(0) != '-';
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
