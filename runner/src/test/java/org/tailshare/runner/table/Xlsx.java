package org.tailshare.runner.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook from its XML, as programs other than our own writer do. */
final class Xlsx {
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/";
    private static final String STRICT = "http://purl.oclc.org/ooxml/";

    private final List<String> formats = new ArrayList<>();
    private final StringBuilder rows = new StringBuilder();
    String after = "";
    String properties = "";
    String strings = "";
    boolean strict;

    static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    static String number(Object number) {
        return "<c><v>" + number + "</v></c>";
    }

    String formatted(Object number, String format) {
        formats.add(format.replace("\"", "&quot;").replace("<", "&lt;"));
        return "<c s='" + formats.size() + "'><v>" + number + "</v></c>";
    }

    Xlsx header(String... names) {
        return row(Arrays.stream(names).map(Xlsx::text).toArray(String[]::new));
    }

    Xlsx row(String... cells) {
        return rowWith("", cells);
    }

    Xlsx rowWith(String attributes, String... cells) {
        rows.append("<row ")
                .append(attributes)
                .append(">")
                .append(String.join("", cells))
                .append("</row>");
        return this;
    }

    Path write(Path file) throws IOException {
        String main =
                " xmlns='" + (strict ? STRICT + "spreadsheetml/main'" : TRANSITIONAL + "spreadsheetml/2006/main'");
        String links =
                strict ? STRICT + "officeDocument/relationships" : TRANSITIONAL + "officeDocument/2006/relationships";
        BiFunction<String, String, String> link = (type, target) ->
                "<Relationship Id='" + type + "' Type='" + links + "/" + type + "' Target='" + target + "'/>";
        Map<String, String> parts = Map.of(
                "_rels/.rels", "<Relationships>" + link.apply("officeDocument", "xl/workbook.xml") + "</Relationships>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships>" + link.apply("worksheet", "/xl/worksheets/a.xml")
                                + link.apply("styles", "styles.xml") + link.apply("sharedStrings", "../xl/strings.xml")
                                + "</Relationships>",
                "xl/workbook.xml",
                        "<workbook" + main + " xmlns:r='" + links + "'>" + properties
                                + "<sheets><sheet name='Book' sheetId='1' r:id='worksheet'/></sheets></workbook>",
                "xl/strings.xml", "<sst" + main + ">" + strings + "</sst>",
                "xl/styles.xml",
                        "<styleSheet" + main + "><numFmts>"
                                + each(i ->
                                        "<numFmt numFmtId='" + (164 + i) + "' formatCode=\"" + formats.get(i) + "\"/>")
                                + "</numFmts><cellStyleXfs><xf numFmtId='9'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
                                + each(i -> "<xf numFmtId='" + (164 + i) + "'/>") + "</cellXfs></styleSheet>",
                "xl/worksheets/a.xml",
                        "<worksheet" + main + "><sheetData>" + rows + "</sheetData>" + after + "</worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private String each(IntFunction<String> element) {
        return IntStream.range(0, formats.size()).mapToObj(element).collect(Collectors.joining());
    }
}
