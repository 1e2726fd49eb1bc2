package org.tailshare.runner.plugins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailshare.api.InputException;
import org.tailshare.api.Plugin;
import org.tailshare.runner.PluginException;

/** Finds providers, and turns every way in which that can fail into a message that names the jar. */
public final class PluginLoader {
    private PluginLoader() {}

    /** Returns the plugins on the host's class path or module path. */
    public static List<Installed> discover() {
        return providers(Optional.empty(), service -> ServiceLoader.load(service).stream());
    }

    /** Loads each jar, and each folder of jars, that a folder holds. A jar alone is taken too. */
    public static List<Installed> loadAll(Path folder) {
        if (!Files.exists(folder)) {
            throw new InputException(folder.toString(), "there is no such jar or folder of plugins. Check the path.");
        }
        if (!Files.isDirectory(folder)) {
            return load(folder);
        }
        return Isolation.list(folder).stream()
                .filter(entry -> Files.isDirectory(entry) || Isolation.isJar(entry))
                .flatMap(entry -> load(entry).stream())
                .toList();
    }

    /** Loads a jar or a folder of jars as one plugin; but a folder that holds folders, as a folder of plugins. */
    public static List<Installed> loadOneOrAll(Path path) {
        boolean single =
                Files.isDirectory(path) && Isolation.list(path).stream().noneMatch(Files::isDirectory);
        return single ? load(path) : loadAll(path);
    }

    /** Loads one jar, or one folder that holds a plugin's jar and its libraries, apart from all others. */
    public static List<Installed> load(Path unit) {
        if (Isolation.jars(unit).isEmpty()) {
            throw new PluginException(
                    "The folder " + unit
                            + " holds no jar, and each subfolder of a plugin folder must be a plugin. For a build folder, name the jar itself.");
        }
        Optional<Path> shared = SharedClassPath.jarOf(unit, Isolation.jars(unit));
        List<Installed> found = shared.isPresent()
                ? providers(
                        Optional.of(unit),
                        service -> DeclaredProvider.in(shared.get(), service, ClassLoader.getSystemClassLoader()))
                : providers(Optional.of(unit), Isolation.of(unit)::providers);
        if (found.isEmpty()) {
            throw new PluginException(
                    unit + " provides no model, estimator, measure or decomposition. Declare its providers in"
                            + " module-info.java or META-INF/services; a library belongs in one folder with the plugin that needs it.");
        }
        return found;
    }

    private static List<Installed> providers(
            Optional<Path> unit,
            Function<Class<? extends Plugin>, Stream<? extends ServiceLoader.Provider<? extends Plugin>>> finder) {
        String place = unit.map(Path::toString).orElse("the class path");
        List<Installed> found = new ArrayList<>();
        try {
            for (Kind kind : Kind.values()) {
                finder.apply(kind.service())
                        .map(ServiceLoader.Provider::get)
                        .forEach(plugin -> found.add(Installed.of(
                                kind, plugin, jarOf(plugin.getClass()).orElse(place), unit)));
            }
        } catch (ServiceConfigurationError | LinkageError | SecurityException failed) {
            throw new PluginException(
                    "A provider in " + Isolation.describe(place) + " cannot be created: " + failed.getMessage()
                            + (failed.getCause() == null ? "" : ": " + failed.getCause()) + ". Repair or remove it.",
                    failed);
        }
        return found;
    }

    private static Optional<String> jarOf(Class<?> type) {
        return ApiVersion.locationOf(type).map(Path::toString);
    }
}
