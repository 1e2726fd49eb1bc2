package org.tailshare.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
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

    /** Loads the plugins on another thread while the job file is read. The supplier waits, and throws what loading did. */
    Supplier<Pipeline> startLoading() {
        CompletableFuture<Pipeline> loading = CompletableFuture.supplyAsync(this::pipeline, work -> {
            Thread thread = new Thread(work, "tailshare-plugins");
            thread.setDaemon(true);
            thread.start();
        });
        return () -> {
            try {
                return loading.join();
            } catch (CompletionException failed) {
                if (failed.getCause() instanceof Error error) {
                    throw error;
                }
                throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
            }
        };
    }
}
