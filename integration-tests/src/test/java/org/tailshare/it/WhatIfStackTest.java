package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailshare.testing.Jobs.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.it.EnumeratedDefaults.Obligor;
import org.tailshare.runner.Job;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Quotes under horizons, wrappers, CreditRisk+ and a stress, held against exact figures. */
class WhatIfStackTest {
    private static final double LEVEL = 0.99;
    private static final double INCOME = 12;

    private static Job measured(Job job) {
        return job.measure("es", Map.of("level", LEVEL)).measure("sd", Map.of());
    }

    private static Pricer pricer(Job job) {
        return Jobs.TAILSHARE.price(measured(job));
    }

    private static double hit(int[] states, int obligor) {
        return states[obligor] == 0 ? 1 : 0;
    }

    private static void assertExact(String what, Figure found, double exact) {
        Jobs.assertAgree(what, found, Figure.of(exact));
        assertThat(found.standardError().orElse(0)).as(what).isLessThan(0.03 * Math.abs(exact));
    }

    private static void assertQuoted(
            List<Pricer.Quote> quotes,
            EnumeratedDefaults law,
            ToDoubleFunction<int[]> book,
            ToDoubleFunction<int[]> own) {
        assertQuoted(quotes, law, share -> states -> book.applyAsDouble(states) + share * own.applyAsDouble(states), 1);
    }

    /** Takes the book's loss with any share of a candidate, which has an income. */
    private static void assertQuoted(
            List<Pricer.Quote> quotes,
            EnumeratedDefaults law,
            DoubleFunction<ToDoubleFunction<int[]>> withShare,
            double years) {
        ToDoubleFunction<int[]> without = withShare.apply(0);
        ToDoubleFunction<int[]> with = withShare.apply(1);
        double added = law.shortfall(with, LEVEL) - law.shortfall(without, LEVEL);
        assertExact("es", quotes.get(0).incremental(), added);
        assertExact("sd", quotes.get(1).incremental(), law.deviation(with) - law.deviation(without));
        assertExact(
                "marginal sd",
                quotes.get(1).marginal(),
                1e6 * (law.deviation(withShare.apply(1e-6)) - law.deviation(without)));
        Jobs.assertAgree(
                "rorac",
                quotes.get(0).rorac().orElseThrow(),
                Figure.of((INCOME - (law.mean(with) - law.mean(without)) / years) / added));
    }

    private static Obligor overFiveYears(double rho, double pd) {
        return Obligor.of(rho, pd, 1 - Math.pow(1 - pd, 5));
    }

    @Test
    void aLoanToABorrowerInTheBookHasItsOwnMaturity() {
        Pricer pricer = pricer(Jobs.gaussian(
                table(
                        "id,obligor,ead,lgd,pd,rho,maturity",
                        "a1,A,200,0.5,0.02,0.25,1",
                        "b,B,420,0.5,0.01,0.2,5",
                        "a2,A,340,0.5,0.02,0.25,5",
                        "c,C,350,0.5,0.03,0.18,"),
                Map.of("horizon", 5)));
        EnumeratedDefaults law =
                new EnumeratedDefaults(overFiveYears(0.25, 0.02), overFiveYears(0.2, 0.01), overFiveYears(0.18, 0.03));
        ToDoubleFunction<int[]> book =
                s -> 100 * hit(s, 0) + (s[0] < 2 ? 170 : 0) + (s[1] < 2 ? 210 : 0) + (s[2] < 2 ? 175 : 0);
        assertQuoted(
                pricer.quote(table("obligor,ead,lgd,maturity,income", "A,300,0.5,1,12")),
                law,
                book,
                s -> 150 * hit(s, 0));
        List<Pricer.Quote> open = pricer.quote(table("obligor,ead,lgd,income", "A,300,0.5,12"));
        // RORAC spreads its expected loss over the years for which it stays lent.
        assertQuoted(
                open,
                law,
                share -> s -> book.applyAsDouble(s) + (s[0] < 2 ? 150 * share : 0),
                (1 - Math.pow(0.98, 5)) / 0.02);
        assertThat(open.get(0).warnings()).anyMatch(warning -> warning.contains("blank maturity"));
    }

    private static final EnumeratedDefaults FOUR = new EnumeratedDefaults(
            Obligor.of(0.3, 0.03), Obligor.of(0.15, 0.05), Obligor.of(0.4, 0.02), Obligor.of(0.2, 0.06));

    @ParameterizedTest
    @CsvSource({"G, 1", "'', 0"})
    void aCandidateHasTheGuarantorThatItNamesAndNoOther(String guarantorOfA, double coverOfA) {
        Pricer pricer = pricer(Job.of(table(
                        "id,ead,lgd,pd,rho,guarantor",
                        "A,410,0.5,0.03,0.3," + guarantorOfA,
                        "B,570,0.5,0.05,0.15,",
                        "G,160,0.5,0.02,0.4,"))
                .model("guarantees", Map.of("base", "gaussian")));
        ToDoubleFunction<int[]> book =
                s -> 205 * hit(s, 0) * (1 - coverOfA + coverOfA * hit(s, 2)) + 285 * hit(s, 1) + 80 * hit(s, 2);
        // Its id is also the guarantor's, and it is still a loan to a new obligor.
        assertQuoted(
                pricer.quote(table("id,ead,lgd,pd,rho,guarantor,guaranteed,income", "G,500,0.5,0.06,0.2,G,0.7,12")),
                FOUR,
                book,
                s -> 250 * hit(s, 3) * (0.3 + 0.7 * hit(s, 2)));
        assertQuoted(
                pricer.quote(table("obligor,ead,lgd,guarantor,income", "A,200,0.5,,12")),
                FOUR,
                book,
                s -> 100 * hit(s, 0));
    }

    private static double slice(double rate) {
        return Math.max(0, Math.min(1, (rate - 0.1) / 0.25));
    }

    private static List<Pricer.Quote> besideATranche(String... candidates) {
        return pricer(Job.of(table(
                                "id,ead,lgd,pd,rho,pool,held,attach,detach",
                                "A,400,0.5,0.03,0.3,Deal,0.5,,",
                                "T,150,,,,Deal,,0.1,0.35",
                                "B,600,0.5,0.05,0.15,Deal,0,,",
                                "C,260,0.5,0.02,0.4,,,,"))
                        .model("tranches", Map.of("base", "gaussian")))
                .quote(table(candidates));
    }

    private static double pool(int[] states) {
        return 200 * hit(states, 0) + 300 * hit(states, 1);
    }

    /** That book's loss, with a share of a loan of 500 added to its pool. */
    private static ToDoubleFunction<int[]> withPooled(double share) {
        return s -> 100 * hit(s, 0)
                + 130 * hit(s, 2)
                + 150 * slice((pool(s) + share * 250 * hit(s, 3)) / (1000 + share * 500))
                + share * 250 * hit(s, 3);
    }

    @Test
    void aCandidateInAPoolChangesItsTranche() {
        assertQuoted(
                besideATranche("ead,lgd,pd,rho,pool,income", "500,0.5,0.06,0.2,Deal,12"),
                FOUR,
                WhatIfStackTest::withPooled,
                1);
    }

    @Test
    void aCandidateMayBeATranche() {
        assertQuoted(
                besideATranche("ead,lgd,pool,attach,detach,income", "80,,Deal,0.1,0.35,12"),
                FOUR,
                withPooled(0),
                s -> 80 * slice(pool(s) / 1000));
    }

    @Test
    void aLoanToAPooledBorrowerIsHeldWholeAndOutsideThePool() {
        assertQuoted(
                besideATranche("obligor,ead,lgd,income", "B,200,0.5,12"), FOUR, withPooled(0), s -> 100 * hit(s, 1));
    }

    @Test
    void aStressReachesACandidateThatLoadsOnOnlySomeFactors() {
        Pricer pricer = pricer(Jobs.gaussian(
                        table(
                                "id,sector,ead,pd,rho",
                                "A,Oil,200,0.01,0.3",
                                "B,Shops,290,0.02,0.2",
                                "C,Shops,130,0.01,0.4"),
                        Map.of("factor-correlation", 0.6))
                .stress(Map.of("Oil", -2)));
        EnumeratedDefaults law = new EnumeratedDefaults(
                Obligor.on(z -> -2, 0.3, 0.01),
                Obligor.on(z -> -1.2 + 0.8 * z, 0.2, 0.02),
                Obligor.on(z -> -1.2 + 0.8 * z, 0.4, 0.01),
                Obligor.on(z -> -1.2 + 0.8 * z, 0.25, 0.015),
                Obligor.on(z -> -2, 0.25, 0.015));
        ToDoubleFunction<int[]> book = s -> 200 * hit(s, 0) + 290 * hit(s, 1) + 130 * hit(s, 2);
        String header = "sector,ead,pd,rho,income";
        assertQuoted(pricer.quote(table(header, "Shops,170,0.015,0.25,12")), law, book, s -> 170 * hit(s, 3));
        List<Pricer.Quote> fixed = pricer.quote(table(header, "oil,170,0.015,0.25,12"));
        ToDoubleFunction<int[]> with = s -> book.applyAsDouble(s) + 170 * hit(s, 4);
        assertExact("es", fixed.get(0).incremental(), law.shortfall(with, LEVEL) - law.shortfall(book, LEVEL));
        assertQuoted(pricer.quote(table("obligor,ead,income", "C,60,12")), law, book, s -> 60 * hit(s, 2));
        assertThatThrownBy(() -> pricer.quote(table(header, "Ships,170,0.015,0.25,12")))
                .hasMessageContaining("row 1: unknown sector or factor 'Ships'");
    }

    @Test
    void aColumnThatOnlyTheCandidatesHaveLeavesTheBooksRowsAlone() {
        Pricer pricer = pricer(Jobs.gaussian(
                table("obligor,ead,pd,rho", "A,410,0.03,0.3", "B,570,0.05,0.15", "C,160,0.02,0.4"),
                Map.of("lgd", 0.5)));
        ToDoubleFunction<int[]> book = s -> 205 * hit(s, 0) + 285 * hit(s, 1) + 80 * hit(s, 2);
        assertQuoted(
                pricer.quote(table("obligor,ead,lgd,count,income", "A,200,0.9,1,12")),
                FOUR,
                book,
                s -> 180 * hit(s, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,,Trade,20,0.017,1  | false
            x,N,Farms,30,0.021,1 | false
            x,,Trade,60,0.02,6   | false
            x,,Trade,20,0.017,1  | true
            x,N,Farms,30,0.021,1 | true
            """)
    void creditRiskPlusAgreesWithTwoExactRuns(String row, boolean stressed) {
        String header = "id,obligor,sector,ead,pd,count";
        List<String> book = List.of(header, "a,,Trade,100,0.055,10", "b,N,Farms,80,0.021,1", "c,,Trade,50,0.018,1");
        Function<Table, Job> job = loans -> {
            Job plain =
                    Job.of(loans).model("creditriskplus", Map.of("sector-variance", 0.8, "loss-unit", 10, "lgd", 1));
            return stressed ? plain.stress(Map.of("Farms", -2)) : plain;
        };
        Function<Stream<String>, Result> exact = rows ->
                Jobs.run(measured(job.apply(table(rows.toArray(String[]::new)))).estimator("exact", Map.of()));
        Result without = exact.apply(book.stream());
        Result with = exact.apply(Stream.concat(book.stream(), Stream.of(row)));
        for (Pricer.Quote quote :
                pricer(job.apply(table(book.toArray(String[]::new)))).quote(table(header, row))) {
            assertExact(
                    quote.measure(),
                    quote.incremental(),
                    with.risk(quote.measure()).value()
                            - without.risk(quote.measure()).value());
        }
    }

    @Test
    void aScenarioFileIsRefusedBeforeAnyComputing() {
        Job job = Job.of(table("id", "a", "b")).model("scenario-file", Map.of("losses", table("a,b", "1,2", "0,5")));
        assertThatThrownBy(() -> pricer(job)).hasMessageContaining("scenario-file takes no terms from a loan's row");
    }

    @Test
    void theCommandComputesNoDecompositionAndAHostStillGetsThem(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("loans.csv"), List.of("sector,ead,lgd,pd,rho", "A,100,1,0.05,0.2", "B,70,1,0.03,0.2"));
        Path job = Files.write(
                folder.resolve("job.yaml"),
                List.of(
                        "portfolio: loans.csv",
                        "model: {name: gaussian, factor-correlation: 0}",
                        "measures: [sd]",
                        "decompositions: [{name: euler, by: sector}]"));
        Command.inProcess("what-if", job, folder.resolve("loans.csv"), "--out", folder)
                .assertStatus(0);
        assertThat(Files.readString(folder.resolve("what-if.html"))).doesNotContain("euler by sector");
        assertThat(pricer(Jobs.gaussian(Jobs.smallBook(), Map.of()).decomposition("euler", Map.of()))
                        .base()
                        .splits())
                .hasSize(1);
    }
}
