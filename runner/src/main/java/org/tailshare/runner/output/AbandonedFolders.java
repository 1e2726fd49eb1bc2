package org.tailshare.runner.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Clears the hidden folders that killed runs left among the results. They hold loan-level figures. */
final class AbandonedFolders {
    /** A folder this new with nothing but its lock may belong to a run that is about to take it. */
    private static final Duration GRACE = Duration.ofMinutes(1);

    private AbandonedFolders() {}

    /** Clears those that no run holds. What cannot be cleared, such as another user's, is left. */
    static void clear(Path folder, Set<Path> ownFolders) throws IOException {
        try (DirectoryStream<Path> hidden = Files.newDirectoryStream(folder, Staging.PREFIX + "[0-9]*")) {
            for (Path aside : hidden) {
                try {
                    // Closing any channel to a file drops this process's lock on it, so its own are not tried.
                    if (Files.isDirectory(aside, LinkOption.NOFOLLOW_LINKS)
                            && !ownFolders.contains(aside.toRealPath())
                            && isAbandoned(aside)) {
                        finish(aside, folder);
                    }
                } catch (IOException | UncheckedIOException | java.nio.channels.OverlappingFileLockException notOurs) {
                    // It does this run no harm.
                }
            }
        }
    }

    private static boolean isAbandoned(Path aside) throws IOException {
        Path lock = aside.resolve(Staging.LOCK);
        if (files(aside).stream().allMatch(lock::equals)
                && Files.getLastModifiedTime(aside).toInstant().plus(GRACE).isAfter(Instant.now())) {
            return false;
        }
        if (!Files.exists(lock)) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.WRITE)) {
            return channel.tryLock() != null;
        }
    }

    /** A run that had begun to move the earlier files aside had written all its own, which then take their places. */
    private static void finish(Path aside, Path folder) throws IOException {
        List<Path> files = files(aside);
        Predicate<Path> earlier = file -> file.getFileName().toString().startsWith(Staging.EARLIER);
        boolean committing = files.stream().anyMatch(earlier);
        for (Path file : files) {
            if (committing && !earlier.test(file) && !file.endsWith(Staging.LOCK)) {
                Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
        Files.delete(aside);
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
