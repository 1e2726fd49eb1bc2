package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.testing.Jobs.value;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Contribution;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

class MonteCarloTest {
    private static final Job SMALL = Jobs.gaussian(Jobs.smallBook(), Map.of("factor-correlation", 0.4))
            .estimator("monte-carlo", Map.of("scenarios", 50_001));

    @Test
    void everyMeasureAddsUpAndEveryFigureHasAnError() {
        Job job = SMALL.measure("el", Map.of()).measure("sd", Map.of()).measure("spectral", Map.of());
        for (String name : List.of("es", "tce", "haezendonck")) {
            job = job.measure(name, Map.of("level", List.of(0.9, 0.99)));
        }
        for (String method : List.of("quantile", "harrell-davis", "uecv", "kernel", "window")) {
            job = job.measure("var", Map.of("level", 0.99, "method", method, "label", method));
        }
        for (String allocate : List.of("var", "es", "sd")) {
            job = job.measure("ec", Map.of("level", 0.99, "allocate", allocate, "label", "ec by " + allocate));
        }
        Result result = Jobs.run(job.decomposition("euler", Map.of())
                .decomposition("euler", Map.of("by", List.of("region", "desk")))
                .decomposition("hoeffding", Map.of())
                .decomposition("hoeffding", Map.of("by", "desk")));
        Jobs.assertAddsUp(result);
        assertThat(result.risks())
                .hasSize(17)
                .allMatch(risk -> risk.figure().standardError().isPresent());
        assertThat(result.splits().stream().flatMap(split -> split.rows().stream()))
                .allMatch(row -> row.figure().standardError().isPresent());
    }

    @Test
    void aHierarchyHasEveryLevel() {
        Result result = Jobs.run(SMALL.measure("sd", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("euler", Map.of("by", List.of("region", "desk"))));
        assertThat(result.splits().get(1).rows())
                .map(Contribution::part)
                .startsWith("North", "North / Corporate", "North / Markets", "North / Property", "South");
        assertThat(value(result, "euler by region / desk", "sd", "North / Markets", ""))
                .isCloseTo(
                        value(result, "euler", "sd", "P2", "") + value(result, "euler", "sd", "P5", ""), within(1e-9));
    }

    @Test
    void aGlobalFactorAndFiftySectorsCostAHundredTerms() {
        Result result = Jobs.run(Jobs.gaussian(
                        Jobs.table("sector,ead,pd", 200, i -> "S" + i % 50 + ",1,0.02"),
                        Map.of("rho", 0.3, "global-rho", 0.1))
                .estimator("monte-carlo", Map.of("scenarios", 20_000))
                .measure("es", Map.of("level", 0.95))
                .decomposition("hoeffding", Map.of()));
        assertThat(result.splits().get(0).rows()).hasSize(1 + 51 + 50 + 1);
        Jobs.assertAddsUp(result);
    }

    @Test
    void aSingleOrderStatisticIsNotCalledPrecise() {
        Result result = Jobs.run(Jobs.gaussian(
                        Jobs.table("ead,pd,beta.A,beta.B", "1,0.01,0.5,0", "1,0.01,0,0.5"), Map.of("granular", true))
                .estimator("monte-carlo", Map.of("scenarios", 100_000))
                .measure("var", Map.of("level", 0.99, "method", "uecv"))
                .decomposition("euler", Map.of()));
        // Either pool may be the one that loses in that scenario, so by symmetry the error is of the size of half of
        // VaR.
        assertThat(Jobs.row(result, "euler", "var 0.99", "1", "")
                        .standardError()
                        .orElseThrow())
                .isGreaterThan(0.25 * result.risk("var 0.99").value());
    }

    @Test
    void tooFewScenariosInTheTailGiveNoFigures() {
        assertThatThrownBy(() -> Jobs.run(SMALL.measure("es", Map.of("level", 0.9999))))
                .hasMessageContaining("unreliable");
    }
}
