package org.tailshare.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.PluginLoader;
import picocli.CommandLine.Option;

/** Where plugins come from. */
final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "A folder of more plugins: each jar, or folder of jars, is one.")
    private List<Path> folders = new ArrayList<>();

    /** Returns a folder of the distribution, unless the runner was started from a plain class path. */
    static Optional<Path> home(String folder) {
        return Optional.ofNullable(System.getProperty("tailshare.home")).map(home -> Path.of(home, folder));
    }

    List<Installed> load() {
        List<Installed> found =
                new ArrayList<>(home("plugins").map(PluginLoader::loadAll).orElseGet(PluginLoader::discover));
        folders.forEach(folder -> found.addAll(PluginLoader.loadAll(folder)));
        return found;
    }

    Pipeline pipeline() {
        return Pipeline.of(load());
    }
}
