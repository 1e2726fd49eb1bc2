package org.tailshare.runner.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Table;

/** No row is lost or doubled. */
class RowsTest {
    @TempDir
    Path folder;

    private FileTable open(String lines, Map<String, ?> options) throws IOException {
        return FileTable.open(
                Files.writeString(folder.resolve("book.csv"), lines.replace('|', '\n')),
                options,
                Purpose.positions(List.of("id", "obligor", "ead", "pd", "attach")));
    }

    private static double exposure(Table table) {
        return Arrays.stream(table.numbers("ead")).sum();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,ead|a,100|b,200|Retail Total,300|c,300|d,400|Energy Total,700",
                "name,ead|a,100|b,200|Total retail,300|c,300|d,400|Total energy,700|Total book,1000",
                "name,ead|Retail total,300|a,100|b,200|Energy total,700|c,300|d,400",
                "name,ead|All loans (sum),1000|a,100|b,200|c,300|d,400",
                "day,name,ead|1,a,100|1,b,200|1,c,300|1,d,400|,,1000",
                "desk,name,ead|R,a,100|R,b,200|R,,300|E,c,300|E,d,400|E,,700|,,1000",
                "name,ead|a,100|b,200|c,300|Zwischensumme,600|d,400|Zwischensumme,400|Gesamtergebnis,1000",
                "id,ead|a,100.4|b,199.8|c,299.8|d,400|Book total,1000.5",
            })
    void totalsAreRefusedUntilTheJobSkipsThem(String lines) throws IOException {
        assertThat(doubts(open(lines, Map.of())))
                .isNotEmpty()
                .allSatisfy(doubt -> assertThat(doubt).contains("sum of", "totals: skip"));
        FileTable table = open(lines, Map.of("totals", "skip"));
        assertThat(exposure(table)).isCloseTo(1000, within(1e-9));
        assertThat(table.rows()).isEqualTo(4);
        assertThat(doubts(table)).isEmpty();
        assertThat(open(lines, Map.of("totals", "keep")).rows())
                .isEqualTo(4 + table.leftOut().get("totals"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,ead|a,100|b,200|c,300|d,400",
                "id,ead|a,100|Total Energies SE,200|c,300|d,400",
                "obligor,ead|8,100|9,200|,300|4,400",
                "id,obligor,ead|a,A,100|b,B,100|c,C,100|d,,300|e,E,400",
                "id,kind,ead|a,Total return swap,110|b,Total return swap,90|c,Total return swap,200|d,Total return swap,240|e,Loan,360",
            })
    void loansThatOnlyLookLikeTotalsStay(String lines) throws IOException {
        FileTable table = open(lines, Map.of());
        assertThat(exposure(table)).isEqualTo(1000);
        assertThat(doubts(table)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,ead|a,17|b,23|c,41|Book,81",
                "id,ead|a,100|b,200|Total Energies SE,300|d,400",
                "id,ead|a,17|b,23|Retail Total,95|c,4",
                "name,ead|a,170|b,230|c,410|,850"
            })
    void aRowWithPartOfTheEvidenceIsInDoubt(String lines) throws IOException {
        FileTable table = open(lines, Map.of("totals", "skip"));
        assertThat(table.rows()).isEqualTo(4);
        assertThat(doubts(table)).singleElement().asString().contains("looks like a total");
        FileTable kept = open(lines, Map.of("totals", "keep"));
        assertThat(kept.rows()).isEqualTo(4);
        assertThat(doubts(kept)).isEmpty();
    }

    @Test
    void aSkippedTotalThatDiffersFromItsRowsIsInDoubt() throws IOException {
        FileTable table = open(
                "name,ead|a,1|b,2|c,4|,7|d,10|e,20|f,40|,73|g,100|h,200|i,400|,700|Total,900",
                Map.of("totals", "skip"));
        assertThat(exposure(table)).isEqualTo(777);
        assertThat(doubts(table))
                .satisfiesExactly(
                        first -> assertThat(first).contains("line 9", "73"),
                        second -> assertThat(second).contains("line 14", "900"));
        assertThat(table.place(3, "ead")).endsWith("line 6, column ead");
    }

    @Property(seed = "1", tries = 200)
    void subtotalsAreFoundInAnyBook(@ForAll long seed) throws IOException {
        folder = Files.createDirectories(Path.of("target/subtotals"));
        SplittableRandom random = new SplittableRandom(seed);
        boolean labelled = random.nextBoolean();
        StringBuilder lines = new StringBuilder("name,ead");
        long whole = 0;
        for (int desk = random.nextInt(2, 6); desk > 0; desk--) {
            long[] amounts = random.longs(random.nextInt(2, 9), 1000, 1_000_000).toArray();
            Arrays.stream(amounts)
                    .forEach(amount ->
                            lines.append("|N").append(amount).append(',').append(amount));
            lines.append(labelled ? "|Desk " + desk + " total," : "|,")
                    .append(Arrays.stream(amounts).sum());
            whole += Arrays.stream(amounts).sum();
        }
        assertThat(exposure(open(lines + (random.nextBoolean() ? "|," + whole : ""), Map.of("totals", "skip"))))
                .as(lines.toString())
                .isEqualTo((double) whole);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "||Source: loan system",
                "|(2 rows affected)",
                "||Unaudited|* Provisional,,",
                "||Rows:,2",
                "|Source: loan system, as of June",
                "|Note: in euros,,"
            })
    void aFooterIsLeftOutWithANote(String footer) throws IOException {
        FileTable table = open("id,ead,pd|a,1,0.1|b,2,0.1" + footer, Map.of());
        assertThat(exposure(table)).isEqualTo(3);
        assertThat(table.remarks()).singleElement().asString().contains("below the table");
    }

    @ParameterizedTest
    @ValueSource(strings = {"||c,3", "|c,3,000,0.1"})
    void aBrokenLoanIsNoFooter(String rest) {
        assertThatThrownBy(
                        () -> open("id,ead,pd|a,1,0.1|b,2,0.1" + rest, Map.of()).rows())
                .hasMessageContaining("do not fit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,ead,,|a,1,,|b,2,,checked|c,4,,", "id,ead|a,1|b,2,,checked|c,4"})
    void aRemarkBesideTheTableIsLeftOutWithANote(String lines) throws IOException {
        FileTable table = open(lines, Map.of());
        assertThat(exposure(table)).isEqualTo(7);
        assertThat(table.remarks()).singleElement().asString().contains("beside the table on line 3");
    }

    @Test
    void aNumberThatACommaMayHaveSplitIsInDoubt() throws IOException {
        FileTable table = open("id,ead,note|a,1,|b,1,250,|c,4,", Map.of());
        assertThat(table.rows()).isEqualTo(3);
        assertThat(doubts(table)).singleElement().asString().contains("line 3", "split a number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,1,\"watch|b,2,ok|c,3,ok",
                "a,1,\"watch|b,2,ok|c,3,pipe 5\"|d,4,ok",
                "a,1,\"watch|b,2,\"ok\"|c,3,ok"
            })
    void strayQuotesSwallowNoRows(String rows) {
        assertThatThrownBy(() -> open("id,ead,note|" + rows, Map.of()).rows()).hasMessageContaining("quote");
    }

    @Test
    void aCellMayStillHaveLinesAndCommas() throws IOException {
        assertThat(exposure(open("id,ead,note|a,1,\"1 High St,|Leeds\"|b,2,ok", Map.of())))
                .isEqualTo(3);
    }

    @Test
    void whereKeepsTheRowsThatMatch() throws IOException {
        String lines = "id,ead,Status|a,1,Live|b,x,Repaid|c,4,watch";
        FileTable table = open(lines, Map.of("where", Map.of("status", List.of("Live", "Watch"))));
        assertThat(table.numbers("ead")).containsExactly(1, 4);
        assertThat(table.leftOut()).isEqualTo(Map.of("where", 1));
        assertThatThrownBy(() ->
                        open(lines, Map.of("where", Map.of("Status", "Lve"))).rows())
                .hasMessageContaining("Did you mean 'Live'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a;b|7;8|1.250;8", "a;b|7;8|1,250;8", "a,b|7,8|\"1,250\",8"},
            quoteCharacter = '\'')
    void anAmbiguousNumberLateInAStreamedFileIsRefused(String header, String row, String last) throws IOException {
        Path file = Files.writeString(folder.resolve("losses.csv"), header + "\n" + (row + "\n").repeat(3000) + last);
        assertThatThrownBy(() -> FileTable.open(file, Map.of(), Purpose.SIDE_TABLE)
                        .scan(List.of("a", "b"), (numbers, number) -> {}))
                .hasMessageContainingAll("line 3002", "ambiguous");
    }

    @Property(seed = "1", tries = 100)
    void manySubtotalsNeedNeitherAWordNorABlank(@ForAll long seed) throws IOException {
        folder = Files.createDirectories(Path.of("target/subtotals"));
        SplittableRandom random = new SplittableRandom(seed);
        boolean above = random.nextBoolean();
        StringBuilder lines = new StringBuilder("name,ead");
        long whole = 0;
        for (int borrower = 0; borrower < 20; borrower++) {
            long[] amounts = random.longs(borrower % 7 == 0 ? 1 : random.nextInt(2, 4), 1000, 100_000_000)
                    .toArray();
            String loans =
                    Arrays.stream(amounts).mapToObj(amount -> "|Loan," + amount).collect(Collectors.joining());
            String subtotal = "|All facilities," + Arrays.stream(amounts).sum();
            lines.append(above ? subtotal + loans : loans + subtotal);
            whole += Arrays.stream(amounts).sum();
        }
        assertThat(exposure(open(lines.toString(), Map.of("totals", "skip"))))
                .as(lines.toString())
                .isEqualTo((double) whole);
    }

    @Property(seed = "1", tries = 300)
    void aBookOfRoundAmountsIsNeverRefused(@ForAll long seed) throws IOException {
        folder = Files.createDirectories(Path.of("target/subtotals"));
        SplittableRandom random = new SplittableRandom(seed);
        int sizes = random.nextInt(1, 12);
        boolean cyclic = random.nextBoolean();
        long[] amounts = IntStream.range(0, random.nextInt(2, 200))
                .mapToLong(row -> 100L * (1 + (cyclic ? row % sizes : random.nextInt(sizes))))
                .toArray();
        FileTable table = open(
                "pd,ead"
                        + Arrays.stream(amounts)
                                .mapToObj(amount -> "|0.01," + amount)
                                .collect(Collectors.joining()),
                Map.of());
        assertThat(table.rows()).isEqualTo(amounts.length);
    }

    @Test
    void totalsByRegionMayStandTogetherBelowTheLoans() throws IOException {
        assertThat(exposure(open(
                        "id,ead|a,11|b,23|c,37|d,41|e,59|f,67||Total North,107|Total South,131",
                        Map.of("totals", "skip"))))
                .isEqualTo(238);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total,238|Max,67", "Portfolio,238|Prior year,200"})
    void rowsBelowTheSumOfTheBookAreInDoubt(String end) throws IOException {
        FileTable table = open("id,ead|a,11|b,23|c,37|d,41|e,59|f,67|" + end, Map.of("totals", "skip"));
        table.rows();
        assertThat(doubts(table)).last().asString().contains("looks like a total", "line 9");
    }

    @Test
    void aBorrowerCalledTotalStandsBesideARealTotal() throws IOException {
        String lines = "id,obligor,ead|a,A,100|b,B,100|c,Total,250|d,D,50|Total,,500";
        FileTable table = open(lines, Map.of("totals", "skip"));
        assertThat(exposure(table)).isEqualTo(500);
        assertThat(doubts(table)).isEmpty();
        FileTable kept = open(lines, Map.of("totals", "keep"));
        assertThat(kept.rows()).isEqualTo(5);
        assertThat(doubts(kept)).singleElement().asString().contains("line 6");
    }

    @Test
    void aTotalThatHoldsADoubtfulRowDoesNotMakeItASubtotal() throws IOException {
        assertThat(exposure(open("id,ead|a,100|b,100|Total Energies,200|d,50|Total,450", Map.of("totals", "skip"))))
                .isEqualTo(450);
    }

    private static List<String> doubts(FileTable table) {
        table.rows();
        return table.doubts().stream().map(doubt -> doubt.fault().toString()).toList();
    }

    @Test
    void aDoubtfulRowIsSettledByItsName() throws IOException {
        String lines = "id,ead|a,17|b,23|c,41|Book,81";
        FileTable skipped = open(lines, Map.of("totals", Map.of("skip", "Book")));
        FileTable kept = open(lines, Map.of("totals", Map.of("keep", "Book")));
        assertThat(List.of(exposure(skipped), exposure(kept))).containsExactly(81.0, 162.0);
        assertThat(doubts(skipped)).isEmpty();
        assertThat(doubts(kept)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,ead,pd,attach|Pool,2130,0.02,|Junior,110,,0|Mezzanine,420,,0.05|Senior,1600,,0.25",
                "id,ead,pd,attach|Junior,110,,0|Mezzanine,420,,0.05|Senior,1600,,0.25|Pool,2130,0.02,"
            })
    void aPoolBesideItsTranchesIsNoTotal(String lines) throws IOException {
        FileTable table = open(lines, Map.of());
        assertThat(doubts(table)).isEmpty();
        assertThat(table.rows()).isEqualTo(4);
    }

    @Property(seed = "1", tries = 300)
    void aBookOfLoansAloneRaisesNoDoubt(@ForAll long seed) throws IOException {
        folder = Files.createDirectories(Path.of("target/loans"));
        SplittableRandom random = new SplittableRandom(seed);
        double step = Math.pow(10, random.nextInt(5));
        String lines = IntStream.range(0, random.nextInt(12, 200))
                .mapToObj(row ->
                        "|L" + row + "," + (long) (step * Math.ceil(3e4 * Math.exp(random.nextGaussian()) / step)))
                .collect(Collectors.joining("", "id,ead", ""));
        assertThat(doubts(open(lines, Map.of()))).as(lines).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"|Cedar Ltd", "||Note: more follow|c,3,0.1"})
    void aNameAloneIsNoFooter(String rest) throws IOException {
        assertThat(doubts(open("id,ead,pd|a,1,0.1|b,2,0.1" + rest, Map.of())))
                .singleElement()
                .asString()
                .contains("If it is a loan");
    }

    @Test
    void headingsOfSectionsAreLeftOutOnceTheJobSaysSo() throws IOException {
        String lines = "id,ead,pd|Listed,,|a,1,0.1|Unlisted|b,2,0.1|Paper,Nil,";
        assertThat(doubts(open(lines, Map.of())))
                .singleElement()
                .asString()
                .contains("lines 2, 4, 6", "headings: skip");
        FileTable table = open(lines, Map.of("headings", "skip"));
        assertThat(doubts(table)).isEmpty();
        assertThat(table.leftOut()).containsEntry("headings", 3);
        assertThat(exposure(table)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "id,ead,pd|a,1,0.1||Fund B|id,ead,pd|b,2,0.1; second table",
                "id,ead,pd|a,1,0.1||Borrower,Exposure,PD|b,2,0.1; second table",
                "a,1,0.1|b,2,0.1; no header"
            })
    void anOddLayoutIsNamed(String lines, String cause) {
        assertThatThrownBy(() -> open(lines, Map.of()).rows()).hasMessageContaining(cause);
    }
}
