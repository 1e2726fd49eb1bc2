package org.tailshare.runner.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailshare.runner.workbook.Cell;
import org.tailshare.runner.workbook.Workbook;

/** AnalystTest reads a run's workbook with an outside library too. */
class XlsxWriterTest {
    @TempDir
    Path folder;

    private List<List<String>> writtenAndRead(List<String> formats, Stream<? extends List<?>> rows) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file)) {
            XlsxWriter.write(
                    List.of(
                            new XlsxWriter.Sheet("first", List.of("a"), List.of("0.0"), Stream.of()),
                            new XlsxWriter.Sheet("é (2)", List.of("a", "b"), formats, rows)),
                    out);
        }
        Workbook workbook = Workbook.open(file, "book").orElseThrow();
        assertThat(workbook.sheets()).map(Workbook.Sheet::name).containsExactly("first", "é (2)");
        List<List<String>> found = new ArrayList<>();
        workbook.forEachRow(
                workbook.sheets().get(1),
                (number, hidden, cells) ->
                        found.add(cells.stream().map(Cell::text).toList()));
        assertThat(found.remove(0)).containsExactly("a", "b");
        return found;
    }

    @Test
    void anyTextComesBackAsItWas() throws IOException {
        List<List<String>> rows = Stream.of(
                        "=1+1",
                        "007",
                        "<b>&amp;\"]]>",
                        "a\0b\u001bc\r\nd\te",
                        "_x0041_ _x_ _x0041_x0042_",
                        "_x0041\u0001",
                        "😀\ud83d\uffff合")
                .map(text -> List.of(text, "end"))
                .toList();
        assertThat(writtenAndRead(List.of("", ""), rows.stream())).isEqualTo(rows);
    }

    @Test
    void numbersKeepEveryDigitTheirFormatAndTheirColumn() throws IOException {
        List<List<String>> rows = writtenAndRead(
                List.of("#,##0", "0.00%"),
                Stream.of(
                        List.of(0.1 + 0.2, 0.125),
                        List.of(OptionalDouble.empty(), OptionalDouble.of(-0.5)),
                        List.of(Double.NaN, 1.0)));
        assertThat(Double.parseDouble(rows.get(0).get(0))).isEqualTo(0.1 + 0.2);
        assertThat(rows).map(row -> row.get(1)).containsExactly("12.5%", "-50%", "100%");
        assertThat(rows.subList(1, 3)).map(row -> row.get(0)).containsOnly("");
    }

    @Test
    void aLongTableArrivesWhole() throws IOException {
        List<List<String>> rows = IntStream.range(0, 3000)
                .mapToObj(row -> List.of("ü" + row, "x"))
                .toList();
        assertThat(writtenAndRead(List.of("", ""), rows.stream())).isEqualTo(rows);
    }
}
