package org.tailshare.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import org.tailshare.api.Plugin;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.Isolation;
import org.tailshare.runner.plugins.PluginLoader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify-plugin",
        description = "Runs the compatibility kit on a plugin, and prints a verdict for each rule.")
final class VerifyCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "DIR_OR_JAR",
            description = "A plugin's jar, its folder of jars, or a folder of plugins.")
    private Path unit = Path.of("");

    @Override
    public Integer call() {
        ToIntBiFunction<Plugin, Consumer<String>> kit = kit();
        List<Installed> plugins = new Catalog(PluginLoader.loadOneOrAll(unit)).all();
        List<String> faulty = new ArrayList<>();
        for (Installed plugin : plugins) {
            out().println(Text.onTerminal(
                    plugin.kind().word() + " " + plugin.name() + " " + plugin.version() + ", from " + plugin.origin()));
            if (kit.applyAsInt(plugin.plugin(), line -> out().println("  " + Text.onTerminal(line))) > 0) {
                faulty.add(plugin.name());
            }
            out().println();
            out().flush();
        }
        if (!faulty.isEmpty()) {
            throw new PluginException(
                    "In " + unit + ", these break rules of the specification: " + String.join(", ", faulty) + ".");
        }
        out().println(plugins.size() == 1 ? "The plugin conforms." : "All " + plugins.size() + " plugins conform.");
        return 0;
    }

    /** The kit has a layer of its own, and is reached through a JDK interface so that the runner need not know it. */
    @SuppressWarnings("unchecked") // the kit's contract
    private static ToIntBiFunction<Plugin, Consumer<String>> kit() {
        return PluginOptions.home("lib/kit")
                .map(folder -> Isolation.of(folder).providers(ToIntBiFunction.class))
                .orElseGet(() -> ServiceLoader.load(ToIntBiFunction.class).stream())
                .findFirst()
                .orElseThrow(() ->
                        new PluginException("The compatibility kit is missing from lib/kit. Unpack the archive again."))
                .get();
    }
}
