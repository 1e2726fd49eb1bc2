package org.tailshare.runner.workbook;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;

/** The XML parts inside an xlsx file. Names are matched without their namespaces, which differ in a strict workbook. */
final class XlsxArchive {
    private static final long LARGEST_UNPACKED = 2L << 30;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Handles the start of an element, and returns whether to go on. */
    @FunctionalInterface
    interface Handler {
        boolean element(XMLStreamReader xml) throws XMLStreamException;
    }

    /** A link from one part to another. */
    record Relationship(String id, String type, String part) {}

    private final Path file;
    private final String name;
    private final Map<String, String> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Counts what the parts really unpack to, since their stated sizes may lie. Shared text must fit in memory. */
    XlsxArchive(Path file, String name) {
        this.file = file;
        this.name = name;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            long left = LARGEST_UNPACKED;
            for (ZipEntry entry : zip.stream().toList()) {
                parts.put(entry.getName().replace('\\', '/'), entry.getName());
                long room = entry.getName().contains("worksheets/")
                        ? left
                        : Math.min(left, Runtime.getRuntime().maxMemory() / 8);
                try (InputStream bytes = zip.getInputStream(entry)) {
                    left -= entry.getSize() > room ? room : bytes.skip(room);
                    if (bytes.read() >= 0) {
                        throw new InputException(
                                name,
                                "the workbook unpacks to more than 2 GiB, or its text to more than memory holds. Save the sheet as CSV.");
                    }
                }
            }
        } catch (IOException | IllegalArgumentException malformed) {
            throw damaged(malformed.getMessage());
        }
    }

    boolean has(String part) {
        return parts.containsKey(part);
    }

    InputException damaged(@Nullable String reason) {
        return new InputException(
                name,
                "this is not a readable xlsx workbook ("
                        + String.valueOf(reason).replace('\n', ' ') + "). Save it again as xlsx or CSV.");
    }

    /** Returns the links of a part, or for empty text those of the archive. */
    List<Relationship> relationships(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relationship> links = new ArrayList<>();
        if (has(list)) {
            read(list, xml -> {
                String target = attribute(xml, "Target");
                String type = attribute(xml, "Type");
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                return links.add(new Relationship(
                        attribute(xml, "Id"),
                        type.substring(type.lastIndexOf('/') + 1),
                        path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
            });
        }
        return links;
    }

    void read(String part, Handler handler) {
        try (ZipFile zip = new ZipFile(file.toFile());
                InputStream bytes = open(zip, part)) {
            XMLStreamReader xml = parsers().createXMLStreamReader(bytes);
            boolean going = true;
            while (going && xml.hasNext()) {
                going = xml.next() != XMLStreamConstants.START_ELEMENT || handler.element(xml);
            }
        } catch (IOException | XMLStreamException | NumberFormatException malformed) {
            throw damaged(malformed.getMessage());
        }
    }

    /** Returns whether a part holds a word, in any of XML's encodings. This is far quicker than parsing it. */
    boolean mentions(String part, String word) {
        try (ZipFile zip = new ZipFile(file.toFile());
                InputStream bytes = open(zip, part)) {
            String carried = "";
            for (byte[] block = bytes.readNBytes(1 << 16); block.length > 0; block = bytes.readNBytes(1 << 16)) {
                String text = carried + new String(block, StandardCharsets.ISO_8859_1).replace("\0", "");
                if (text.contains(word)) {
                    return true;
                }
                carried = text.substring(Math.max(0, text.length() - word.length()));
            }
            return false;
        } catch (IOException malformed) {
            throw damaged(malformed.getMessage());
        }
    }

    private InputStream open(ZipFile zip, String part) throws IOException {
        ZipEntry entry = zip.getEntry(parts.getOrDefault(part, part));
        if (entry == null) {
            throw damaged("it lacks " + part);
        }
        return new BufferedInputStream(zip.getInputStream(entry), 1 << 16);
    }

    /** With no DTD there are only XML's own entities, which newer JDKs would count against a limit of 100,000. */
    private static XMLInputFactory parsers() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        return factory;
    }

    /** Returns an attribute of the current element, or empty text. */
    static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    static boolean flag(XMLStreamReader xml, String name) {
        String value = attribute(xml, name);
        return value.equals("1") || value.equals("true");
    }

    /** Returns the text of a string's runs, without its phonetic guides, and moves to the string's end. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            boolean start = event == XMLStreamConstants.START_ELEMENT;
            if (start && xml.getLocalName().equals("t")) {
                String run = xml.getElementText();
                text.append(phonetic ? "" : run);
            } else if (start || event == XMLStreamConstants.END_ELEMENT) {
                depth += start ? 1 : -1;
                phonetic = xml.getLocalName().equals("rPh") ? start : phonetic;
            }
        }
        return unescaped(text.toString());
    }

    static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
