package org.tailshare.runner.table;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import org.tailshare.api.InputException;

/** Where the files that a job names are found. */
@FunctionalInterface
public interface Sources {
    /**
     * Opens a file by the name that the job gives it.
     *
     * @param place where it was named
     * @param encoding the one that the job states
     */
    SourceFile open(String written, String place, Optional<Charset> encoding);

    /** Returns the files whose paths are relative to a folder. */
    static Sources in(Path folder) {
        return (written, place, encoding) -> {
            try {
                // A job's text has its accents composed, and names from macOS may not.
                Path composed = folder.resolve(written);
                String decomposed = Normalizer.normalize(written, Normalizer.Form.NFD);
                Path path = !Files.exists(composed) && Files.exists(folder.resolve(decomposed))
                        ? folder.resolve(decomposed)
                        : composed;
                return SourceFile.open(path, path.toString(), place, encoding);
            } catch (InvalidPathException invalid) {
                throw new InputException(
                        place,
                        "this is not a path: " + invalid.getReason()
                                + ". Give the table's file, with forward slashes.");
            }
        };
    }
}
