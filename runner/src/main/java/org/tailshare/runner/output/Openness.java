package org.tailshare.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Who may read and write a result: nobody whom one of its inputs keeps out, nor the file that it replaces. */
public final class Openness {
    private static final Set<PosixFilePermission> OF_GROUP = PosixFilePermissions.fromString("---rwx---");
    private static final Set<PosixFilePermission> OF_OTHERS = PosixFilePermissions.fromString("------rwx");

    private Openness() {}

    /** Narrows a new file's permissions, where the file system has those of POSIX. It need not replace anything. */
    public static void narrow(Path file, Path replaced, List<Path> inputs) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes own = view.readAttributes();
        Set<PosixFilePermission> allowed = new HashSet<>(own.permissions());
        if (Files.exists(replaced)) {
            allowed.retainAll(Files.getPosixFilePermissions(replaced));
            keepOut(replaced, PosixFilePermission.GROUP_READ, PosixFilePermission.OTHERS_READ, own.group(), allowed);
        }
        for (Path input : inputs) {
            if (Files.exists(input)) {
                Path real = input.toRealPath();
                keepOut(real, PosixFilePermission.GROUP_READ, PosixFilePermission.OTHERS_READ, own.group(), allowed);
                // A folder that holds the result too guards it as well.
                Path target = Objects.requireNonNull(replaced.toAbsolutePath().getParent())
                        .toRealPath();
                for (Path folder = real.getParent();
                        folder != null && !target.startsWith(folder);
                        folder = folder.getParent()) {
                    keepOut(
                            folder,
                            PosixFilePermission.GROUP_EXECUTE,
                            PosixFilePermission.OTHERS_EXECUTE,
                            own.group(),
                            allowed);
                }
            }
        }
        if (!allowed.equals(own.permissions())) {
            view.setPermissions(allowed);
        }
    }

    /** To a file of another group, the members of the result's group are others. */
    private static void keepOut(
            Path guard,
            PosixFilePermission ofGroup,
            PosixFilePermission ofOthers,
            GroupPrincipal group,
            Set<PosixFilePermission> allowed)
            throws IOException {
        PosixFileAttributes known = Files.readAttributes(guard, PosixFileAttributes.class);
        if (!known.permissions().contains(ofOthers)) {
            allowed.removeAll(OF_OTHERS);
        }
        if (!known.permissions().contains(known.group().equals(group) ? ofGroup : ofOthers)) {
            allowed.removeAll(OF_GROUP);
        }
    }
}
