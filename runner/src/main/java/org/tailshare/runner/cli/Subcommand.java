package org.tailshare.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.output.Text;
import picocli.CommandLine.Model.CommandSpec;

/** What every command needs: somewhere to print. */
abstract class Subcommand implements Callable<Integer> {
    @picocli.CommandLine.Spec
    private @Nullable CommandSpec command;

    private @Nullable PrintWriter out;
    private @Nullable PrintWriter err;

    /** Says where to print, for a command that the parser has not set up. */
    final void printTo(PrintWriter output, PrintWriter errors) {
        out = output;
        err = errors;
    }

    final PrintWriter out() {
        return out != null ? out : Objects.requireNonNull(command).commandLine().getOut();
    }

    final PrintWriter err() {
        return err != null ? err : Objects.requireNonNull(command).commandLine().getErr();
    }

    final void warn(List<String> warnings) {
        out().flush();
        warnings.forEach(warning -> err().println("warning: " + Text.onTerminal(warning)));
        err().flush();
    }
}
