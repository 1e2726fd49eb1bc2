package org.tailshare.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.spi.ToolProvider;
import org.tailshare.api.InputException;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.plugins.Versions;
import org.tailshare.runner.workers.ClusterException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The command line, and the one place where failures become messages and exit statuses. */
@Command(
        name = "tailshare",
        description = "How much a credit portfolio can lose, and where that risk comes from.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Tool.Version.class,
        footer = "%nExit status: 0 done; 2 bad job, table or arguments; 3 faulty plugin; 1 other.")
public final class Tool implements ToolProvider {
    static final int BAD_INPUT = 2;
    static final int BAD_PLUGIN = 3;

    private final Cluster cluster;

    /** Creates the tool for one machine. */
    public Tool() {
        this(Cluster.NONE);
    }

    /** Creates the tool with a way to serve {@code --spark}. */
    public Tool(Cluster cluster) {
        this.cluster = cluster;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tailshare " + Versions.RUNNER + ", api " + Versions.API};
        }
    }

    @Override
    public String name() {
        return "tailshare";
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... arguments) {
        Optional<RunCommand> plain = RunCommand.ifPlain(cluster, arguments);
        try {
            if (plain.isEmpty()) {
                return parser(out, err, arguments).execute(arguments);
            }
            plain.get().printTo(out, err);
            return plain.get().call();
        } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError failed) {
            return report(failed, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private CommandLine parser(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(this).addSubcommand(new RunCommand(cluster));
        if (arguments.length == 0 || !arguments[0].equals("run")) { // Reading their annotations would delay a run.
            line.addSubcommand(new CompareCommand(cluster))
                    .addSubcommand(new CheckCommand())
                    .addSubcommand(new PluginsCommand())
                    .addSubcommand(new InitCommand())
                    .addSubcommand(new WhatIfCommand())
                    .addSubcommand(new FitCommand())
                    .addSubcommand(new OptimiseCommand(cluster))
                    .addSubcommand(new VerifyCommand());
        }
        return line.setExpandAtFiles(false)
                .setOut(out)
                .setErr(err)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (System.getenv("TAILSHARE_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        if (failure instanceof InputException refused) {
            FaultList.print(refused.faults(), err);
            return BAD_INPUT;
        }
        String message;
        if (failure instanceof PluginException || failure instanceof ClusterException) {
            message = String.valueOf(failure.getMessage());
        } else if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            message = "out of memory. Allow more, as in TAILSHARE_JAVA_OPTS=-Xmx8g, or use fewer threads.";
        } else if (failure instanceof IOException) {
            message = "cannot write (" + failure.getMessage() + "). Earlier results are untouched.";
        } else {
            message = "unexpected " + failure + ". Set TAILSHARE_DEBUG=1 for details, and report it.";
        }
        err.println("error: " + Text.onTerminal(message));
        return failure instanceof PluginException ? BAD_PLUGIN : 1;
    }
}
