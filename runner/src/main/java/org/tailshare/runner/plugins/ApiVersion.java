package org.tailshare.runner.plugins;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import org.tailshare.runner.PluginException;

/** Checks that a jar is whole, and that it was built for an api that this one can stand in for. */
final class ApiVersion {
    /** The manifest entry in which a plugin states the api versions that it works with, such as [1.0,2). */
    private static final String RANGE = "Tailshare-Api";

    private static final String MODULE = "org.tailshare.api";
    private static final Pattern INTERVAL = Pattern.compile("\\[\\s*([\\d.]+)\\s*,\\s*([\\d.]+)\\s*\\)");
    private static final Pattern NUMBER = Pattern.compile("(\\d{1,4})(?:\\.(\\d{1,4}))?.*");
    private static final int MAJOR = 10_000;

    private static volatile Map.@Nullable Entry<List<Object>, Optional<ModuleDescriptor>> lastRead;

    private ApiVersion() {}

    /** Returns whether the jar has a module descriptor, or throws if it cannot be used. */
    static boolean check(Path path) {
        try (JarFile jar = new JarFile(path.toFile())) {
            Optional<ModuleDescriptor> descriptor = descriptor(jar);
            Optional<String> stated = attribute(jar, RANGE);
            if (stated.isPresent()) {
                Matcher interval = INTERVAL.matcher(stated.get().strip());
                if (!interval.matches()) {
                    throw new PluginException(
                            path + " states " + RANGE + ": " + stated.get() + ". Write a range such as [1.0,2).");
                }
                require(path, stated.get(), rank(interval.group(1)), rank(interval.group(2)));
            } else {
                descriptor.stream()
                        .flatMap(module -> module.requires().stream())
                        .filter(requires -> requires.name().equals(MODULE))
                        .flatMap(requires -> requires.rawCompiledVersion().stream())
                        .forEach(built -> require(path, built, rank(built), (rank(built) / MAJOR + 1) * MAJOR));
            }
            return descriptor
                    .filter(module -> module.requires().stream()
                            .anyMatch(requires -> requires.name().equals(MODULE)))
                    .isPresent();
        } catch (IOException | InvalidModuleDescriptorException | SecurityException corrupt) {
            throw new PluginException(
                    path + " is not a readable jar (" + corrupt.getMessage() + "). Copy or build it again.", corrupt);
        }
    }

    private static void require(Path jar, String needed, int from, int below) {
        String present = Versions.API;
        if (rank(present) < from || rank(present) >= below) {
            throw new PluginException(jar + " was built for api " + needed + ", but this is api " + present + ". "
                    + (rank(present) < from ? "Upgrade Tailshare, or rebuild" : "Rebuild")
                    + " the plugin against this api.");
        }
    }

    /** Orders versions by major and minor number; patches change no interface. */
    private static int rank(String version) {
        Matcher number = NUMBER.matcher(version);
        return number.matches()
                ? Integer.parseInt(number.group(1)) * MAJOR
                        + Integer.parseInt(Objects.requireNonNullElse(number.group(2), "0"))
                : 0;
    }

    /** Returns whether a jar is a copy of the api, which a plugin's folder may hold but must not use. */
    static boolean isApi(Path path) {
        return path.getFileName().toString().startsWith("tailshare-api");
    }

    /** Returns the version in the manifest of the jar that holds a class, which an automatic module hides. */
    static Optional<String> ofJarHolding(Class<?> type) {
        Optional<Path> location = locationOf(type).filter(Files::isRegularFile);
        if (location.isEmpty()) {
            return Optional.empty();
        }
        try (JarFile jar = new JarFile(location.get().toFile())) {
            return attribute(jar, "Implementation-Version");
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    static Optional<ModuleDescriptor> descriptorOfJarHolding(Class<?> type) {
        return locationOf(type).filter(Files::isRegularFile).flatMap(ApiVersion::descriptor);
    }

    /** A jar is asked once for each of its providers, so the last answer is kept while the file stays the same. */
    static Optional<ModuleDescriptor> descriptor(Path path) {
        File file = path.toFile();
        List<Object> key = List.of(path, file.lastModified(), file.length());
        Map.Entry<List<Object>, Optional<ModuleDescriptor>> known = lastRead;
        if (known == null || !known.getKey().equals(key)) {
            known = Map.entry(key, read(path));
            lastRead = known;
        }
        return known.getValue();
    }

    private static Optional<ModuleDescriptor> read(Path path) {
        try (JarFile jar = new JarFile(path.toFile())) {
            return descriptor(jar);
        } catch (IOException | InvalidModuleDescriptorException unreadable) {
            return Optional.empty();
        }
    }

    static Optional<Path> locationOf(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .filter(url -> url.getProtocol().equals("file"))
                .map(url -> Path.of(URI.create(url.toString().replace(" ", "%20"))));
    }

    private static Optional<String> attribute(JarFile jar, String name) throws IOException {
        return Optional.ofNullable(jar.getManifest())
                .map(manifest -> manifest.getMainAttributes().getValue(name));
    }

    private static Optional<ModuleDescriptor> descriptor(JarFile jar) throws IOException {
        ZipEntry entry = jar.getEntry("module-info.class");
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream bytes = jar.getInputStream(entry)) {
            return Optional.of(ModuleDescriptor.read(bytes));
        }
    }
}
