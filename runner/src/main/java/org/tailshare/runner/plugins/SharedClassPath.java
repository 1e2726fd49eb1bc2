package org.tailshare.runner.plugins;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.Plugin;

/**
 * The shipped plugins that {@code tailshare-speedup} has put on the runner's class path. Java saves lambdas only for its
 * own class loaders, and making them afresh takes longer than a small job.
 */
final class SharedClassPath {
    /** The folders of those plugins, by their names in {@code plugins}. The start script sets it. */
    private static final String FOLDERS = System.getProperty("tailshare.shared", "");

    private SharedClassPath() {}

    /** Returns the jar with a plugin's providers, if the plugin is on the class path. */
    static Optional<Path> jarOf(Path unit, List<Path> jars) {
        for (String folder : FOLDERS.split(",", -1)) {
            if (!folder.isEmpty() && unit.equals(Path.of(System.getProperty("tailshare.home"), "plugins", folder))) {
                return jars.stream()
                        .filter(jar -> jar.getFileName().toString().startsWith("tailshare-" + folder + "-"))
                        .findFirst();
            }
        }
        return Optional.empty();
    }

    /** Returns the parent for a plugin's own loader, which must not show it the shared class path. */
    static ClassLoader parentOfOthers() {
        // The platform's loader passes the packages of every boot module, and so the api's, to their own loader.
        return FOLDERS.isEmpty() ? Plugin.class.getClassLoader() : ClassLoader.getPlatformClassLoader();
    }
}
