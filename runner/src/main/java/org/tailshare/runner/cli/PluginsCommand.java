package org.tailshare.runner.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.runner.output.Grid;
import org.tailshare.runner.output.JobSchema;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists the plugins, or describes one.")
final class PluginsCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "The plugin whose parameters, columns and capabilities to show.")
    private @Nullable String name;

    @Option(names = "--markdown", description = "Prints the reference page of all plugins.")
    private boolean markdown;

    @Option(names = "--schema", description = "Prints a JSON Schema of job files, for completion in editors.")
    private boolean schema;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        List<Installed> all = new Catalog(plugins.load()).all();
        if (markdown) {
            PluginHelp.markdown(all, out());
        } else if (schema) {
            out().println(JobSchema.of(new Catalog(all)));
        } else if (name == null) {
            Grid grid = new Grid(column -> false);
            grid.add(List.of("kind", "name", "version", "origin"));
            all.forEach(plugin ->
                    grid.add(List.of(plugin.kind().word(), plugin.name(), plugin.version(), shortOrigin(plugin))));
            grid.print(out());
        } else {
            List<Installed> named =
                    all.stream().filter(plugin -> plugin.name().equals(name)).toList();
            if (named.isEmpty()) {
                throw new InputException(List.of(Fault.unknown(
                        "plugins",
                        "plugin",
                        name,
                        all.stream().map(Installed::name).toList())));
            }
            named.forEach(plugin -> PluginHelp.describe(plugin, shortOrigin(plugin), out()));
        }
        return 0;
    }

    private static String shortOrigin(Installed plugin) {
        Path origin = Path.of(plugin.origin());
        return PluginOptions.home("")
                .map(home -> home.toAbsolutePath().normalize())
                .filter(origin::startsWith)
                .map(home -> home.relativize(origin))
                .orElse(origin)
                .toString();
    }
}
