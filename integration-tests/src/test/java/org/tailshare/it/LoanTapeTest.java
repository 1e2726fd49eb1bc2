package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tailshare.it.TapeFolder.MODEL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Tapes in pieces, and as people write them. Every book here has the same four loans unless it says otherwise. */
class LoanTapeTest {
    /** By quadrature over the factor and enumeration of the 16 outcomes. */
    private static final double SHORTFALL = 143.665894293;

    private TapeFolder folder;

    @BeforeEach
    void start(@TempDir Path path) {
        folder = new TapeFolder(path);
    }

    private static Result assertRight(Result result) {
        assertThat(result.risk("el").value()).isCloseTo(2, within(1e-8));
        assertThat(result.risk("es 0.99").value()).isCloseTo(SHORTFALL, within(1e-5));
        assertThat(result.controlTotals().get("exposure")).isCloseTo(1000, within(1e-9));
        assertThat(result.controlTotals().get("expectedLoss")).isCloseTo(2, within(1e-12));
        return result;
    }

    private static String four(String header, String pattern, String... names) {
        return header
                + IntStream.range(0, 4)
                        .mapToObj(i -> "|"
                                + pattern.replace("@", names.length == 0 ? "" : names[i])
                                        .replace("#", Integer.toString(i + 1)))
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ead,pd,lgd               ; #00,0.005,0.4       ;                                        ;
            ead,pd,Recovery rate     ; #00,0.005,60%       ;                                        ;
            ead,pd                   ; #00,0.005           ;                                        ; lgd: 0.4
            ead,pd,lgd,Duration      ; #00,0.005,0.4,360   ;                                        ;
            ead,pd,lgd,Recovery      ; #00,0.005,0.4,5000  ;                                        ;
            ead,pd,lgd               ; 0.#,0.5,40          ; units: {ead: thousands, pd: percent, lgd: percent} ;
            ead,Undrawn,pd,lgd       ; 0,#000,0.005,0.4    ;                                        ; ccf: 10%
            ead,Undrawn,K (%),pd,lgd ; 0,#000,10,0.005,0.4 ;                                        ; ccf: K
            ead,Undrawn,pd,lgd       ; #00,50,0.005,0.4    ; ignore: [Undrawn]                      ;
            ead,pd,lgd,Industry      ; #00,0.005,0.4,S#    ; ignore: Industry                       ;
            ead,pd,lgd,Industry      ; #00,0.005,0.4,S#    ;                                        ; factor-correlation: 1
            ead,pd,lgd,Client        ; #00,0.005,0.4,X     ; ignore: [Client]                       ;
            """)
    void aFullySpecifiedJobIsRightAndWarnsOfNothing(String header, String row, String portfolio, String model)
            throws IOException {
        Result result = folder.loans(four(header, row))
                .run(Objects.toString(portfolio, ""), MODEL + ", " + Objects.toString(model, ""));
        assertThat(assertRight(result).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ead,pd                 ; #00,0.005         ; a,b,c,d         ; no column lgd           ;                           ; lgd: 1
            ead,pd,lgd,Industry    ; #00,0.005,0.4,@   ; a,b,c,d         ; independent          ;                           ; factor-correlation: 0
            ead,pd,lgd,Denominated ; #00,0.005,0.4,@   ; EUR,EUR,USD,JPY ; several currencies   ; ignore: Denominated       ;
            ead,pd,lgd,Währung     ; #00,0.005,0.4,@   ; Euro,Yen,Yen,Yen ; several currencies  ; ignore: Währung           ;
            ead,pd,lgd,Undisbursed ; #00,0.005,0.4,50  ; a,b,c,d         ; undrawn amounts      ;                           ; ccf: 0
            ead,pd,lgd             ; #00,0.5,0.4       ; a,b,c,d         ; implausibly high     ; units: {pd: fraction}     ;
            ead,PD (%),lgd         ; #00,0.005,0.4     ; a,b,c,d         ; implausibly low      ; units: {pd: percent}      ;
            ead,pd,LGD (%)         ; #00,0.005,0.4     ; a,b,c,d         ; implausibly low      ; units: {lgd: fraction}    ;
            ead,pd,lgd             ; #00,@,0.4         ; 0.5%,0.2%,0.25,0.3% ; be read as 25%  ; units: {pd: percent}      ;
            ead,pd,lgd,beta_Oil    ; #00,0.005,0.4,0.3 ; a,b,c,d         ; beta.Oil: beta_Oil   ; ignore: beta_Oil          ;
            ead,pd,lgd,Borrower    ; #00,0.005,0.4,@   ; A. Ltd,a ltd,X,Y ; 'A. Ltd' and 'a ltd' ; distinct-names: true     ;
            ead,pd,lgd,sector      ; #00,0.005,0.4,@   ; Oil & Gas,Oil and gas,A+,A ; only in case or punctuation ; distinct-names: true ; factor-correlation: 0
            ead,pd,lgd,Borrower,Country ; #00,0.005,0.4,Treasury,@ ; Peru,Chile,Peru,Peru ; several countries ; columns: {obligor: [Country, Borrower]} ;
            """, quoteCharacter = '"')
    void eachDoubtIsSettledBySayingItInTheJob(
            String header, String row, String names, String words, String portfolio, String model) throws IOException {
        folder.loans(four(header, row, names.split(",", -1)));
        assertThatThrownBy(() -> folder.run("", MODEL)).hasMessageContaining(words);
        assertThat(folder.run(Objects.toString(portfolio, ""), MODEL + ", " + Objects.toString(model, ""))
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA,NA,NA,NA", "#N/A,#N/A,#REF!,X", "8,9,4,", "0,0,X,Y", "unknown,Unknown,?,?"})
    void placeholdersAndBlanksStandAlone(String names) throws IOException {
        String[] borrowers = names.split(",", -1);
        folder.loans("Borrower,ead,pd,lgd"
                + IntStream.range(0, 4)
                        .mapToObj(i -> "|" + borrowers[i] + "," + (i + 1) + "00,0.005,0.4")
                        .collect(Collectors.joining()));
        Result result = assertRight(folder.run("", MODEL, "decompositions: [{name: euler, by: obligor}]"));
        assertThat(result.splits().get(0).rows()).hasSize(8);
        assertThat(folder.run("", "creditriskplus, sector-variance: 1").controlTotals())
                .containsEntry("borrowers", 4.0);
    }

    @Test
    void creditRiskPlusDoubtsWeightsThatItDoesNotRead() throws IOException {
        folder.loans(four("ead,pd,lgd,Steel,Retail", "#00,0.005,0.4,0.25,0.75"));
        assertThatThrownBy(() -> folder.run("", "creditriskplus, sector-variance: 1"))
                .hasMessageContaining("weight.Steel: Steel");
        assertThat(folder.run("ignore: [Steel, Retail]", "creditriskplus, sector-variance: 1")
                        .warnings())
                .isEmpty();
    }

    @Test
    void anIgnoredColumnStillGroups() throws IOException {
        Result result = assertRight(folder.loans(four("ead,pd,lgd,Industry", "#00,0.005,0.4,@", "a", "a", "b", "b"))
                .run("ignore: Industry", MODEL, "decompositions: [{name: euler, by: Industry}]"));
        assertThat(Jobs.value(result, "euler by Industry", "el", "a", "")).isCloseTo(0.6, within(1e-8));
    }

    @Test
    void tablesJoinInTurnAndAmountsAreConverted() throws IOException {
        folder.loans("Borrower,Exposure,CCY|A,100,EUR|B,400,USD|C,30000,JPY|D,800,usd")
                .with("borrowers.csv", "Obligor;Land;Recovery (%)|D;Y;60,0|C;X;60|B;Y;60|A;X;60|E;Z;x")
                .with("countries.csv", "Nation,Grade|x,Baa2|y,BBB")
                .with("grades.csv", "Grade,PD (bp)|A,6|BBB,50")
                .with("rates.csv", "Ccy,FX rate|EUR,1|USD,0.5|JPY,0.01");
        String pieces =
                "join: [{file: borrowers.csv, on: Borrower}, {file: countries.csv, on: Land, columns: {Land: Nation}}], currency: {column: CCY, rates: %s}";
        assertThat(assertRight(folder.run(pieces.formatted("rates.csv"), MODEL + ", ratings: grades.csv"))
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> folder.run(pieces.formatted("{USD: 0.5, JPY: 0.01}"), MODEL + ", ratings: grades.csv"))
                .hasMessageContaining("'EUR' has no rate");
        assertThatThrownBy(() -> folder.run(pieces.formatted("{EUR: 1, USD: 0.5}"), MODEL))
                .hasMessageContainingAll("line 4, column CCY", "'JPY' has no rate");
        assertThat(folder.run(pieces.formatted("rates.csv"), "creditriskplus, sector-variance: 1, ratings: grades.csv")
                        .risk("el")
                        .value())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    @Tag("long")
    void aJobInPiecesRunsAgainFromItsResultsAndOnSpark() throws Exception {
        folder.loans(four("Borrower,ead,CCY,Note,More", "B#,#00,EUR,x,y"))
                .with("terms.csv", four("Borrower,pd", "B#,0.5"))
                .with("rates.csv", "currency,rate|EUR,1");
        Command.inProcess(
                        "run",
                        folder.job(
                                "ignore: [Note, More], join: {file: terms.csv, on: Borrower, units: {pd: percent}}, currency: {column: CCY, rates: rates.csv}",
                                MODEL + ", lgd: 0.4"))
                .assertStatus(0);
        Path stored = Files.writeString(
                folder.path().resolve("job.yaml"), folder.results().get("job").toString());
        assertRight(Jobs.run(Job.read(stored)));
        Command.onSpark("run", stored, "--set", "estimator={name: monte-carlo, scenarios: 1000}")
                .assertStatus(0);
        assertThat(folder.results().at("/measures/0/value").asDouble()).isCloseTo(2, within(1e-8));
        assertThat(folder.results().get("inputs")).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            Borrower,pd|B1,0.1|B2,0.1|B3,0.1               ; line 5, column Borrower: ; has no row for 'B4'
            Borrower,pd|B1,0.1|B2,0.1|B3,0.1|B4,0.1|B1,0.1 ; terms.csv, line 6        ; Keep one row for each key
            Borrower,pd|B1,0.1|B2,7|B3,0.1|B4,0.1          ; terms.csv, line 3, column pd ; outside
            Borrower,ead|B1,1|B2,1|B3,1|B4,1               ; terms.csv, line 1        ; has the column ead too
            Name,pd|B1,0.1                                 ; job.yaml, line 1         ; unknown column of
            """)
    void aFaultInAJoinIsNamedWhereItIs(String terms, String place, String words) throws IOException {
        folder.loans(four("Borrower,ead", "B#,#00")).with("terms.csv", terms);
        assertThatThrownBy(() -> folder.run("join: {file: terms.csv, on: Borrower}", MODEL))
                .hasMessageContainingAll(place, words);
    }

    @Test
    void amountsInSeveralCurrenciesAndErrorsAsSectorsAreRefused() throws IOException {
        assertRight(folder.loans(four("ead,pd,lgd", "@#00,0.005,0.4", "€", "EUR ", "", "€"))
                .run("", MODEL));
        assertThatThrownBy(() -> folder.loans(four("ead,pd,lgd", "@#00,0.005,0.4", "€", "€", "¥", "€"))
                        .run("", MODEL))
                .hasMessageContainingAll("line 4, column ead", "EUR, JPY");
        assertThatThrownBy(() ->
                        folder.loans("ead,pd,lgd,sector|1,0.1,1,A|1,0.1,1,#N/A").run("", MODEL))
                .hasMessageContainingAll("line 3, column sector", "error");
    }

    @Test
    void theLowestGradesShareARowUnderACaption() throws IOException {
        folder.loans(four("ead,lgd,rating,duration", "#00,0.4,@,3", "CCC", "Caa1", "CCC\u2212", "CC"))
                .with("moves.csv", "From/to,B,CCC/C,D|One-year,,,|B,90,9.9,0.1|CCC/C,0,99.5,0.5")
                .with("spreads.csv", "Grade,Spread (bp)|B2,500|CCC,1100");
        assertThat(assertRight(folder.run("", MODEL + ", transitions: moves.csv, spreads: spreads.csv"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void rhoMayGoBySector() throws IOException {
        folder.loans(four("ead,pd,lgd,sector", "#00,0.005,0.4,@", "a", "a", "b", "b"));
        assertRight(folder.run("", "gaussian, rho: {A: 0.2, b: 20%}, factor-correlation: 1"));
        assertThatThrownBy(() -> folder.run("", "gaussian, rho: {a: 0.2}"))
                .hasMessageContainingAll("line 4", "no entry for the sector 'b'");
    }

    @Test
    void aMatrixIsRepairedWithinRoundingAndBeyondThatOnlyWhenAsked() throws IOException {
        folder.loans(four("ead,pd,lgd,sector", "#00,0.005,0.4,@", "A", "B", "C", "C"));
        String model = MODEL + ", factor-correlation: sectors.csv";
        assertThat(folder.with("sectors.csv", ",A,B,C|A,1,,|B,1,1,|C,0.9492,0.9493,1")
                        .run("", model)
                        .notes())
                .anyMatch(note -> note.contains("within rounding"));
        folder.with("sectors.csv", ",A,B,C|A,1,,|B,1,1,|C,0,1,1");
        assertThatThrownBy(() -> folder.run("", model)).hasMessageContaining("nearest-correlation: true");
        assertThat(folder.run("", model + ", nearest-correlation: true").notes())
                .anyMatch(note -> note.contains("nearest valid matrix") && note.contains("0.24"));
    }

    /** With PDs of one half, two obligors default together with probability 1/4 + asin(r)/2π: Sheppard's formula. */
    @ParameterizedTest
    @ValueSource(strings = {"obligor-correlation: pairs.csv", "rho: 1, factor-correlation: pairs.csv"})
    void aMatrixMayGiveTheCorrelationOfEachPairOfObligors(String settings) throws IOException {
        folder.loans("Borrower,ead,pd,lgd|A,1,50%,1|B,1,50%,1|B,1,50%,1|C,4,50%,1")
                .with("pairs.csv", ",C,A,B,D|C,1,,,|A,-0.2,1,,|B,0.1,0.8,1,|D,0,0,0,1");
        double variance =
                (1 + 4 + 16) / 4.0 + (2 * Math.asin(0.8) + 4 * Math.asin(-0.2) + 8 * Math.asin(0.1)) / Math.PI;
        Result result = Jobs.run(Job.read(folder.job("", "gaussian, " + settings))
                .measure("sd", Map.of())
                .estimator("monte-carlo", Map.of("scenarios", 400_000)));
        Jobs.assertAgree("sd", result.risk("sd"), Figure.of(Math.sqrt(variance)));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void equalPairwiseCorrelationsAreTheOneFactorModel() throws IOException {
        folder.loans(four("id,ead,pd,lgd", "L#,#00,0.005,0.4"))
                .with("pairs.csv", ",L1,L2,L3,L4|L1,1,,,|L2,0.2,1,,|L3,0.2,0.2,1,|L4,0.2,0.2,0.2,1");
        Jobs.assertAgree(
                "es", folder.run("", "gaussian, obligor-correlation: pairs.csv").risk("es 0.99"), Figure.of(SHORTFALL));
    }

    @Test
    void sectorsNamedLikeOurOwnRowsStayApart() throws IOException {
        folder.loans(four("ead,pd,lgd,sector", "#00,0.005,0.4,@", "(expected loss)", "A", "B", "A+B"));
        Result result = folder.run(
                "",
                MODEL + ", factor-correlation: 0.3",
                "decompositions: [hoeffding]",
                "estimator: {name: monte-carlo, scenarios: 20000}");
        assertThat(Jobs.value(result, "hoeffding", "es 0.99", "", "(expected loss)"))
                .isCloseTo(2, within(1e-8));
        assertThat(result.splits().get(0).rows())
                .extracting(Contribution::driver)
                .contains("\"(expected loss)\"", "\"A+B\"", "A+B");
    }

    @Test
    void theManualsExampleIsCleanAndTiesToItsRows() {
        Result result = Jobs.run(Job.read(Jobs.ROOT.resolve("examples/loan-tape/job.yaml")));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.risk("el").value())
                .isCloseTo(
                        1000
                                * (0.002 * (6500 * 0.92 * 0.4 + 1500 * 0.6)
                                        + 0.04 * 3800 * 0.45
                                        + 0.008 * (2850 * 1.17 * 0.5 + 975 * 0.35)),
                        withinPercentage(1e-6));
    }

    @Test
    void amountsThatMayBeOnTwoScalesOrConvertedTwiceAreInDoubt() throws IOException {
        folder.loans(four("ead,undrawn,pd,lgd", "#00,50,0.005,0.4"));
        assertThatThrownBy(() -> folder.run("units: {ead: thousands}", MODEL + ", ccf: 0.5"))
                .hasMessageContaining("different scales");
        assertThat(folder.run("units: {ead: thousands, undrawn: fraction}", MODEL + ", ccf: 0.5")
                        .warnings())
                .isEmpty();
        for (String amounts : List.of("Exposure (USD);#00", "Exposure;$#00")) {
            String[] form = amounts.split(";", -1);
            folder.loans(four(form[0] + ",CCY,pd,lgd", form[1] + ",@,0.005,0.4", "EUR", "JPY", "EUR", "EUR"));
            assertThatThrownBy(() -> folder.run("currency: {column: CCY, rates: {EUR: 1, JPY: 0.01}}", MODEL))
                    .hasMessageContaining("converted already");
        }
    }
}
