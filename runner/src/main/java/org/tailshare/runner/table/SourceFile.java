package org.tailshare.runner.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.tailshare.api.InputException;
import org.tailshare.runner.workbook.Workbook;

/**
 * An input file, with its checksum and how its text is stored.
 *
 * @param name what messages call it
 */
public record SourceFile(Path path, String name, String sha256, boolean gzipped, Charset charset) {
    static final Charset WINDOWS = Charset.forName("windows-1252");
    /** The most bytes that a compressed file may unpack to. */
    static final long LARGEST_UNPACKED = 16L << 30;

    private static final int BUFFER = 1 << 16;

    /**
     * Reads the file once, to take its checksum and find its encoding.
     *
     * @param place where the file was named
     */
    public static SourceFile open(Path path, String name, String place, Optional<Charset> stated) {
        if (!Files.isRegularFile(path)) {
            throw new InputException(
                    place,
                    "there is no file " + path + ". "
                            + (path.toString()
                                            .chars()
                                            .anyMatch(c -> c < ' ' || (c == '\\' && File.separatorChar == '/'))
                                    ? "Write its backslashes as forward slashes, which work on every system. "
                                    : "")
                            + "Check the path" + (place.equals(name) ? "." : ", which is relative to the job file."));
        }
        try (DigestInputStream raw =
                        new DigestInputStream(Files.newInputStream(path), MessageDigest.getInstance("SHA-256"));
                InputStream bytes = new BufferedInputStream(raw, BUFFER)) {
            bytes.mark(2);
            boolean gzipped = (bytes.read() | bytes.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            bytes.reset();
            Charset found =
                    detect(gzipped ? new BufferedInputStream(new GZIPInputStream(bytes, BUFFER), BUFFER) : bytes, name);
            bytes.transferTo(OutputStream.nullOutputStream());
            return new SourceFile(
                    path,
                    name,
                    HexFormat.of().formatHex(raw.getMessageDigest().digest()),
                    gzipped,
                    stated.orElse(found));
        } catch (IOException unreadable) {
            throw unreadable(name, unreadable);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JDK has SHA-256", impossible);
        }
    }

    /** Trusts a byte-order mark, then the zero bytes of UTF-16. Text that is not valid UTF-8 is from Windows. */
    private static Charset detect(InputStream bytes, String name) throws IOException {
        bytes.mark(BUFFER);
        byte[] start = Arrays.copyOf(bytes.readNBytes(4), 4);
        bytes.reset();
        int mark = ByteBuffer.wrap(start).getInt();
        if (mark == 0xfffe0000 || mark == 0x0000feff) {
            return Charset.forName("UTF-32");
        }
        if (mark >>> 16 == 0xfffe || (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark >>> 16 == 0xfeff || (start[0] == 0 && start[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        Reader text = new InputStreamReader(bytes, StandardCharsets.UTF_8.newDecoder());
        char[] ignored = new char[BUFFER];
        try {
            long length = 0;
            for (int read = 0; read >= 0; read = text.read(ignored)) {
                length += read;
                if (length > LARGEST_UNPACKED) {
                    throw new InputException(
                            name,
                            "the text is longer than the limit of " + (LARGEST_UNPACKED >> 30)
                                    + " GiB. Split the file.");
                }
            }
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return mark >>> 8 == 0xefbbbf ? StandardCharsets.UTF_8 : WINDOWS;
        }
    }

    /** Returns the workbook that this file is, if it is one. */
    Optional<Workbook> workbook() {
        try {
            return Workbook.open(path, name);
        } catch (IOException unreadable) {
            throw unreadable(name, unreadable);
        }
    }

    /** Counts the line ends, if the file is large enough for it to matter. A row takes two bytes at least. */
    boolean mayHaveMoreLinesThan(int most) {
        if (!gzipped && path.toFile().length() <= 2L * most) {
            return false;
        }
        try (Reader text = text()) {
            char[] buffer = new char[BUFFER];
            long feeds = 0;
            long returns = 0;
            for (int read = 0; read >= 0; read = text.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    feeds += buffer[i] == '\n' ? 1 : 0;
                    returns += buffer[i] == '\r' ? 1 : 0;
                }
            }
            return Math.max(feeds, returns) > most;
        } catch (IOException unreadable) {
            throw unreadable(name, unreadable);
        }
    }

    /** Opens the text, past any byte-order mark. */
    Reader text() throws IOException {
        InputStream bytes = Files.newInputStream(path);
        CharsetDecoder strict = charset.newDecoder();
        Reader text = new BufferedReader(
                new InputStreamReader(gzipped ? new GZIPInputStream(bytes, BUFFER) : bytes, strict), BUFFER);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** Returns the start of the text, up to a number of characters. */
    public String start(int most) {
        try (Reader text = text()) {
            StringBuilder start = new StringBuilder();
            char[] buffer = new char[BUFFER];
            for (int read = 0;
                    read >= 0 && start.length() < most;
                    read = text.read(buffer, 0, Math.min(BUFFER, most - start.length()))) {
                start.append(buffer, 0, read);
            }
            return start.toString();
        } catch (IOException unreadable) {
            throw unreadable(name, unreadable);
        }
    }

    static InputException unreadable(String name, IOException cause) {
        return new InputException(
                name,
                cause instanceof CharacterCodingException
                        ? "the file is not text in a known encoding. Save it as UTF-8, or name its encoding."
                        : cause instanceof AccessDeniedException
                                ? "the file may not be read. Check its permissions."
                                : "the file is damaged or cannot be read (" + cause.getMessage()
                                        + "). Save or copy it again.");
    }
}
