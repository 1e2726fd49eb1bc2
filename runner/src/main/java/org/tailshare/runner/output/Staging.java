package org.tailshare.runner.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/**
 * A hidden folder in which files are finished before they replace earlier ones. If anything fails, or the process is
 * interrupted, the earlier files stay whole; an interrupt during the final renames waits for them.
 */
final class Staging implements AutoCloseable {
    /** Writes bytes. */
    @FunctionalInterface
    interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    static final String PREFIX = ".tailshare-";
    static final String EARLIER = "earlier-";

    /** The system frees this file's lock when the process dies, which tells the next run that the folder is abandoned. */
    static final String LOCK = ".lock";

    private static final Set<Path> OPEN = new HashSet<>();

    private final FileChannel lock;
    private final Path folder;
    private final Path aside;
    private final List<String> names = new ArrayList<>();
    private final List<String> replaced = new ArrayList<>();
    private final Thread onExit = new Thread(this::discard);
    private boolean discarded;

    Staging(Path folder) throws IOException {
        this.folder = folder;
        synchronized (OPEN) {
            AbandonedFolders.clear(Files.isDirectory(folder) ? folder : Files.createDirectories(folder), OPEN);
            aside = Files.createTempDirectory(folder, PREFIX).toRealPath();
            OPEN.add(aside);
        }
        lock = FileChannel.open(aside.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            lock.lock();
        } catch (IOException unsupported) {
            // Some network drives have no locks. There no other run can take this one either, so it leaves the folder
            // be.
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Finishes or clears what killed runs left in a folder. */
    static void recover(Path folder) throws IOException {
        synchronized (OPEN) {
            AbandonedFolders.clear(folder, OPEN);
        }
    }

    synchronized List<String> names() {
        return List.copyOf(names);
    }

    /** Returns where a file lies until it is moved into place. */
    Path file(String name) {
        return aside.resolve(name);
    }

    void write(String name, Bytes bytes) throws IOException {
        try (FileChannel channel = create(name)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            bytes.writeTo(out);
            out.flush();
            channel.force(false); // A full disk may show only now.
        } catch (UncheckedIOException | JacksonException wrapped) {
            throw wrapped.getCause() instanceof IOException cause ? cause : new IOException(wrapped);
        }
    }

    private synchronized FileChannel create(String name) throws IOException {
        names.add(name);
        return FileChannel.open(aside.resolve(name), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Moves the files into place, and removes some others. */
    synchronized void commit(Set<String> stale) throws IOException {
        if (discarded) {
            throw new IOException("the run was interrupted");
        }
        Deque<Path[]> moved = new ArrayDeque<>();
        replaced.addAll(names);
        replaced.addAll(stale);
        try {
            for (String name : replaced) {
                if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    move(folder.resolve(name), earlier(name), moved);
                }
            }
            for (String name : names) {
                move(aside.resolve(name), folder.resolve(name), moved);
            }
        } catch (IOException failed) {
            discarded = true; // Should the way back fail too, the earlier files must not be deleted.
            for (Path[] move : moved) {
                Files.move(move[1], move[0], StandardCopyOption.ATOMIC_MOVE);
            }
            discarded = false;
            throw failed;
        }
    }

    private static void move(Path from, Path to, Deque<Path[]> moved) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        moved.push(new Path[] {from, to});
    }

    private Path earlier(String name) {
        return aside.resolve(EARLIER + name);
    }

    private synchronized void discard() {
        if (!discarded) {
            discarded = true;
            Stream.concat(names.stream().map(aside::resolve), replaced.stream().map(this::earlier))
                    .forEach(file -> file.toFile().delete());
            release();
            aside.resolve(LOCK).toFile().delete();
            aside.toFile().delete();
        }
    }

    private void release() {
        try {
            lock.close();
        } catch (IOException failed) {
            // The lock goes with the process.
        }
    }

    @Override
    public void close() {
        discard();
        release();
        synchronized (OPEN) {
            OPEN.remove(aside);
        }
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
