package org.tailshare.runner.output;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * What one command last wrote to a folder, and for whom. It lies there as a hidden file.
 *
 * @param owner the job file or history, by its path from the folder; empty text for a job that a program built
 * @param files the length and checksum of each file, by name
 */
record Receipt(String owner, Map<String, String> files) {
    private static final String HEADING = "# Tailshare replaces only the files listed here, and only for this owner.";

    /** Returns a folder's receipt, if it has one that can be read. */
    static Optional<Receipt> read(Path file) throws IOException {
        List<String> lines =
                Files.isRegularFile(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
        if (lines.size() < 2 || !lines.get(0).equals(HEADING)) {
            return Optional.empty();
        }
        Map<String, String> files = new LinkedHashMap<>();
        lines.stream()
                .skip(2)
                .map(line -> line.split(" ", 2))
                .filter(words -> words.length == 2)
                .forEach(words -> files.put(words[0], words[1]));
        return Optional.of(new Receipt(
                URLDecoder.decode(lines.get(1).replaceAll("%(?!\\p{XDigit}{2})", ""), StandardCharsets.UTF_8), files));
    }

    void write(OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder(HEADING + "\n"
                + URLEncoder.encode(owner, StandardCharsets.UTF_8).replace("%2F", "/") + "\n");
        new TreeMap<>(files)
                .forEach((name, checksum) ->
                        text.append(name).append(' ').append(checksum).append('\n'));
        out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Returns whether a file is listed, and is as it was written. */
    boolean covers(Path file) throws IOException {
        String listed = files.get(String.valueOf(file.getFileName()));
        return listed != null && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && listed.equals(checksum(file));
    }

    /** It tells a file that someone has edited, and need not withstand a forger. */
    static String checksum(Path file) throws IOException {
        try (CheckedInputStream bytes = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            return bytes.transferTo(OutputStream.nullOutputStream()) + " "
                    + Long.toHexString(bytes.getChecksum().getValue());
        }
    }
}
