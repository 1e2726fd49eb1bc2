package org.tailshare.runner.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.core.io.NumberOutput;

/**
 * Streams plain tables into an xlsx file (ECMA-376, part 1). Text goes into inline strings, which a spreadsheet never
 * evaluates. Written by hand, since a library's model of cells took twice as long: see docs/performance.md.
 */
final class XlsxWriter {
    /**
     * A table of up to 26 columns under a frozen header.
     *
     * @param formats each column's number format, or empty text
     * @param rows cells of text, {@code Double} or {@code OptionalDouble}
     */
    record Sheet(String name, List<String> headers, List<String> formats, Stream<? extends List<?>> rows) {}

    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** Equal tables give equal files. */
    private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("_x\\p{XDigit}{4}");
    private static final int HEADER_STYLE = 1;
    private static final int FIRST_NUMBER_STYLE = 2;
    private static final int FIRST_CUSTOM_FORMAT = 164;
    private static final int BUFFER = 1 << 15;

    private final ZipOutputStream zip;
    private final StringBuilder xml = new StringBuilder();
    private final List<String> formats = new ArrayList<>();

    private XlsxWriter(OutputStream out) {
        zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
    }

    /** Writes a workbook, and leaves the stream open. */
    static void write(List<Sheet> sheets, OutputStream out) throws IOException {
        XlsxWriter writer = new XlsxWriter(out);
        writer.contents(sheets);
        for (int sheet = 0; sheet < sheets.size(); sheet++) {
            writer.sheet(sheet + 1, sheets.get(sheet));
        }
        writer.styles();
        writer.zip.finish();
    }

    private void contents(List<Sheet> sheets) throws IOException {
        StringBuilder types = new StringBuilder(type("workbook", "sheet.main") + type("styles", "styles"));
        StringBuilder relations = new StringBuilder(relation(0, "styles", "styles.xml"));
        StringBuilder names = new StringBuilder();
        for (int number = 1; number <= sheets.size(); number++) {
            types.append(type("worksheets/sheet" + number, "worksheet"));
            relations.append(relation(number, "worksheet", "worksheets/sheet" + number + ".xml"));
            names.append("<sheet name=\"" + escaped(sheets.get(number - 1).name()) + "\" sheetId=\"" + number
                    + "\" r:id=\"rId" + number + "\"/>");
        }
        part(
                "[Content_Types].xml",
                "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                        + "<Default Extension=\"xml\" ContentType=\"application/xml\"/>" + types + "</Types>");
        relations("_rels/.rels", relation(1, "officeDocument", "xl/workbook.xml"));
        part(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r=\"" + RELATIONS + "\"><bookViews><workbookView/></bookViews><sheets>"
                        + names + "</sheets></workbook>");
        relations("xl/_rels/workbook.xml.rels", relations.toString());
    }

    private static String type(String part, String kind) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\"" + CONTENT + kind + "+xml\"/>";
    }

    private static String relation(int number, String kind, String target) {
        return "<Relationship Id=\"rId" + number + "\" Type=\"" + RELATIONS + "/" + kind + "\" Target=\"" + target
                + "\"/>";
    }

    private void relations(String name, String relations) throws IOException {
        part(
                name,
                "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + relations + "</Relationships>");
    }

    private void sheet(int number, Sheet sheet) throws IOException {
        part(
                "xl/worksheets/sheet" + number + ".xml",
                "<worksheet" + MAIN + "><sheetViews><sheetView workbookViewId=\"0\">"
                        + "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/>"
                        + "</sheetView></sheetViews><cols>");
        String[] styles = new String[sheet.formats().size()];
        String[] headerStyles = new String[styles.length];
        for (int column = 0; column < styles.length; column++) {
            String format = sheet.formats().get(column);
            if (!format.isEmpty() && !formats.contains(format)) {
                formats.add(format);
            }
            styles[column] =
                    format.isEmpty() ? "\"" : "\" s=\"" + (FIRST_NUMBER_STYLE + formats.indexOf(format)) + "\"";
            headerStyles[column] = "\" s=\"" + HEADER_STYLE + "\"";
            xml.append("<col min=\"" + (column + 1) + "\" max=\"" + (column + 1) + "\" width=\""
                    + (format.isEmpty() ? 22 : 16) + "\" customWidth=\"1\"/>");
        }
        xml.append("</cols><sheetData>");
        row(1, sheet.headers(), headerStyles);
        int row = 2;
        for (Iterator<? extends List<?>> rows = sheet.rows().iterator(); rows.hasNext(); row++) {
            row(row, rows.next(), styles);
        }
        xml.append("</sheetData></worksheet>");
        flush();
    }

    /** Each style closes the cell's address. */
    private void row(int number, List<?> cells, String[] styles) throws IOException {
        String row = Integer.toString(number);
        xml.append("<row r=\"").append(row).append("\">");
        for (int column = 0; column < cells.size(); column++) {
            String content = content(cells.get(column));
            if (!content.isEmpty()) {
                xml.append("<c r=\"")
                        .append((char) ('A' + column))
                        .append(row)
                        .append(styles[column])
                        .append(cells.get(column) instanceof String ? textStart(content) : "><v>")
                        .append(content)
                        .append(cells.get(column) instanceof String ? "</t></is></c>" : "</v></c>");
            }
        }
        xml.append("</row>");
        if (xml.length() > BUFFER) {
            flush();
        }
    }

    private static String textStart(String text) {
        return text.charAt(0) <= ' ' || text.charAt(text.length() - 1) <= ' '
                ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">"
                : " t=\"inlineStr\"><is><t>";
    }

    /** A number that is not finite is left blank, as it is null in results.json. */
    private static String content(Object cell) {
        if (cell instanceof String text) {
            return escaped(text.substring(0, Math.min(text.length(), Short.MAX_VALUE)));
        }
        double number = cell instanceof OptionalDouble optional ? optional.orElse(Double.NaN) : (Double) cell;
        return Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
    }

    /** What XML cannot hold is written as _xHHHH_, and so is the underscore of text that starts like that (22.9.2.19). */
    private static String escaped(String text) {
        int plain = 0;
        while (plain < text.length() && isPlain(text.charAt(plain))) {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder safe = new StringBuilder();
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            int point = text.codePointAt(at);
            if ((point < ' ' && point != '\t' && point != '\n')
                    || point == 0xfffe
                    || point == 0xffff
                    || Character.getType(point) == Character.SURROGATE
                    || (point == '_'
                            && LIKE_AN_ESCAPE
                                    .matcher(text)
                                    .region(at, text.length())
                                    .lookingAt())) {
                safe.append("_x")
                        .append(HexFormat.of().withUpperCase().toHexDigits((char) point))
                        .append('_');
            } else if ("<>&\"".indexOf(point) >= 0) {
                safe.append("&#").append(point).append(';');
            } else {
                safe.appendCodePoint(point);
            }
        }
        return safe.toString();
    }

    private static boolean isPlain(char c) {
        return c >= ' ' && c < Character.MIN_SURROGATE && c != '<' && c != '>' && c != '&' && c != '"' && c != '_';
    }

    /** Excel reserves the first two fills. */
    private void styles() throws IOException {
        StringBuilder codes = new StringBuilder();
        StringBuilder styles = new StringBuilder(
                "<xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\"/>"
                        + "<xf numFmtId=\"0\" fontId=\"1\" fillId=\"2\" borderId=\"0\" xfId=\"0\" applyFont=\"1\" applyFill=\"1\"/>");
        for (int format = 0; format < formats.size(); format++) {
            int id = FIRST_CUSTOM_FORMAT + format;
            codes.append("<numFmt numFmtId=\"" + id + "\" formatCode=\"" + escaped(formats.get(format)) + "\"/>");
            styles.append("<xf numFmtId=\"" + id
                    + "\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>");
        }
        String font = "<sz val=\"11\"/><name val=\"Calibri\"/></font>";
        part(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts count=\"" + formats.size() + "\">" + codes + "</numFmts>"
                        + "<fonts count=\"2\"><font>" + font + "<font><b/>" + font + "</fonts>"
                        + "<fills count=\"3\"><fill><patternFill patternType=\"none\"/></fill>"
                        + "<fill><patternFill patternType=\"gray125\"/></fill>"
                        + "<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FFE8EDF2\"/></patternFill></fill></fills>"
                        + "<borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
                        + "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/></cellStyleXfs>"
                        + "<cellXfs count=\"" + (FIRST_NUMBER_STYLE + formats.size()) + "\">" + styles + "</cellXfs>"
                        + "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
                        + "</styleSheet>");
    }

    /** Opens a part, and writes its start or the whole of it. */
    private void part(String name, String start) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(STAMP);
        zip.putNextEntry(entry);
        xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n")
                .append(start);
        flush();
    }

    private void flush() throws IOException {
        zip.write(xml.toString().getBytes(StandardCharsets.UTF_8));
        xml.setLength(0);
    }
}
