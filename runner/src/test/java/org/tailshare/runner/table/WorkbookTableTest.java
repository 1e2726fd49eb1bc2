package org.tailshare.runner.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailshare.runner.table.Xlsx.number;
import static org.tailshare.runner.table.Xlsx.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.Doubt;
import org.tailshare.runner.workbook.Cell;

class WorkbookTableTest {
    @TempDir
    Path folder;

    private final Xlsx book = new Xlsx();

    private static FileTable open(Path file, Map<String, ?> options) {
        return FileTable.open(file, options, Purpose.positions(List.of("id", "obligor", "ead", "pd")));
    }

    private FileTable open(Map<String, ?> options) throws IOException {
        return open(book.write(folder.resolve("book.xlsx")), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            0.005 | 0.00%                 | 0.5%       | 0.005
            0.5   | 0.00"%"               | 0.5%       | 0.005
            0.5   | 0.00\\%               | 0.5%       | 0.005
            0.005 | 0.000_%_)             | 0.005      | 0.005
            0.005 | *%0.000               | 0.005      | 0.005
            50    | 0" bps"               | 50 bp      | 0.005
            -0.02 | 0.0%;[Red](0.0%)      | -2%        | -0.02
            1.25  | [$€-407] #,##0.00     | €1.25      | 1.25
            12    | 0 "days"              | 12         | 12
            1250  | #,##0,"k"             | 1250       | 1250
            7     | 000                   | 007        | 7
            1E-3  | 0.00E+00              | 0.001      | 0.001
            46143 | d-mmm                 | 2026-05-01 | NaN
            46143 | [$-409]mm/dd/yy;@     | 2026-05-01 | NaN
            0.5   | h:mm:ss.00            | 12:00      | NaN
            123456789012345671 | General  | 123456789012345671 | 123456789012345671
            """)
    void aNumberMeansWhatItsFormatShows(String stored, String format, String shown, double value) throws IOException {
        book.header("id", "pd").row(text("a"), book.formatted(stored, format));
        FileTable table = open(Map.of());
        assertThat(table.text("pd")).containsExactly(shown);
        assertThat(table.numbers("pd")).containsExactly(value);
    }

    @Test
    void readsAStrictWorkbookWithIsoDatesAndRichText() throws IOException {
        book.strict = true;
        book.strings = "<si><r><t>Al</t></r><r><rPr><b/></rPr><t>der_x0021_</t></r><rPh><t>no</t></rPh></si>";
        book.header("id", "ead", "due")
                .row("<c t='s'><v>0</v></c>", number(5), "<c t='d'><v>2027-03-31T00:00:00</v></c>");
        FileTable table = open(Map.of());
        assertThat(Stream.of("id", "ead", "due")
                        .map(column -> table.text(column).get(0)))
                .containsExactly("Alder!", "5", "2027-03-31");
    }

    @Test
    void datesMayCountFrom1904() throws IOException {
        book.properties = "<workbookPr date1904='1'/>";
        book.header("id", "due").row(text("a"), book.formatted(46143 - 1462, "yyyy-mm-dd"));
        assertThat(open(Map.of()).text("due")).containsExactly("2026-05-01");
    }

    @Test
    void aFormulaIsItsSavedValue() throws IOException {
        book.properties = "<calcPr fullCalcOnLoad='1'/>";
        book.header("id", "obligor");
        List<String> formulas = List.of(
                "<c t='str'><f>X</f><v/></c>",
                "<c t='e'><f>X</f><v>#N/A</v></c>",
                "<c><f t='array' ref='B4:B9'>X</f><v>8</v></c>",
                "<c><f>X</f></c>",
                "<c><f>X</f><v/></c>",
                "<c><f>X</f><v>0</v></c>");
        formulas.forEach(formula -> book.row(text("a"), formula));
        String unsaved = Cell.UNSAVED.text();
        assertThat(open(Map.of()).text("obligor")).containsExactly("", "#N/A", "8", unsaved, unsaved, unsaved);
    }

    @Test
    void aMergedCellStandsInEachOfItsRows() throws IOException {
        book.row(text("Loans at year end")).header("obligor", "ead");
        book.row(text("A"), number(1))
                .row(text("covered"), number(2))
                .row(text("B"), number(4))
                .row("<c/>", "<c/>")
                .row("<c/>", number(9));
        book.after =
                "<mergeCells><mergeCell ref='A5:A6'/><mergeCell ref='B5:B6'/><mergeCell ref='A3:A4'/><mergeCell ref='A1:B1'/></mergeCells>";
        FileTable table = open(Map.of());
        assertThat(table.text("obligor")).containsExactly("A", "A", "B", "");
        assertThat(table.numbers("ead")).containsExactly(1, 2, 4, 9);
    }

    @Test
    void aHeaderMayTakeTwoLines() throws IOException {
        book.header("Bank", "Country", "Outstanding", "").header("", "", "end 2025", "end 2026", "PD");
        book.row(text("X"), text("Peru"), number(5), number(7), number(0.01))
                .row(text("X"), text("Chile"), number(6), number(9), number(0.02));
        book.after = "<mergeCells><mergeCell ref='C1:D1'/></mergeCells>";
        FileTable table = open(Map.of("columns", Map.of("ead", "Outstanding end 2026", "obligor", "country")));
        assertThat(table.numbers("ead")).containsExactly(7, 9);
        assertThat(table.numbers("pd")).containsExactly(0.01, 0.02);
        assertThat(table.text("obligor")).containsExactly("Peru", "Chile");
    }

    @Test
    void hiddenRowsAreReadAndRemarksAreNot() throws IOException {
        book.header("id", "ead")
                .rowWith("hidden='1'", text("a"), number(1), text("see note"))
                .row("<c r='E3' t='inlineStr'><is><t>Checked</t></is></c>")
                .row(text("b"), number(2));
        FileTable table = open(Map.of());
        assertThat(table.numbers("ead")).containsExactly(1, 2);
        assertThat(table.remarks())
                .anyMatch(remark -> remark.contains("hides") && remark.contains("line 2"))
                .anyMatch(remark -> remark.contains("beside the table on lines 2, 3"));
    }

    @Test
    void storedNumbersSayNothingOfTheDecimalMarkInText() throws IOException {
        book.header("ead", "pd").row(text("100.000"), number(0.005)).row(number(1.125), number(0.01));
        assertThatThrownBy(() -> open(Map.of()).numbers("ead")).hasMessageContaining("ambiguous");
        FileTable table = open(Map.of("decimal", "comma"));
        assertThat(table.numbers("ead")).containsExactly(100_000, 1.125);
        assertThat(table.numbers("pd")).containsExactly(0.005, 0.01);
    }

    @Test
    void readsAnOldWorkbook() throws IOException {
        Path file = folder.resolve("book.xls");
        try (HSSFWorkbook old = new HSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            HSSFSheet sheet = old.createSheet("Book");
            CellStyle percent = old.createCellStyle();
            percent.setDataFormat(old.createDataFormat().getFormat("0.00\"%\""));
            sheet.createRow(0).createCell(0).setCellValue("Borrower");
            sheet.getRow(0).createCell(1).setCellValue("PD");
            for (int row = 1; row < 3; row++) {
                sheet.createRow(row).createCell(1).setCellValue(row / 2.0);
                sheet.getRow(row).getCell(1).setCellStyle(percent);
            }
            sheet.getRow(1).createCell(0).setCellValue(1001);
            sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0));
            old.write(out);
        }
        FileTable table = open(file, Map.of());
        assertThat(table.text("obligor")).containsExactly("1001", "1001");
        assertThat(table.numbers("pd")).containsExactly(0.005, 0.01);
    }

    @Test
    void aFormatThatIsNotReadIsNamed() throws IOException {
        Path page = Files.writeString(folder.resolve("export.xls"), "<html><table><tr><td>ead");
        assertThatThrownBy(() -> open(page, Map.of())).hasMessageContaining("a web page");
        Path file = folder.resolve("book.ods");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("content.xml"));
        }
        assertThatThrownBy(() -> open(file, Map.of())).hasMessageContaining(".ods");
    }

    @Test
    void aRowThatSumsItsColumnIsATotalWhateverItIsCalled() throws IOException {
        book.header("id", "ead")
                .row(text("a"), number(5))
                .row(text("b"), "<c><f>SUM(C3:D3)</f><v>7</v></c>")
                .row(text("Energy desk"), "<c><f>SUBTOTAL(9,B2:B3)</f><v>12</v></c>");
        FileTable unsettled = open(Map.of());
        unsettled.rows();
        assertThat(unsettled.doubts())
                .map(Doubt::fault)
                .singleElement()
                .asString()
                .contains("line 4", "totals: skip");
        assertThat(open(Map.of("totals", "skip")).numbers("ead")).containsExactly(5, 7);
    }
}
