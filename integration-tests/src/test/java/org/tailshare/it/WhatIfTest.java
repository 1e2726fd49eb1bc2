package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.testing.Jobs.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

class WhatIfTest {
    private static final String HEADER = "id,obligor,sector,count,ead,pd";
    private static final List<String> BOOK = List.of("a,,A,80,160,0.02", "b,,B,60,180,0.01", "c,N,A,1,30,0.004");

    private static Job job(String... more) {
        return Jobs.gaussian(
                        table(Stream.of(List.of(HEADER), BOOK, List.of(more))
                                .flatMap(List::stream)
                                .toArray(String[]::new)),
                        Map.of("rho", 0.2, "factor-correlation", 0.5))
                .measure("es", Map.of("level", 0.995))
                .measure("sd", Map.of());
    }

    private static Pricer pricer() {
        return Jobs.TAILSHARE.price(job().estimator("auto", Map.of("scenarios", 131_072)), (stage, done, total) -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x,,B,1,25,0.01", "x,,A,1,1,0.0003", "x,N,A,1,20,0.004", "x,N,A,1,-30,0.004", "x,,A,9,45,0.01"})
    void aQuoteAgreesWithFullReruns(String row) {
        Function<Job, Result> exact =
                job -> Jobs.run(job.estimator("convolution", Map.of()).decomposition("euler", Map.of()));
        Result with = exact.apply(job(row));
        Result without = exact.apply(job());
        for (Pricer.Quote quote : pricer().quote(table(HEADER, row))) {
            double added = with.risk(quote.measure()).value()
                    - without.risk(quote.measure()).value();
            Jobs.assertAgree(quote.measure(), quote.incremental(), Figure.of(added));
            assertThat(quote.incremental().standardError().orElseThrow()).isLessThan(0.03 * Math.abs(added));
            if (row.contains(",N,")) { // A little more of an existing loan costs what that loan is charged.
                Jobs.assertAgree(
                        quote.measure(),
                        quote.marginal(),
                        Figure.of(Double.parseDouble(row.split(",", -1)[4])
                                / 30
                                * Jobs.value(without, "euler", quote.measure(), "c", "")));
            }
        }
    }

    @Test
    void anExistingObligorLendsItsTermsAndBadCandidatesAreListedTogether() {
        Pricer pricer = pricer();
        Pricer.Quote quote = pricer.quote(table("obligor,ead,income", "N,20,1")).get(0);
        assertThat(quote.rorac().orElseThrow().value())
                .isCloseTo((1 - 20 * 0.004) / quote.incremental().value(), within(1e-12));
        assertThatThrownBy(() -> pricer.quote(table(HEADER, "x,N,A,1,5,0.5", "y,,Z,1,5,0.01")))
                .hasMessageContainingAll("row 1, column obligor", "row 2: unknown sector or factor 'Z'");
    }

    @Test
    void aQuoteMeetsThePrecisionOrWarns() {
        Table large = table(HEADER, "x,,B,1,45,0.002");
        assertThat(Jobs.TAILSHARE
                        .price(job().estimator("auto", Map.of("precision", 0.004)))
                        .quote(large))
                .allSatisfy(quote -> {
                    assertThat(quote.incremental().scenarioError())
                            .isLessThanOrEqualTo(0.004 * quote.incremental().value());
                    assertThat(quote.warnings()).isEmpty();
                });
        assertThat(Jobs.TAILSHARE
                        .price(job().estimator("auto", Map.of("precision", 1e-4, "max-scenarios", 20_000)))
                        .quote(large)
                        .get(0)
                        .warnings())
                .singleElement()
                .asString()
                .contains("relative standard error");
    }

    @Test
    void aQuoteBesideASovereignKeepsItsResolution() {
        String sovereign = "s,,A,1,1000000.3,0.0002";
        String loan = "x,,B,1,5,0.01";
        ToDoubleFunction<Job> exact = job -> Jobs.run(job.estimator("convolution", Map.of()))
                .risk("es 0.995")
                .value();
        Jobs.assertAgree(
                "es",
                Jobs.TAILSHARE
                        .price(job(sovereign))
                        .quote(table(HEADER, loan))
                        .get(0)
                        .incremental(),
                Figure.of(exact.applyAsDouble(job(sovereign, loan)) - exact.applyAsDouble(job(sovereign))));
    }

    @Test
    void theCommandWritesEveryQuote(@TempDir Path folder) throws IOException, InterruptedException {
        Path example = Jobs.ROOT.resolve("examples/bank-book");
        assertThat(Command.inProcess(
                                "what-if",
                                example.resolve("pricing.yaml"),
                                example.resolve("candidates.csv"),
                                "--out",
                                folder)
                        .assertStatus(0)
                        .out())
                .contains("RORAC");
        assertThat(Files.readAllLines(folder.resolve("what-if.csv"))).hasSize(4);
        assertThat(Browser.pageOf(folder.resolve("what-if.html"), folder))
                .contains("data-ready=\"true\"", ">Of 3 candidates, top-up would add the most");
    }

    /** The exact chance of losing more than 59 is within 1% of 0.001, so a sample cannot tell which side VaR is on. */
    @Test
    void aLevelOnAStepOfALatticeEarnsAWarning() {
        Job job = job().measure("var", Map.of("level", 0.999));
        assertThat(Jobs.run(job).risk("var 0.999").value()).isCloseTo(60, within(1e-9));
        assertThat(Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 131_072)))
                        .warnings())
                .anyMatch(warning -> warning.contains("either 59.0000 or 60.0000"));
    }
}
