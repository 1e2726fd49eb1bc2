package org.tailshare.runner.workbook;

import static org.tailshare.runner.workbook.XlsxArchive.attribute;
import static org.tailshare.runner.workbook.XlsxArchive.flag;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.tailshare.api.InputException;

/**
 * An xlsx workbook, transitional or strict, streamed in one pass a sheet. The streaming readers of fastexcel and Apache
 * POI give neither merged cells nor hidden rows, so this reads the sheet's XML itself: ECMA-376, part 1, section 18.3.
 */
final class XlsxWorkbook implements Workbook {
    private static final int MOST_COLUMNS = 16_384;

    private final XlsxArchive archive;
    private final Map<Sheet, String> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private boolean from1904;

    /** Libraries that write formulas without calculating them save a 0 for each, and ask for a calculation on opening. */
    private boolean uncalculated;

    XlsxWorkbook(Path file, String name) {
        archive = new XlsxArchive(file, name);
        String main = archive.relationships("").stream()
                .filter(link -> link.type().equals("officeDocument"))
                .map(XlsxArchive.Relationship::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        if (!archive.has(main) || !main.endsWith(".xml") || main.startsWith("word/") || main.startsWith("ppt/")) {
            throw new InputException(
                    name,
                    "this is "
                            + (main.endsWith(".bin")
                                    ? "a binary workbook (.xlsb)"
                                    : archive.has("content.xml")
                                            ? "an OpenDocument file (.ods)"
                                            : "a zip archive, and no workbook")
                            + ". Save the table as xlsx or CSV.");
        }
        List<XlsxArchive.Relationship> links = archive.relationships(main);
        readSheets(main, links);
        for (XlsxArchive.Relationship link : links) {
            if (link.type().equals("sharedStrings") && archive.has(link.part())) {
                archive.read(
                        link.part(), xml -> !xml.getLocalName().equals("si") || strings.add(XlsxArchive.richText(xml)));
            } else if (link.type().equals("styles") && archive.has(link.part())) {
                readStyles(link.part());
            }
        }
    }

    private void readSheets(String main, List<XlsxArchive.Relationship> links) {
        archive.read(main, xml -> {
            switch (xml.getLocalName()) {
                case "workbookPr" -> from1904 |= flag(xml, "date1904");
                case "calcPr" -> uncalculated = flag(xml, "fullCalcOnLoad");
                case "sheet" ->
                    links.stream()
                            .filter(link -> link.id().equals(attribute(xml, "id"))
                                    && link.type().equals("worksheet"))
                            .forEach(link -> sheets.put(
                                    new Sheet(
                                            XlsxArchive.unescaped(attribute(xml, "name")),
                                            !attribute(xml, "state").endsWith("idden")),
                                    link.part()));
                default -> {}
            }
            return true;
        });
    }

    /** The formats come first, then the named styles, then those of cells. What follows them is not needed. */
    private void readStyles(String part) {
        Map<Integer, NumberFormat> formats = new HashMap<>();
        boolean[] ofCells = {false};
        archive.read(part, xml -> {
            switch (xml.getLocalName()) {
                case "numFmt" -> formats.put(formatId(xml), new NumberFormat(attribute(xml, "formatCode")));
                case "cellStyleXfs" -> ofCells[0] = false;
                case "cellXfs" -> ofCells[0] = true;
                case "xf" -> {
                    if (ofCells[0]) {
                        styles.add(formats.computeIfAbsent(formatId(xml), NumberFormat::builtIn));
                    }
                }
                default -> {}
            }
            return !xml.getLocalName().equals("dxfs");
        });
    }

    private static int formatId(XMLStreamReader xml) {
        return Integer.parseInt("0" + attribute(xml, "numFmtId"));
    }

    @Override
    public String format() {
        return "xlsx";
    }

    @Override
    public List<Sheet> sheets() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public List<Merged> merged(Sheet sheet) {
        String part = Objects.requireNonNull(sheets.get(sheet));
        List<Merged> merged = new ArrayList<>();
        if (archive.mentions(part, "mergeCell")) {
            archive.read(part, xml -> {
                String[] corners = xml.getLocalName().equals("mergeCell")
                        ? attribute(xml, "ref").split(":", -1)
                        : new String[0];
                return corners.length != 2
                        || merged.add(
                                new Merged(row(corners[0]), row(corners[1]), column(corners[0]), column(corners[1])));
            });
        }
        return merged;
    }

    @Override
    public void forEachRow(Sheet sheet, Visitor visitor) {
        int[] last = {0};
        archive.read(Objects.requireNonNull(sheets.get(sheet)), xml -> {
            if (!xml.getLocalName().equals("row")) {
                return true;
            }
            int number = attribute(xml, "r").isEmpty() ? last[0] + 1 : Integer.parseInt(attribute(xml, "r"));
            if (number <= last[0]) {
                throw archive.damaged("row " + number + " follows row " + last[0]);
            }
            last[0] = number;
            return visitor.accept(number, flag(xml, "hidden"), cells(xml));
        });
    }

    private List<Cell> cells(XMLStreamReader xml) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        int column = -1;
        while (!(xml.next() == XMLStreamConstants.END_ELEMENT
                && xml.getLocalName().equals("row"))) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                String reference = attribute(xml, "r");
                column = reference.isEmpty() ? column + 1 : column(reference);
                Cell cell = cell(xml, column);
                if (!cell.text().isEmpty()) {
                    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.BLANK));
                    cells.set(column, cell);
                }
            }
        }
        return cells;
    }

    private Cell cell(XMLStreamReader xml, int column) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        String value = null;
        String formula = null;
        while (!(xml.next() == XMLStreamConstants.END_ELEMENT
                && xml.getLocalName().equals("c"))) {
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "v" -> value = XlsxArchive.unescaped(xml.getElementText().strip());
                case "is" -> value = XlsxArchive.richText(xml);
                case "f" -> formula = xml.getElementText();
                default -> {}
            }
        }
        boolean text = type.equals("str") || type.equals("inlineStr");
        if (formula != null
                && (value == null
                        || (value.isEmpty() && !text)
                        || (uncalculated && value.equals("0") && (type.isEmpty() || type.equals("n"))))) {
            return Cell.UNSAVED;
        }
        if (value == null || value.isEmpty()) {
            return Cell.BLANK;
        }
        Cell cell = switch (type) {
            case "s" -> Cell.of(shared(Integer.parseInt(value)));
            case "b" -> Cell.of(Boolean.toString(!value.equals("0") && !value.equals("false")));
            case "d" -> NumberFormat.date(value);
            case "", "n" ->
                format(style.isEmpty() ? 0 : Integer.parseInt(style)).show(value, from1904);
            default -> Cell.of(value);
        };
        return formula == null ? cell : cell.from(formula, column);
    }

    private String shared(int index) {
        if (index < 0 || index >= strings.size()) {
            throw archive.damaged("a cell's text is missing");
        }
        return strings.get(index);
    }

    private NumberFormat format(int style) {
        return style >= 0 && style < styles.size() ? styles.get(style) : NumberFormat.GENERAL;
    }

    private static int row(String reference) {
        return Integer.parseInt(reference.replaceAll("\\D", ""));
    }

    private int column(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && column <= MOST_COLUMNS; i++) {
            char letter = Character.toUpperCase(reference.charAt(i));
            column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
        }
        if (column < 1 || column > MOST_COLUMNS) {
            throw archive.damaged("there is no cell " + reference);
        }
        return column - 1;
    }
}
