package org.tailshare.models.creditriskplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tailshare.testing.Jobs.table;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Table;
import org.tailshare.numerics.Normal;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** CreditRisk+ beside names that dwarf the rest. */
class LargeNamesTest {
    private static final Table SOVEREIGN = table(
            "id,ead,pd,count,sector,income", "a,2000,0.01,1000,A,40", "b,3000,0.02,1000,B,90", "sov,5000,3e-5,1,B,1");

    @Test
    void creditRiskPlusIsExactUnderAStressAndItsSamplerAgrees() {
        Job job = Job.of(SOVEREIGN)
                .model("creditriskplus", Map.of("sector-variance", 0.5, "lgd", 1))
                .stress(Map.of("A", -2))
                .measure("es", Map.of())
                .measure("el", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
        Result exact = Jobs.run(job);
        assertThat(exact.notes()).anyMatch(note -> note.contains("auto uses exact"));
        assertThat(Jobs.value(exact, "euler", "el", "a", ""))
                .isCloseTo(
                        20 * new GammaDistribution(null, 2, 0.5).inverseCumulativeProbability(Normal.cdf(2)),
                        withinPercentage(1e-5));
        Jobs.assertAgree(Jobs.run(job.estimator("importance-sampling", Map.of())), exact);
    }

    @Test
    void giantsOfOddSizesCostCreditRiskPlusNoResolutionAndSmallLoansStandAloneOnTheirOwnUnit() {
        String[] rows = {
            "id,ead,pd,count",
            "cards,5000370,0.02,5000",
            "sme,10000110,0.01,1000",
            "tiny,13.7,0.02,1",
            "sov,5000000017,1e-7,1",
            "state,3100000003,1e-7,1"
        };
        Function<Integer, Result> run = kept -> Jobs.run(Job.of(table(Arrays.copyOf(rows, kept)))
                .model("creditriskplus", Map.of("sector-variance", 0.5, "lgd", 1))
                .measure("var", Map.of("level", 0.99))
                .decomposition("stand-alone", Map.of()));
        Result all = run.apply(6);
        assertThat(all.risk("var 0.99").value())
                .isCloseTo(run.apply(4).risk("var 0.99").value(), withinPercentage(0.5));
        assertThat(Jobs.value(all, "stand-alone", "var 0.99", "tiny", "")).isCloseTo(13.7, within(1e-9));
        assertThat(all.warnings()).isEmpty();
    }

    /** With one sector of variance v, the variance is Σ pd·ead² + v·(Σ pd·ead)². */
    @Test
    void giantsWithNoCommonUnitGetASecondOneThatKeepsTheDeviation() {
        Result result = Jobs.run(Job.of(table(
                        "id,ead,pd,count",
                        "cards,5000370,0.02,5000",
                        "sov,5000000017,1e-4,1",
                        "state,3141592653,2e-4,1"))
                .model("creditriskplus", Map.of("sector-variance", 0.5, "lgd", 1))
                .measure("sd", Map.of()));
        double mean = 0.02 * 5000370 + 1e-4 * 5000000017.0 + 2e-4 * 3141592653.0;
        double own =
                0.02 * 5000370.0 * 5000370 / 5000 + 1e-4 * Math.pow(5000000017.0, 2) + 2e-4 * Math.pow(3141592653.0, 2);
        assertThat(result.risk("sd").value()).isCloseTo(Math.sqrt(own + 0.5 * mean * mean), withinPercentage(0.1));
        assertThat(result.notes()).anyMatch(note -> note.contains("up to one of"));
        assertThat(result.warnings()).isEmpty();
    }
}
