package org.tailshare.runner.spark;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** A private temporary folder. It may hold loan data, so it is removed even if the process is told to end. */
final class Scratch implements AutoCloseable {
    private final Path folder;
    private final Thread onExit = new Thread(this::remove);

    Scratch() throws IOException {
        folder = Files.createTempDirectory("tailshare-");
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path folder() {
        return folder;
    }

    /** Unpacks the files of a zip archive whose names start with a prefix. */
    void unzip(InputStream archive, String prefix) throws IOException {
        ZipInputStream zip = new ZipInputStream(new BufferedInputStream(archive));
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            Path file = folder.resolve(entry.getName()).normalize();
            if (!entry.isDirectory() && entry.getName().startsWith(prefix) && file.startsWith(folder)) {
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                Files.copy(zip, file);
            }
        }
    }

    private synchronized void remove() {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
