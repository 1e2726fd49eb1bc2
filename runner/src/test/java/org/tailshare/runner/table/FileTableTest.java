package org.tailshare.runner.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Column;
import org.tailshare.api.Doubt;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

class FileTableTest {
    private static final String CLEAN = "id,ead,pd\n007,1250000,0.012\nZoë,-980.5,0.3\n";

    @TempDir
    Path folder;

    private FileTable open(byte[] bytes, Map<String, ?> options) throws IOException {
        Files.write(folder.resolve("book.csv"), bytes);
        Map<String, Object> all = new HashMap<>(options);
        all.put("file", "book.csv");
        return FileTable.open(
                Sources.in(folder),
                Settings.of(TableOptions.OF_PORTFOLIO, all),
                Purpose.positions(List.of("id", "ead", "pd")));
    }

    private FileTable open(String text, Map<String, ?> options) throws IOException {
        return open(text.getBytes(StandardCharsets.UTF_8), options);
    }

    private static void assertClean(Table table) {
        assertThat(table.text("id")).containsExactly("007", "Zoë");
        assertThat(table.numbers("ead")).containsExactly(1_250_000, -980.5);
        assertThat(table.numbers("pd")).containsExactly(0.012, 0.3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\uFEFF ID , EAD ,Pd\r\n007, 1.25e6 ,1.2%\r\n\r\nZoë,-980.5,30 %\r\n,,\r\n",
                "id,ead,pd\n007,1250000,0.012\nZoe\u0308,-980.5,0.3",
                "id;ead;pd\n007;1.250.000;0,012\nZoë;-980,5;0,3",
                "sep=;\nid;ead;pd\n007;1\u00a0250\u00a0000 €;1,2%\nZoë;\u2212980,50 €;30%",
                "id\tead\tPD (%)\n007\t1'250'000\t1.2\nZoë\t980.5-\t30",
                "Loan book,\nAs of,2026-06-30\n\n,Loan ID,,Exposure (USD),PD [bp],\n,007,,\"$1,250,000\",120,\n,Zoë,,($980.50),3000,",
            })
    void readsEverySpellingAlike(String text) throws IOException {
        assertClean(open(text, Map.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsEveryEncodingPackedOrNot(String encoding) throws IOException {
        byte[] bytes = CLEAN.getBytes(Charset.forName(encoding));
        assertClean(open(bytes, Map.of()));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(bytes);
        }
        assertClean(open(packed.toByteArray(), Map.of()));
    }

    @Test
    void aFileIsFoundHoweverItsNameSpellsAccents() throws IOException {
        Assumptions.assumeTrue(
                Charset.forName(System.getProperty("sun.jnu.encoding"))
                        .newEncoder()
                        .canEncode('\u0308'),
                "file names cannot have accents here");
        Files.writeString(folder.resolve("Zoe\u0308.csv"), CLEAN);
        assertClean(FileTable.open(
                Sources.in(folder),
                Settings.of(TableOptions.ALL, Map.of("file", "Zoë.csv")),
                Purpose.positions(List.of("id"))));
    }

    @Test
    void readsAWorkbookThatHasNoStyles() throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(whole, "Test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Book");
            List<String> cells = List.of(CLEAN.split("[,\n]", -1));
            IntStream.range(0, 9).forEach(cell -> sheet.value(cell / 3, cell % 3, cells.get(cell)));
        }
        Path file = Files.write(folder.resolve("plain.xlsx"), whole.toByteArray());
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.delete(zip.getPath("xl/styles.xml"));
            Path types = zip.getPath("[Content_Types].xml");
            Files.writeString(types, Files.readString(types).replaceAll("<Override[^>]*styles[^>]*>", ""));
        }
        assertClean(open(Files.readAllBytes(file), Map.of()));
    }

    @Test
    void aMissingColumnPointsToTheOtherSheets() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "Loans at year end");
            workbook.newWorksheet("Book").value(0, 0, "ead");
        }
        assertThatThrownBy(() -> Column.amount("ead", Range.FINITE, "").numbers(open(bytes.toByteArray(), Map.of())))
                .hasMessageContaining("sheet 'Cover' (the first of 2; set sheet for another)");
    }

    @Test
    void aBorrowersNameServesUnlessItsIdIsThere() throws IOException {
        for (String text : List.of("Loan No.,Borrower Name\n1,A", "Loan No.,Borrower Name,Borrower ID\n1,Alder,A")) {
            Table table = FileTable.open(
                    Files.writeString(folder.resolve("book.csv"), text),
                    Map.of(),
                    Purpose.positions(List.of("id", "obligor")));
            assertThat(List.of(table.text("id"), table.text("obligor"))).containsExactly(List.of("1"), List.of("A"));
        }
    }

    @Test
    void theJobCanNameColumns() throws IOException {
        assertClean(open(
                "Nr,Drawn,pd,ead\n007,1250000,0.012,1\nZoë,-980.5,0.3,2",
                Map.of("columns", Map.of("id", "nr", "ead", "Drawn"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"id;ead\na;1,250\nb;7", "id;ead;pd\na;1,250;0.01\nb;7000;0.02", "id\tead\na\t1.250\nb\t7"})
    void aLoneSeparatorIsNeverGuessed(String text) throws IOException {
        assertThatThrownBy(() -> open(text, Map.of()).numbers("ead"))
                .hasMessageContainingAll("line 2, column ead", "ambiguous", "decimal: comma");
        double point = open(text, Map.of("decimal", "point")).numbers("ead")[0];
        assertThat(List.of(point, open(text, Map.of("decimal", "comma")).numbers("ead")[0]))
                .containsExactlyInAnyOrder(1.25, 1250.0);
    }

    @Test
    void aTotalsRowNeedsAWord() throws IOException {
        String text = CLEAN + "Total,1249019.5,0.01\n";
        FileTable unsettled = open(text, Map.of());
        unsettled.rows();
        assertThat(unsettled.doubts())
                .map(Doubt::fault)
                .singleElement()
                .asString()
                .contains("line 4", "totals: skip");
        assertClean(open(text, Map.of("totals", "skip")));
        assertThat(open(text, Map.of("totals", "keep")).rows()).isEqualTo(3);
    }

    @Test
    void raggedRowsAreRefusedByLine() {
        assertThatThrownBy(() -> open("id,ead,pd\n\"two\nlines\",1,0.1\nb,1,250,0.1\nc,1\n", Map.of())
                        .rows())
                .hasMessageContainingAll("line 4: the row's 4 cells", "line 5: the row's 2 cells");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"NaN", "1d", "0x10", "1e999", "1,23,4", "12 34", "--1", "(1", "1.2.3", "#N/A", "1e", "2026-12-21"
            })
    void whatIsNotANumberIsNotRead(String cell) {
        assertThat(Numerals.parse(cell, false, 0)).isNaN();
    }

    @Property(seed = "1")
    void everyDoubleReadsBackExactly(@ForAll long bits) {
        double number = Double.longBitsToDouble(bits & ~(1L << 52));
        assertThat(Numerals.parse(Double.toString(number), false, 0)).isEqualTo(number);
        assertThat(Numerals.parse(Double.toString(number).replace('.', ','), true, 0))
                .isEqualTo(number);
    }
}
