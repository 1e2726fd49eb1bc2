package org.tailshare.runner.plugins;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The jars behind some plugins, whose checksums tell one build of a version from another. */
public final class PluginJars {
    private static final String OURS = "tailshare-";

    /** By path, length and time, since every result file asks. */
    private static final Map<List<Object>, String> KNOWN = new ConcurrentHashMap<>();

    private PluginJars() {}

    /** Returns the SHA-256 of each jar, by name. The libraries of Tailshare's own plugins are fixed by their versions, and left out. */
    public static Map<String, String> checksums(Stream<Installed> plugins) {
        Map<String, String> checksums = new TreeMap<>();
        plugins.flatMap(PluginJars::jars)
                .distinct()
                .filter(Files::isRegularFile)
                .forEach(jar -> {
                    File file = jar.toFile();
                    String checksum =
                            KNOWN.computeIfAbsent(List.of(jar, file.length(), file.lastModified()), any -> sha256(jar));
                    // Two plugins may each have a jar of one name.
                    boolean isTaken =
                            !checksums.getOrDefault(file.getName(), checksum).equals(checksum);
                    checksums.put(isTaken ? jar.toString() : file.getName(), checksum);
                });
        return checksums;
    }

    private static Stream<Path> jars(Installed installed) {
        Optional<Path> own = ApiVersion.locationOf(installed.plugin().getClass());
        boolean isOurs = own.filter(PluginJars::isOurs).isPresent();
        return installed
                .unit()
                .map(unit -> Isolation.jars(unit).stream())
                .orElseGet(own::stream)
                .filter(jar -> !isOurs || isOurs(jar));
    }

    private static boolean isOurs(Path jar) {
        return String.valueOf(jar.getFileName()).startsWith(OURS);
    }

    private static String sha256(Path jar) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JDK has SHA-256", impossible);
        }
    }
}
