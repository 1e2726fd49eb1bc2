package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.it.TapeFolder.MODEL;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;
import tools.jackson.databind.JsonNode;

/** What the commands show of a tape, and how they end on a bad one. */
class ReadingTest {
    private TapeFolder folder;

    @BeforeEach
    void start(@TempDir Path path) {
        folder = new TapeFolder(path);
    }

    @Test
    void everyOutputShowsTheControlTotalsAndTheColumns() throws IOException {
        folder.loans(
                "Borrower,Exposure,pd,lgd,Desk|acme,300,0.01,0.5,X|acme,200.25,0.01,0.5,X|Acme2,400,0.02,0.25,Y|,-50,0.01,0.5,Y|Birch,0,0.01,0.5,Y|,99.75,1,0.5,Y|Total,950,,,||Source: ledger");
        String out = Command.inProcess(
                        "run", folder.job("totals: skip", MODEL, "decompositions: [{name: euler, by: obligor}]"))
                .assertStatus(0)
                .out();
        assertThat(out)
                .containsPattern("rows left out +2 +totals: 1, footer: 1")
                .containsPattern("total exposure +950\\b")
                .containsPattern("largest borrower +500.25 +acme")
                .contains("columns used: Borrower as obligor, Exposure as ead, pd, lgd", "not used: Desk");
        JsonNode totals = folder.results().at("/book/controlTotals");
        Map.of(
                        "rowsRead",
                        6.0,
                        "borrowers",
                        5.0,
                        "negativeRows",
                        1.0,
                        "zeroRows",
                        1.0,
                        "defaultedRows",
                        1.0,
                        "exposure",
                        950.0,
                        "averageLgd",
                        0.4,
                        "averagePd",
                        (5.0025 + 8 + 99.75) / 1000,
                        "expectedLoss",
                        2.50125 + 2 - 0.25 + 49.875)
                .forEach((key, value) ->
                        assertThat(totals.get(key).asDouble()).as(key).isCloseTo(value, within(1e-12)));
        try (ReadableWorkbook workbook = new ReadableWorkbook(
                folder.path().resolve("results/results.xlsx").toFile())) {
            assertThat(workbook.findSheet("book").orElseThrow().read())
                    .extracting(row -> row.getCellText(0) + " " + row.getCellText(1) + row.getCellText(2))
                    .contains("total exposure 950.0", "column not used Desk");
        }
        assertThat(folder.path().resolve("results/report.html"))
                .content()
                .contains("[\"largest borrower\",\"500.25\",\"acme\"]")
                .containsPattern("\"part\":\"6\"[^}]*\"exposure\":0.105")
                .containsPattern("\"part\":\"Acme2\"[^}]*\"exposure\":0.421");
    }

    @Test
    void candidatesAreReadAsTheBookIs() throws IOException {
        Charset central = Charset.forName("windows-1250");
        Files.writeString(
                folder.path().resolve("loans.csv"), "Borrower;ead;CCY\nŁódź;5,250;USD\nB;7,000;EUR\n", central);
        folder.with("terms.csv", "Borrower,pd|Łódź,0.1|B,0.2|łódź.,0.05");
        Path job = folder.job(
                "encoding: windows-1250, decimal: comma, join: {file: terms.csv, on: Borrower, units: {pd: fraction}}, currency: {column: CCY, rates: {EUR: 1, USD: 0.5}}",
                "gaussian, rho: 0, lgd: 1");
        for (Charset encoding : List.of(central, StandardCharsets.UTF_8)) {
            Path candidates = Files.writeString(
                    folder.path().resolve("new.csv"), "Borrower;ead;CCY\nŁódź;1,250;USD\nłódź.;2;EUR\n", encoding);
            assertThat(Command.inProcess("what-if", job, candidates)
                            .assertStatus(2)
                            .err())
                    .contains("'łódź.' would be priced as a new obligor")
                    .doesNotContain("line 2");
            Command.inProcess("what-if", job, candidates, "--set", "portfolio.distinct-names=true")
                    .assertStatus(0);
            assertThat(Double.parseDouble(Files.readAllLines(folder.path().resolve("results/what-if.csv"))
                            .get(1)
                            .split(",", -1)[2]))
                    .isCloseTo(1.25 * 0.5 * 0.1, within(1e-9));
        }
    }

    @Test
    void initFindsTheLoansAndProposesColumns() throws IOException {
        Path file = folder.path().resolve("tape.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "Test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "Loans at year end");
            Worksheet sheet = workbook.newWorksheet("Data");
            List<String> cells = List.of(
                    "Client,Drawn balance,Undrawn amount,PD 1y,LGD_downturn,A,100,5,0.01,0.5,A,300,5,0.01,0.5,B,600,5,0.02,0.5"
                            .split(",", -1));
            IntStream.range(0, cells.size()).forEach(cell -> sheet.value(cell / 5, cell % 5, cells.get(cell)));
        }
        Command.inProcess("init", file).assertStatus(0);
        Path job = folder.path().resolve("job.yaml");
        assertThat(job).content().contains("sheet: Data", "ead: Drawn balance   # ASSUMED", "ccf: 0.75   # ASSUMED");
        Result result = Jobs.run(Job.read(job));
        assertThat(result.risks())
                .extracting(Result.Risk::label)
                .containsExactly("el", "ec 0.999", "es 0.99", "es 0.999");
        assertThat(result.risk("el").value()).isCloseTo(8 + 0.75 * 5 * 0.5 * 0.04, within(1e-7));
        assertThat(result.controlTotals()).containsEntry("borrowers", 2.0);
    }

    @Test
    void initLeavesAChoiceAmongAmountsToTheUser() throws IOException {
        folder.loans("Balance 2025,Balance 2026,pd|5,6,0.1");
        assertThat(Command.inProcess("init", folder.path().resolve("loans.csv"))
                        .assertStatus(0)
                        .err())
                .contains("No column was recognised as ead");
        assertThat(folder.path().resolve("job.yaml"))
                .content()
                .contains("# ead: Balance 2025   # PROPOSED or Balance 2026");
    }

    @Test
    void aMergedAmountAndAnUncalculatedFormulaAreRefused() throws IOException {
        for (boolean merged : new boolean[] {true, false}) {
            try (OutputStream out = Files.newOutputStream(folder.path().resolve("loans.csv"));
                    Workbook workbook = new Workbook(out, "Test", "1.0")) {
                Worksheet sheet = workbook.newWorksheet("Data");
                List<String> cells = List.of("obligor,ead,pd,A,100,0.01,B,300,0.01".split(",", -1));
                IntStream.range(0, cells.size()).forEach(cell -> sheet.value(cell / 3, cell % 3, cells.get(cell)));
                if (merged) {
                    sheet.range(1, 1, 2, 1).merge();
                } else {
                    sheet.formula(2, 0, "A2");
                }
            }
            assertThatThrownBy(() -> folder.run("", MODEL))
                    .hasMessageContainingAll("line 3", merged ? "merged amount" : "no saved value");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,x,A", "1,,Z"})
    void aMillionFaultyRowsEndInTheFault(String row) throws Exception {
        folder.loans("ead,pd,rating" + ("|" + row).repeat(1_000_000)).with("grades.csv", "rating,pd|A,0.01");
        // The heap holds the rows, as it must to find every kind of fault, but not a fault for each.
        assertThat(Command.packaged(
                                Map.of("TAILSHARE_JAVA_OPTS", "-Xmx384m"),
                                "check",
                                folder.job("", MODEL + ", lgd: 1, ratings: grades.csv"))
                        .assertStatus(2)
                        .err())
                .contains("line 2, column", "1,000,000 faults");
    }

    @Test
    void theStartScriptTakesAnotherCollectorAndALocaleThatIsNotInstalled() throws Exception {
        folder.loans("ead,pd,lgd|1,0.01,1").job("", MODEL);
        String script =
                "d=$(printf 'M\\303\\274ller') && mkdir \"$d\" && cp job.yaml loans.csv \"$d\" && \"$0\" check \"$d/job.yaml\"; s=$?; rm -r \"$d\"; exit $s";
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        "-c",
                        script,
                        Command.HOME.resolve("bin/tailshare").toString())
                .directory(folder.path().toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        builder.environment().putAll(Map.of("LANG", "xx_XX.UTF-8", "TAILSHARE_JAVA_OPTS", "-XX:+UseG1GC"));
        assertThat(new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("Müller", "The job is valid.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"data\\loans.csv", "\"C:\\data\\loans.csv\"", "\"data\\new.csv\"", "\"C:\\Users\\loans.csv\""})
    void theAdviceOnABackslashIsAForwardSlash(String path) throws IOException {
        Path job = Files.writeString(
                folder.path().resolve("job.yaml"), "portfolio: " + path + "\nmodel: gaussian\nmeasures: [el]\n");
        assertThat(Command.inProcess("check", job).assertStatus(2).err()).contains("forward slashes");
    }

    @Test
    void theAdviceOnAPoolsIntensityIsItsCount() throws IOException {
        assertThatThrownBy(() -> folder.loans("ead,lgd,pd|20,0.5,12.5").run("", "creditriskplus, sector-variance: 1"))
                .hasMessageContaining("A pool gives its size in count");
    }

    @Test
    void aCandidatesColumnThatMayStandForOneOfTheBooksIsInDoubt() throws IOException {
        Path job = folder.loans("ead,undrawn,pd,CCY|5,1,0.01,EUR")
                .with("new.csv", "ead,Unused,pd,Currency|100,100,0.01,JPY")
                .job("currency: {column: CCY, rates: {EUR: 1, JPY: 0.01}}", "gaussian, rho: 0, lgd: 1, ccf: 0.5");
        assertThat(Command.inProcess("what-if", job, folder.path().resolve("new.csv"))
                        .assertStatus(2)
                        .err())
                .contains("column Unused", "lack its undrawn");
        assertThat(Command.inProcess(
                                "what-if", job, folder.path().resolve("new.csv"), "--set", "portfolio.ignore=Unused")
                        .assertStatus(0)
                        .err())
                .contains("no column undrawn");
        assertThat(Double.parseDouble(Files.readAllLines(folder.path().resolve("results/what-if.csv"))
                        .get(1)
                        .split(",", -1)[2]))
                .isCloseTo(0.01, within(1e-9));
    }
}
