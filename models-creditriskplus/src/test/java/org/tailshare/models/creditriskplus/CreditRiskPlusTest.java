package org.tailshare.models.creditriskplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tailshare.testing.Jobs.table;
import static org.tailshare.testing.Jobs.value;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Distribution;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.estimators.common.SilentDiagnostics;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

class CreditRiskPlusTest {
    private static final Table MIXED = table(
            "id,obligor,ead,pd,count,weight.X,weight.Y",
            "a,N,30,0.05,1,0.6,0.2",
            "b,N,20,0.05,1,0.6,0.2",
            "c,,70,0.08,1,0,1",
            "d,,3000,0.04,300,0.5,0",
            "e,,0,0.1,1,1,0");

    private static Job job(Table portfolio, Map<String, ?> settings) {
        return Jobs.of("creditriskplus", portfolio, settings).estimator("exact", Map.of());
    }

    /** The CreditRisk+ technical document (1997) interpolates the distribution function linearly between points. */
    @ParameterizedTest
    @CsvSource({
        "one-sector,0.99,55311503",
        "one-sector,0.999,77133478",
        "three-sectors,0.99,49931502",
        "three-sectors,0.999,68017542"
    })
    void reproducesThePublishedPercentiles(String example, double level, double published) {
        Distribution loss = Jobs.run(Job.read(Jobs.REFERENCE.resolve(example + "/job.yaml")))
                .distribution();
        int atom = loss.quantileAtom(level);
        double overshoot = (1 - level - loss.probabilityAbove(atom)) / loss.probability(atom);
        assertThat(loss.loss(atom) - overshoot * (loss.loss(atom) - loss.loss(atom - 1)))
                .isCloseTo(published, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void equalLoansArePoissonOrNegativeBinomialEvenWithThousandsOfDefaults(double variance) {
        Result result = Jobs.run(job(table("ead,pd,count", "1000000,0.02,1000000"), Map.of("sector-variance", variance))
                .measure("el", Map.of()));
        IntToDoubleFunction law = variance == 0
                ? new PoissonDistribution(20_000)::probability
                : new PascalDistribution(4, 4.0 / 20_004)::probability;
        Distribution loss = result.distribution();
        for (int atom = 0; atom < loss.size(); atom += 97) {
            assertThat(loss.probability(atom)).isCloseTo(law.applyAsDouble((int) loss.loss(atom)), within(1e-15));
        }
        assertThat(result.risk("el").value()).isCloseTo(20_000, within(1e-7));
        assertThat(result.diagnostics().get("probability lost in rounding noise"))
                .isLessThan(1e-12);
    }

    @Test
    void simulationAgreesWithEveryExactFigure() {
        Job job = job(MIXED, Map.of("sector-variance", Map.of("x", 0.8, "Y", 2)))
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.99))
                .measure("spectral", Map.of("aversion", 20))
                .measure("haezendonck", Map.of("level", 0.9))
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of("by", "obligor"))
                .decomposition("linear-factors", Map.of());
        Result exact = Jobs.run(job);
        Jobs.assertAddsUp(exact);
        Jobs.assertAgree(Jobs.run(job.estimator("monte-carlo", Map.of("scenarios", 300_000))), exact);
    }

    @Test
    void uncentredTermsAreTheCentredOnesPlusTheirExpectedLoss() {
        Result result = Jobs.run(job(MIXED, Map.of("sector-variance", 1))
                .measure("es", Map.of())
                .decomposition("hoeffding", Map.of())
                .decomposition("linear-factors", Map.of()));
        assertThat(value(result, "linear-factors", "es 0.999", "", "Y")
                        - value(result, "hoeffding", "es 0.999", "", "Y"))
                .isCloseTo(0.2 * 2.5 + 5.6, within(1e-8));
        assertThat(value(result, "linear-factors", "es 0.999", "", "(no factor)"))
                .isCloseTo(0.2 * 2.5 + 0.5 * 120, within(1e-8));
        assertThat(result.contribution("hoeffding", "es 0.999", "", "X+Y")).isEmpty();
    }

    @Test
    void saddlepointContributionsFollowTheTiltedMeans() {
        Job job = job(table("ead,pd,count", "2000,0.02,2000", "1500,0.03,300"), Map.of("sector-variance", 0.3))
                .measure("var", Map.of())
                .measure("es", Map.of())
                .measure("ec", Map.of())
                .decomposition("euler", Map.of());
        Result exact = Jobs.run(job);
        Result saddle = Jobs.run(job.estimator("saddlepoint", Map.of()));
        Jobs.assertAddsUp(saddle);
        for (Result.Risk risk : exact.risks()) {
            assertThat(saddle.risk(risk.label()).value())
                    .isCloseTo(risk.figure().value(), withinPercentage(0.5));
        }
        // Eq. 3.12 with sizes 1 and 5: the ratio of the two gives the saddlepoint, and that must give the first.
        double small = value(saddle, "euler", "var 0.999", "1", "");
        double s = Math.log(value(saddle, "euler", "var 0.999", "2", "") / 45 / (small / 40)) / 4;
        assertThat(small)
                .isCloseTo(
                        40 * Math.exp(s) / (1 - 0.3 * (40 * Math.expm1(s) + 9 * Math.expm1(5 * s))),
                        withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"nearest,250,300", "nearest,249,200", "nearest,10,100", "up,201,300", "up,200,200"})
    void roundingKeepsExpectedLossAndReportsItsError(String rounding, double exposure, double rounded) {
        Result result = Jobs.run(job(
                        table("ead,pd", exposure + ",0.1"),
                        Map.of("sector-variance", 0, "loss-unit", 100, "rounding", rounding))
                .measure("el", Map.of()));
        assertThat(result.distribution().loss(1)).isEqualTo(rounded);
        assertThat(result.risk("el").value()).isCloseTo(0.1 * exposure, within(1e-9));
        assertThat(result.diagnostics().get("relative error in standard deviation from rounding"))
                .isCloseTo(Math.sqrt(rounded / exposure) - 1, within(1e-12));
    }

    @Test
    void aChosenUnitHardlyChangesTheDeviation() {
        Result result = Jobs.run(job(
                        table("ead,pd", 200, i -> Math.exp(10 + Math.sin(i) * 3) + ",0.02"),
                        Map.of("sector-variance", 0))
                .measure("sd", Map.of()));
        double exact = Math.sqrt(IntStream.range(0, 200)
                .mapToDouble(i -> 0.02 * Math.exp(20 + Math.sin(i) * 6))
                .sum());
        assertThat(result.risk("sd").value()).isCloseTo(exact, withinPercentage(1e-3));
        assertThat(result.notes()).anyMatch(note -> note.contains("(chosen)"));
    }

    @Test
    void warnsOfContributionsThatAreZeroOrAboveTheExposureAndAWindowSmoothsThem() {
        Job job = job(table("id,ead,pd", "often,10,0.9", "odd,7,0.001"), Map.of("sector-variance", 0))
                .decomposition("euler", Map.of());
        Result plain = Jobs.run(job.measure("var", Map.of("level", 0.99)));
        assertThat(value(plain, "euler", "var 0.99", "odd", "")).isZero();
        assertThat(plain.warnings())
                .anyMatch(warning -> warning.contains("zero for odd"))
                .anyMatch(warning -> warning.contains("exceeds the exposure for often"));
        Result smooth = Jobs.run(job.measure("var", Map.of("level", 0.99, "method", "window", "width", 5)));
        assertThat(value(smooth, "euler", "var 0.99", "odd", "")).isPositive();
        assertThat(smooth.risk("var 0.99").value())
                .isCloseTo(plain.risk("var 0.99").value(), within(1e-9));
    }

    @Test
    void refusesHedgesHeavyWeightsAndAHugeLattice() {
        BiConsumer<Job, String> refused =
                (job, message) -> assertThatThrownBy(() -> Jobs.run(job.measure("sd", Map.of())))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message);
        refused.accept(job(table("ead,pd", "-1,0.1"), Map.of("sector-variance", 1)), "row 1, column ead");
        refused.accept(
                job(table("ead,pd,weight.A,weight.B", "1,0.1,0.75,0.5"), Map.of("sector-variance", 1)),
                "add up to 1.25");
        refused.accept(
                job(table("ead,pd,weight.A,weight.B", "1,0.1,0.5,0.5"), Map.of("sector-variance", Map.of("A", 1))),
                "B has no variance");
        refused.accept(
                job(table("ead,pd", "1e12,0.1"), Map.of("sector-variance", 1, "loss-unit", 1)), "or more would fit");
    }

    /** A host that binds the model itself has no runner to check the cells first. */
    @Test
    void theModelChecksItsOwnColumns() {
        CreditRiskPlusModel model = new CreditRiskPlusModel();
        Settings settings = Settings.of(model.parameters(), Map.of("sector-variance", 1));
        assertThatThrownBy(() -> model.bind(
                        table("id,ead,pd,count", "a,10,0.1,1", "b,10,0.1,-2"), settings, SilentDiagnostics.INSTANCE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2, column count");
    }
}
