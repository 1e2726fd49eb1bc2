package org.tailshare.runner.plugins;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.Plugin;
import org.tailshare.runner.PluginException;

/**
 * Some jars that see the api and the JDK, but neither the runner nor other plugins.
 *
 * @param layer their module layer, unless they cannot be modules or the api itself is on a class path
 */
public record Isolation(List<Path> jars, ClassLoader loader, Optional<ModuleLayer> layer) {
    private static final Module API = Plugin.class.getModule();

    /** Isolates a jar, or the jars in a folder. */
    public static Isolation of(Path unit) {
        List<Path> jars = jars(unit);
        boolean modular = false;
        for (Path jar : jars) {
            modular |= ApiVersion.check(jar);
        }
        if (API.isNamed() && !jars.isEmpty()) {
            try {
                return layer(jars);
            } catch (FindException | ResolutionException | LayerInstantiationException | SecurityException failed) {
                if (modular) {
                    throw new PluginException(
                            describe(unit.toString()) + " cannot be loaded: " + failed.getMessage()
                                    + (failed.getCause() == null
                                            ? ""
                                            : ": " + failed.getCause().getMessage())
                                    + ". Put the plugin and every library that it needs in one folder.",
                            failed);
                }
                // Plain jars may have split packages, or names that no module can have.
            }
        }
        return new Isolation(jars, new OwnClassesFirst(jars, SharedClassPath.parentOfOthers()), Optional.empty());
    }

    private static Isolation layer(List<Path> jars) {
        ModuleLayer parent = API.getLayer();
        ModuleFinder finder = ModuleFinder.of(
                jars.stream().filter(jar -> !ApiVersion.isApi(jar)).toArray(Path[]::new));
        List<String> roots = finder.findAll().stream()
                .map(module -> module.descriptor().name())
                .toList();
        if (roots.size() < jars.stream().filter(jar -> !ApiVersion.isApi(jar)).count()) {
            throw new FindException("two of its jars are versions of one module");
        }
        if (roots.isEmpty()) {
            throw new FindException("it holds only the api");
        }
        Configuration resolved = parent.configuration().resolve(finder, ModuleFinder.of(), roots);
        ModuleLayer layer = parent.defineModulesWithOneLoader(resolved, ClassLoader.getPlatformClassLoader());
        return new Isolation(jars, layer.findLoader(roots.get(0)), Optional.of(layer));
    }

    /** Returns the providers in these jars, without those of their parents that ServiceLoader also finds. */
    public <S> Stream<ServiceLoader.Provider<S>> providers(Class<S> service) {
        if (layer.isPresent()) {
            return own(ServiceLoader.load(layer.get(), service));
        }
        Set<Class<?>> seen = new HashSet<>();
        return Stream.concat(
                        own(ServiceLoader.load(service, loader)),
                        jars.stream().flatMap(jar -> DeclaredProvider.in(jar, service, loader)))
                .filter(provider -> seen.add(
                        provider instanceof DeclaredProvider<S> declared ? declared.named() : provider.type()));
    }

    private <S> Stream<ServiceLoader.Provider<S>> own(ServiceLoader<S> found) {
        return found.stream().filter(provider -> provider.type().getClassLoader() == loader);
    }

    /** Returns a jar itself, or the jars in a folder. */
    public static List<Path> jars(Path unit) {
        return Files.isDirectory(unit)
                ? list(unit).stream().filter(Isolation::isJar).toList()
                : List.of(unit);
    }

    static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    /** Returns a folder's entries in order, without hidden ones. */
    static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            throw new PluginException(
                    "The folder " + folder + " cannot be read: " + unreadable.getMessage(), unreadable);
        }
    }

    /** Names a jar, or a folder with its jars. */
    static String describe(String unit) {
        Path path = Path.of(unit);
        return Files.isDirectory(path)
                ? unit + " " + jars(path).stream().map(Path::getFileName).toList()
                : unit;
    }
}
