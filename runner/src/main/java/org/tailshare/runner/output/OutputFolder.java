package org.tailshare.runner.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.runner.table.SourceFile;

/**
 * The folder that a command writes to. It replaces only what that command wrote there for the same file, as long as nobody has changed it, and
 * removes what of that is no longer written.
 */
final class OutputFolder {
    /** Writes the files aside. */
    @FunctionalInterface
    interface Writing {
        void into(Staging staging) throws IOException;
    }

    private static final String REMEDY = " Choose another folder with --out, or move the file away.";

    private final Path folder;
    private final String receipt;
    private final Optional<Path> owner;
    private final List<Path> inputs;

    /**
     * Makes sure, before any computing, that some files can be written.
     *
     * @param command names the receipt; commands that write the same files share one
     * @param owner the job file or history, unless a program gave the input
     * @throws InputException if they cannot
     */
    OutputFolder(Path folder, String command, Optional<Path> owner, List<SourceFile> inputs, Set<String> names)
            throws IOException {
        this.folder = folder;
        this.owner = owner;
        this.inputs = inputs.stream().map(SourceFile::path).toList();
        receipt = ".written-by-" + command;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(
                    folder.toString(),
                    "results cannot be written here, since " + existing
                            + " is not a folder that may be written to. Choose another with --out.");
        }
        if (Files.isDirectory(folder)) {
            Staging.recover(folder);
            requireOwn(names);
        }
    }

    /** Returns the files that may be replaced or removed, and throws unless those of some names are all among them or absent. */
    private Set<String> requireOwn(Set<String> names) throws IOException {
        Optional<Receipt> last = Receipt.read(folder.resolve(receipt));
        Set<String> own = new LinkedHashSet<>();
        for (String name : last.map(Receipt::files).orElse(Map.of()).keySet()) {
            if (name.matches("[\\w-]+\\.\\w+")
                    && last.orElseThrow().covers(folder.resolve(name))
                    && !isInput(folder.resolve(name))) {
                own.add(name);
            }
        }
        if (!own.isEmpty() && !last.orElseThrow().owner().equals(ownerFromHere())) {
            String other = last.orElseThrow().owner();
            throw new InputException(
                    folder.toString(),
                    "the folder holds the results of "
                            + (other.isEmpty()
                                    ? "another program"
                                    : folder.resolve(other).normalize())
                            + ", which these would replace. Choose another with --out, or delete them.");
        }
        List<Fault> faults = new ArrayList<>();
        for (String name : names) {
            Path target = folder.resolve(name);
            if (!own.contains(name) && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                String what = Files.isDirectory(target) || isInput(target)
                        ? "this is a folder or an input of the job"
                        : last.filter(known -> known.files().containsKey(name)).isPresent()
                                ? "this file has been changed since Tailshare wrote it"
                                : "nothing shows that Tailshare wrote this file for the same job";
                faults.add(new Fault(target.toString(), what + ", and the results would replace it." + REMEDY));
            }
        }
        InputException.throwIfAny(faults);
        return own;
    }

    private boolean isInput(Path file) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                return true;
            }
        }
        return false;
    }

    /** A path from the folder still holds when both are moved together. */
    private String ownerFromHere() throws IOException {
        if (owner.isEmpty()) {
            return "";
        }
        Path from = folder.toRealPath();
        Path to = Files.exists(owner.get())
                ? owner.get().toRealPath()
                : owner.get().toAbsolutePath();
        return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
                .toString()
                .replace(File.separatorChar, '/');
    }

    /** Writes some files aside, and only then moves them all into place. The folder may have changed during the run, so it is checked again. */
    void write(Writing writing) throws IOException {
        try (Staging staging = new Staging(folder)) {
            writing.into(staging);
            Map<String, String> checksums = new HashMap<>();
            for (String name : staging.names()) {
                checksums.put(name, Receipt.checksum(staging.file(name)));
            }
            Set<String> stale = requireOwn(checksums.keySet());
            staging.write(receipt, new Receipt(ownerFromHere(), checksums)::write);
            for (String name : staging.names()) {
                Openness.narrow(staging.file(name), folder.resolve(name), inputs);
                stale.remove(name);
            }
            staging.commit(stale);
        }
    }
}
