package org.tailshare.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailshare.testing.Jobs.gaussian;
import static org.tailshare.testing.Jobs.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.HardBooks;
import org.tailshare.testing.Jobs;

/** What aiming, variance reduction and the stopping rule gain, and that they bias nothing. */
class SamplingEffortTest {
    static Stream<String> books() {
        return HardBooks.BY_NAME.keySet().stream().sorted();
    }

    private static double error(Figure figure) {
        return figure.standardError().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("books")
    void importanceSamplingBeatsPlainSampling(String book) {
        Result aimed =
                Jobs.run(HardBooks.shortfall(book).estimator("importance-sampling", Map.of("scenarios", 65_536)));
        Result plain = Jobs.run(HardBooks.shortfall(book).estimator("monte-carlo", Map.of("scenarios", 65_536)));
        ToDoubleFunction<Result> variance = result -> result.splits().get(0).rows().stream()
                .mapToDouble(row -> Math.pow(error(row.figure()), 2))
                .sum();
        assertThat(error(aimed.risk("es 0.999"))).isLessThan(error(plain.risk("es 0.999")) / 2);
        assertThat(variance.applyAsDouble(aimed)).isLessThan(variance.applyAsDouble(plain) / 4);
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

    @Test
    void aPrecisionRunStopsAtItsTargetOrWarnsAtItsCap() {
        Job job = HardBooks.shortfall("two sectors").model("gaussian", Map.of("lgd", 1));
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
    void pilingTheWeightsOfVeryManyDistinctLoansChangesNoContribution() {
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
