package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.it.Jobs.gaussian;
import static org.tailshare.it.Jobs.table;

import com.example.frailty.SectorFrailtyModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/** The fast estimators against exact answers, on books chosen to be awkward. */
class TailEstimatorsTest {
    static final Map<String, Table> BOOKS = Map.of(
            "hedged",
                    table(
                            "id,count,ead,pd,beta.A,beta.B",
                            "long,200,400,0.01,0.5,0",
                            "other,100,100,0.02,0.2,0.4",
                            "hedge,10,-250,0.012,0.55,0",
                            "short,1,-30,0.05,0,0.3"),
            "two ways to lose", table("id,count,ead,pd,beta.A", "down,300,300,0.01,0.5", "up,150,300,0.01,-0.5"),
            "two sectors", table("id,count,ead,pd,beta.A,beta.B", "a,100,100,0.005,0.6,0", "b,100,100,0.005,0,0.6"),
            "dominant name",
                    table(
                            "id,count,ead,pd,beta.A",
                            "giant,1,1000,0.0006,0.3",
                            "big,1,40,0.01,0.4",
                            "pool,500,500,0.01,0.4"),
            "no correlation", table("id,count,ead,pd,beta.A", "pool,400,400,0.02,0", "few,5,50,0.01,0"));

    static Stream<String> books() {
        return BOOKS.keySet().stream().sorted();
    }

    private static Job shortfall(String book) {
        return gaussian(BOOKS.get(book), Map.of())
                .measure("es", Map.of("level", 0.999))
                .decomposition("euler", Map.of());
    }

    private static double error(Figure figure) {
        return figure.standardError().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("books")
    void importanceSamplingIsUnbiasedForEveryKindOfFigure(String book) {
        Job job = shortfall(book)
                .measure("el", Map.of())
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.99))
                .measure("spectral", Map.of())
                .decomposition("hoeffding", Map.of());
        Result sampled = Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 65_536)));
        Jobs.assertAddsUp(sampled);
        Jobs.assertAgree(sampled, Jobs.run(job.estimator("convolution", Map.of())));
        assertThat(sampled.diagnostics()).containsKey("effective sample size");
    }

    @ParameterizedTest
    @MethodSource("books")
    void importanceSamplingBeatsPlainSampling(String book) {
        Result aimed = Jobs.run(shortfall(book).estimator("importance-sampling", Map.of("scenarios", 65_536)));
        Result plain = Jobs.run(shortfall(book).estimator("monte-carlo", Map.of("scenarios", 65_536)));
        ToDoubleFunction<Result> variance = result -> result.splits().get(0).rows().stream()
                .mapToDouble(row -> Math.pow(error(row.figure()), 2))
                .sum();
        assertThat(error(aimed.risk("es 0.999"))).isLessThan(error(plain.risk("es 0.999")) / 2);
        assertThat(variance.applyAsDouble(aimed)).isLessThan(variance.applyAsDouble(plain) / 4);
    }

    @ParameterizedTest
    @MethodSource("books")
    void theSaddlepointIsCloseOnConcentratedBooks(String book) {
        Job job = shortfall(book).measure("el", Map.of()).decomposition("hoeffding", Map.of());
        Result exact = Jobs.run(job.estimator("convolution", Map.of()));
        Result saddle = Jobs.run(job.estimator("saddlepoint", Map.of()));
        Jobs.assertAddsUp(saddle);
        for (Result.Split split : exact.splits()) {
            for (Contribution row : split.rows()) {
                Result.Risk risk = exact.risks().get(row.measure());
                assertThat(Jobs.value(saddle, split.label(), risk.label(), row.part(), row.driver()))
                        .isCloseTo(
                                row.figure().value(),
                                within(0.01 * risk.figure().value()));
            }
        }
    }

    @Test
    void varianceReductionKeepsTheAnswerAndLowersTheError() {
        Job job = gaussian(
                        table("count,ead,pd,beta.A,beta.B", "2000,2000,0.02,0.4,0.1", "500,1000,0.01,0.2,0.3"),
                        Map.of())
                .measure("es", Map.of("level", 0.01)) // nearly the mean, which is itself exact
                .measure("es", Map.of("level", 0.95))
                .decomposition("euler", Map.of());
        Result plain = Jobs.run(job.estimator("monte-carlo", Map.of("scenarios", 131_072)));
        Result reference = Jobs.run(
                job.estimator("importance-sampling", Map.of("scenarios", 131_072, "seed", 2, "control-variate", true)));
        for (Map<String, ?> option : List.of(
                Map.of("sampling", "sobol"), Map.of("control-variate", true), Map.of("sampling", "antithetic"))) {
            Map<String, Object> settings = new HashMap<>(option);
            settings.put("scenarios", 131_072);
            Result reduced = Jobs.run(job.estimator("monte-carlo", settings));
            Jobs.assertAgree(reduced, reference);
            assertThat(error(reduced.risk("es 0.01")))
                    .as(option.toString())
                    .isLessThan(error(plain.risk("es 0.01")) * (option.containsValue("antithetic") ? 1 : 0.4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"convolution", "saddlepoint", "conditional-normal"})
    void beyondThreeFactorsConditionalMethodsSampleAndSayHowWell(String estimator) {
        // Two of the four factors are unused, so the answer is known from quadrature on the other two.
        Function<Table, Job> job = book -> gaussian(book, Map.of())
                .estimator(estimator, Map.of())
                .measure("es", Map.of("level", 0.99))
                .measure("sd", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
        Result byQuadrature =
                Jobs.run(job.apply(table("count,ead,pd,beta.A,beta.B", "150,150,0.05,0.3,0.1", "120,240,0.03,0,0.3")));
        Result sampled = Jobs.run(job.apply(table(
                "count,ead,pd,beta.A,beta.B,beta.C,beta.D", "150,150,0.05,0.3,0.1,0,0", "120,240,0.03,0,0.3,0,0")));
        assertThat(byQuadrature.risk("sd").standardError()).isEmpty();
        assertThat(sampled.risk("sd").standardError()).isPresent();
        Jobs.assertAddsUp(sampled);
        Jobs.assertAgree(sampled, byQuadrature);
    }

    @Test
    void enumerationAgreesWithTheLatticeAndRoundingKeepsExpectedLoss() {
        Job job = gaussian(Jobs.smallBook(), Map.of())
                .measure("el", Map.of())
                .measure("var", Map.of("level", 0.99))
                .measure("es", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
        Result enumerated = Jobs.run(job.estimator("convolution", Map.of()));
        Jobs.assertAgree(Jobs.run(job.estimator("convolution", Map.of("loss-unit", 5))), enumerated);
        Result rounded = Jobs.run(job.estimator("convolution", Map.of("loss-unit", 7)));
        Jobs.assertAddsUp(rounded);
        assertThat(rounded.risk("el").value()).isCloseTo(enumerated.risk("el").value(), within(1e-9));
        assertThat(rounded.notes()).anyMatch(note -> note.contains("approximation"));
    }

    @Test
    void autoSaysWhichMethodItUsesAndWhy() {
        Function<Job, String> choice = job -> String.join(
                " ", Jobs.run(job.measure("es", Map.of("level", 0.99))).notes());
        Table irregular = table("ead,pd", 300, i -> Math.sqrt(i + 2) + ",0.01");
        assertThat(choice.apply(gaussian(table("ead,pd", 12, i -> Math.sqrt(i + 2) + ",0.01"), Map.of("rho", 0.2))))
                .contains("auto uses convolution");
        assertThat(choice.apply(gaussian(table("ead,pd", 300, i -> 1 + i % 3 + ",0.01"), Map.of("rho", 0.2))))
                .contains("auto uses convolution");
        assertThat(choice.apply(gaussian(irregular, Map.of("rho", 0.2)))).contains("auto uses importance-sampling");
        assertThat(choice.apply(Job.of(irregular).model("creditriskplus", Map.of("sector-variance", 1))))
                .contains("auto uses exact");
    }

    @Test
    void aPrecisionRunStopsAtItsTargetOrWarnsAtItsCap() {
        Job job = shortfall("two sectors").model("gaussian", Map.of("lgd", 1));
        Result reached = Jobs.run(job.estimator("importance-sampling", Map.of("precision", 0.004)));
        assertThat(reached.splits().get(0).rows().stream()
                        .mapToDouble(row ->
                                Math.pow(error(row.figure()) / row.figure().value(), 2))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(0.004 * 0.004);
        assertThat(reached.warnings()).isEmpty();
        Result capped =
                Jobs.run(job.estimator("importance-sampling", Map.of("precision", 1e-4, "max-scenarios", 10_000)));
        assertThat(capped.diagnostics()).containsEntry("scenarios", 10_000.0);
        assertThat(capped.warnings()).anyMatch(warning -> warning.contains("max-scenarios"));
    }

    @Test
    void anOutsideModelGetsTheSameMethods() {
        Tailshare tailshare =
                Tailshare.builder().plugin(new SectorFrailtyModel()).build();
        Job job = Job.of(table(
                        "sector,ead,pd",
                        400,
                        i -> "S" + i % 2 + "," + (1 + i % 5) + "," + (i % 3 == 0 ? 0.0005 : 0.02)))
                .model("sector-frailty", Map.of())
                .measure("es", Map.of())
                .decomposition("euler", Map.of("by", "pd"))
                .decomposition("hoeffding", Map.of());
        Result aimed = tailshare.run(job.estimator("importance-sampling", Map.of("scenarios", 32_768)));
        Jobs.assertAgree(aimed, tailshare.run(job.estimator("convolution", Map.of())));
        Figure safeLoans = Jobs.row(aimed, "euler by pd", "es 0.999", "5.0E-4", "");
        assertThat(error(safeLoans)).isLessThan(0.01 * safeLoans.value());
    }

    @Test
    void interpolatingAmongVeryManyDistinctLoansChangesNoContribution() {
        // For so granular a book, the granularity adjustment is exact to far better than the sampling error.
        Table book = table(
                "ead,pd,rho",
                60_000,
                i -> "1," + 0.002 * (1 + 3 * (i * 0.6180339887 % 1)) + "," + (0.15 + 0.1 * i / 60_000));
        Job job = gaussian(book, Map.of())
                .measure("es", Map.of())
                .measure("el", Map.of())
                .decomposition("euler", Map.of());
        List<Contribution> sampled = Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 32_768)))
                .splits()
                .get(0)
                .rows();
        List<Contribution> analytic = Jobs.run(job.estimator("granularity-adjustment", Map.of()))
                .splits()
                .get(0)
                .rows();
        for (int row = 0; row < sampled.size(); row += 601) {
            Jobs.assertAgree(
                    "row " + row, sampled.get(row).figure(), analytic.get(row).figure());
        }
    }
}
