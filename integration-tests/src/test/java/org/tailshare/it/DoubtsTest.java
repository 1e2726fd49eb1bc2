package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;
import tools.jackson.databind.JsonNode;

/** A run lists all its doubts at once, and init answers those that it may. */
class DoubtsTest {
    private static final String DOUBTFUL = "Loan no,Client,Industry,Drawn,Limit,Rating,PD,LGD (%),Default flag"
            + "|1,Acme Ltd,Oil,113,500,A+,0.05,40,N|2,ACME LTD,Oil,227,227,A+,0.05,40,N|3,Birch,Retail,341,400,BBB,0.2,40,N"
            + "|4,Birch,Retail,409,409,BBB,0.2,40,N|5,Cedar,Retail,10,10,BBB,0.2,40,Y|Total,,,1100,,,,,";

    private TapeFolder folder;

    @BeforeEach
    void start(@TempDir Path path) {
        folder = new TapeFolder(path);
    }

    @Test
    void everyDoubtIsListedAtOnceAndNothingIsWritten() throws IOException {
        Path job = folder.loans(DOUBTFUL).job("columns: {ead: Drawn}", TapeFolder.MODEL);
        assertThat(Command.inProcess("run", job).assertStatus(2).err())
                .contains(
                        "`totals: skip` under portfolio",
                        "`factor-correlation: 0.5` under model",
                        "`columns: {ead: Drawn, defaulted: Default flag}`",
                        "`columns: {ead: Drawn, obligor: Client}`",
                        "`ccf: 0.75` under model",
                        "`units: {pd: percent}`",
                        "6 faults");
        assertThat(folder.path().resolve("results")).doesNotExist();
    }

    @Test
    void initAnswersEachDoubtAndTheResultsSayWhatItAssumed() throws IOException {
        Command.inProcess("init", folder.loans(DOUBTFUL).path().resolve("loans.csv"))
                .assertStatus(0);
        Path job = folder.path().resolve("job.yaml");
        Result result = Jobs.run(Job.read(job));
        double acme = 113 + 0.75 * 387 + 227;
        double birch = 341 + 0.75 * 59 + 409;
        assertThat(result.risk("el").value()).isCloseTo(0.4 * (acme * 0.0005 + birch * 0.002 + 10), within(1e-7));
        assertThat(result.controlTotals()).containsEntry("borrowers", 3.0);
        assertThat(String.join("\n", result.assumptions()))
                .contains(
                        "totals: skip",
                        "ccf: 0.75",
                        "pd: percent",
                        "distinct-names: false",
                        "rho: basel-corporate",
                        "factor-correlation: 0.5");

        assertThat(Command.inProcess("run", job, "--set", "model.rho=0.2")
                        .assertStatus(0)
                        .out())
                .contains("Assumed: ccf: 0.75")
                .doesNotContain("basel-corporate");
        assertThat(Tailshare.readResult(folder.path().resolve("results/results.json"))
                        .assumptions())
                .hasSize(result.assumptions().size() - 1);
        assertThat(folder.path().resolve("results/report.html")).content().contains("\"assumed\":[\"");
    }

    @Test
    void initGuessesNoLgdAndNoExchangeRate() throws IOException {
        Path loans = folder.loans("id,ead,pd,Currency|a,100,0.01,EUR|b,16000,0.01,JPY")
                .path()
                .resolve("loans.csv");
        assertThat(Command.inProcess("init", loans).assertStatus(0).err())
                .contains("no column lgd", "several currencies");
        Path job = folder.path().resolve("job.yaml");
        Command.inProcess("run", job).assertStatus(2);
        Files.writeString(
                job,
                Files.readString(job)
                        .replace("# lgd: NUMBER", "lgd: 0.5")
                        .replace("# currency:", "currency:")
                        .replace("EUR: NUMBER, JPY: NUMBER", "EUR: 1, JPY: 0.00625"));
        assertThat(Command.inProcess("run", job).assertStatus(0).out())
                .containsPattern("exposure in JPY +100 +16,000 JPY at 0.00625");
        JsonNode yen = folder.results().at("/book/exposureByCurrency/1");
        assertThat(List.of(yen.get("original").asDouble(), yen.get("converted").asDouble()))
                .containsExactly(16000.0, 100.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Client manager,Client since|Ann,2019",
                "Credit limit,Day count|5000,360",
                "Currency hedged,Origination date|@,2024-0#-01",
                "Rating,Internal term sheet|CCC,yes",
                "Currency,Year|EUR,202#"
            })
    void columnsThatOnlyDescribeTheLoansRaiseNoDoubt(String columns) throws IOException {
        String[] parts = columns.split("\\|", -1);
        String pd = parts[0].startsWith("Rating") ? "0.25" : "0.01";
        folder.loans("id,ead,pd,lgd," + parts[0]
                + IntStream.rangeClosed(1, 4)
                        .mapToObj(row -> "|L" + row + "," + 37 * row * row + "," + pd + ",0.4,"
                                + parts[1].replace("#", "" + row).replace("@", row % 2 == 0 ? "Y" : "N"))
                        .collect(Collectors.joining()));
        assertThat(folder.run("", TapeFolder.MODEL).warnings()).isEmpty();
    }

    @Test
    void aHostSettlesADoubtAboutItsOwnTable() {
        Table book = Jobs.table("obligor,ead,pd,lgd,Currency", "Acme,100,0.02,1,EUR", "ACME,100,0.02,1,USD");
        UnaryOperator<Job> job = start -> start.model("gaussian", Map.of("rho", 0))
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of("by", "Currency"));
        assertThatThrownBy(() -> Jobs.run(job.apply(Job.of(book))))
                .hasMessageContainingAll("give Job.of the option `ignore: [Currency]`", "`distinct-names: false`");
        Result result = Jobs.run(job.apply(Job.of(book, Map.of("ignore", "Currency", "distinct-names", false))));
        assertThat(result.risk("es 0.99").value()).isCloseTo(200, within(1e-7));
        assertThat(Jobs.value(result, "euler by Currency", "es 0.99", "USD", ""))
                .isCloseTo(100, within(1e-7));
    }

    @Test
    void baselCountsBorrowersAndReadsATurnoverInItsStatedUnit() throws IOException {
        Result inEuros = folder.loans("obligor,ead,pd,lgd,turnover|A,100,0.01,0.45,8000000|A,100,0.01,0.45,8000000")
                .run("units: {turnover: ones}", "basel-irb");
        Result inMillions =
                folder.loans("obligor,ead,pd,lgd,turnover|A,200,0.01,0.45,8").run("", "basel-irb");
        assertThat(inEuros.controlTotals()).containsEntry("borrowers", 1.0);
        assertThat(inEuros.risk("es 0.99").value())
                .isCloseTo(inMillions.risk("es 0.99").value(), withinPercentage(1e-7));
    }

    @Test
    void resultsHoldTheChecksumsOfPluginsAndCandidates() throws Exception {
        Path job = folder.loans("ead,pd,lgd|100,0.01,0.4")
                .with("new.csv", "ead,pd,lgd|10,0.02,0.4")
                .job("", TapeFolder.MODEL);
        Command.packaged("run", job).assertStatus(0);
        JsonNode jar = folder.results()
                .get("plugins")
                .valueStream()
                .filter(one -> one.get("file").asString().contains("gaussian"))
                .findAny()
                .orElseThrow();
        assertThat(jar.get("sha256").asString())
                .isEqualTo(sha256(Command.HOME
                        .resolve("plugins/models-gaussian")
                        .resolve(jar.get("file").asString())));
        Command.inProcess("what-if", job, folder.path().resolve("new.csv")).assertStatus(0);
        assertThat(folder.path().resolve("results/what-if.html"))
                .content()
                .contains(sha256(folder.path().resolve("new.csv")));
    }

    private static String sha256(Path file) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }
}
