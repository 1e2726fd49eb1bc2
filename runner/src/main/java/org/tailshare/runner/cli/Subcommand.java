package org.tailshare.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailshare.runner.output.Text;
import picocli.CommandLine.Model.CommandSpec;

/** What every command needs: somewhere to print. */
abstract class Subcommand implements Callable<Integer> {
    @picocli.CommandLine.Spec
    private CommandSpec command = CommandSpec.create();

    final PrintWriter out() {
        return command.commandLine().getOut();
    }

    final PrintWriter err() {
        return command.commandLine().getErr();
    }

    final void warn(List<String> warnings) {
        out().flush();
        warnings.forEach(warning -> err().println("warning: " + Text.onTerminal(warning)));
        err().flush();
    }
}
