package org.tailshare.estimators.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Distribution;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.Weighting;

class MeasuresTest {
    /** Two independent loans of 100 with a PD of 2%. */
    private static final Distribution TWO_LOANS =
            Distribution.exact(new double[] {0, 100, 200}, new double[] {0.9604, 0.0392, 0.0004});

    private static final Distribution ONE_TO_TEN =
            uniform(IntStream.rangeClosed(1, 10).asDoubleStream().toArray());

    private static Distribution uniform(double[] losses) {
        return Distribution.sampled(
                losses,
                DoubleStream.generate(() -> 1.0 / losses.length)
                        .limit(losses.length)
                        .toArray(),
                level -> losses.length);
    }

    private static double[] weights(RiskMeasure measure, Distribution loss, Map<String, ?> settings) {
        return measure.configure(Settings.of(measure.parameters(), settings)).weights(loss);
    }

    private static void assertRisk(RiskMeasure measure, Distribution loss, Map<String, ?> settings, double expected) {
        assertThat(loss.risk(weights(measure, loss, settings)))
                .isCloseTo(expected, within(1e-9 * Math.max(1, expected)));
    }

    @Test
    void theTailStartsInsideAnAtom() {
        assertRisk(new ValueAtRisk(), TWO_LOANS, Map.of("level", 0.95), 0);
        assertRisk(new ExpectedShortfall(), TWO_LOANS, Map.of("level", 0.95), 80);
        assertRisk(new TailConditionalExpectation(), TWO_LOANS, Map.of("level", 0.95), 4);
        assertRisk(new TailConditionalExpectation(), TWO_LOANS, Map.of("level", 0.97), 4 / 0.0396);
        assertRisk(new ExpectedLoss(), TWO_LOANS, Map.of(), 4);
        assertRisk(new StandardDeviation(), TWO_LOANS, Map.of(), 100 * Math.sqrt(2 * 0.02 * 0.98));
    }

    @Test
    void theLevelFallsExactlyOnAStep() {
        assertRisk(new ValueAtRisk(), ONE_TO_TEN, Map.of("level", 0.7, "method", "quantile"), 7);
        assertRisk(new ValueAtRisk(), ONE_TO_TEN, Map.of("level", 0.7, "method", "uecv"), 8);
        assertRisk(new ValueAtRisk(), ONE_TO_TEN, Map.of("level", 0.75, "method", "uecv"), 8);
        assertRisk(new ExpectedShortfall(), ONE_TO_TEN, Map.of("level", 0.7), 9);
        assertRisk(new TailConditionalExpectation(), ONE_TO_TEN, Map.of("level", 0.7), 8.5);
    }

    @Test
    void harrellDavisWeighsOrderStatisticsAndTiesShareTheirWeight() {
        double[] sample = {1, 2, 2, 2, 5, 8, 8, 13};
        BetaDistribution beta = new BetaDistribution(null, 9 * 0.7, 9 * 0.3);
        double expected = IntStream.range(0, 8)
                .mapToDouble(k -> sample[k] * beta.probability(k / 8.0, (k + 1) / 8.0))
                .sum();
        Distribution tied = Distribution.sampled(
                new double[] {1, 2, 5, 8, 13}, new double[] {0.125, 0.375, 0.125, 0.25, 0.125}, level -> 8);
        assertRisk(new ValueAtRisk(), tied, Map.of("level", 0.7, "method", "harrell-davis"), expected);
    }

    @Test
    void theDefaultIsThePlainQuantileAndItsWeightsGiveAnyLinearPartExactly() {
        Distribution gapped = uniform(new double[] {1, 2, 3, 4.5, 5, 5.25, 6.5, 800, 900, 1000})
                .withBandwidth(level -> 2);
        double[] weights = weights(new ValueAtRisk(), gapped, Map.of("level", 0.45));
        assertThat(gapped.risk(weights)).isCloseTo(5, within(1e-12));
        assertThat(Arrays.stream(weights).filter(weight -> weight > 0)).hasSize(5);
        assertThat(IntStream.range(0, 10)
                        .mapToDouble(atom -> 0.1 * weights[atom] * (7 - 3 * gapped.loss(atom)))
                        .sum())
                .isCloseTo(7 - 3 * 5, within(1e-12));
        assertRisk(new ValueAtRisk(), gapped, Map.of("level", 0.7), 6.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quantile", "harrell-davis", "uecv", "kernel", "window"})
    void everyMethodFindsTheQuantileOfAWeightedSample(String method) {
        double[] losses =
                IntStream.range(0, 30_000).mapToDouble(i -> (i + 0.5) / 1000).toArray();
        double[] exponential = Arrays.stream(losses)
                .map(loss -> Math.exp(-loss) * 2 * Math.sinh(0.0005))
                .toArray();
        Distribution loss = Distribution.sampled(losses, exponential, level -> 1e6);
        assertThat(loss.risk(weights(new ValueAtRisk(), loss, Map.of("level", 0.99, "method", method))))
                .isCloseTo(Math.log(100), within(0.001));
    }

    @Test
    void aWindowSpreadsTheWeightAndKeepsTheValue() {
        double[] weights =
                weights(new ValueAtRisk(), ONE_TO_TEN, Map.of("level", 0.95, "method", "window", "width", 1));
        assertThat(weights)
                .containsExactly(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 100 / 19.0, 100 / 19.0}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"var", "es", "sd"})
    void capitalIsTheSameHoweverItIsAllocated(String allocate) {
        assertRisk(new EconomicCapital(), TWO_LOANS, Map.of("level", 0.99, "allocate", allocate), 96);
        assertRisk(new EconomicCapital(), TWO_LOANS, Map.of("level", 0.99, "of", "es", "allocate", allocate), 100);
    }

    /** At 99%, VaR is 100 and ES is 104. The mean is 4, and the variance 392. */
    @Test
    void capitalOfShortfallIsAllocatedByShortfallUnlessTheJobSaysOtherwise() {
        EconomicCapital capital = new EconomicCapital();
        Settings settings = Settings.of(capital.parameters(), Map.of("level", 0.99, "of", "es"));
        for (Map<String, ?> job : List.of(Map.of("level", 0.99, "of", "es"), settings.asMap())) {
            assertThat(weights(capital, TWO_LOANS, job))
                    .containsExactly(new double[] {-1, 0.96 / 0.0392 - 1, 99}, within(1e-9));
            assertThat(capital.configure(Settings.of(capital.parameters(), job)).traits())
                    .containsExactly(Weighting.Trait.SUBADDITIVITY);
        }
        Map<String, ?> byVar = Map.of("level", 0.99, "of", "es", "allocate", "var", "method", "quantile");
        assertThat(weights(capital, TWO_LOANS, byVar))
                .containsExactly(new double[] {-1, 1.04 / 0.0392 - 1, -1}, within(1e-9));
        assertThat(capital.configure(Settings.of(capital.parameters(), byVar)).traits())
                .isEmpty();
        assertThat(weights(capital, TWO_LOANS, Map.of("level", 0.99, "of", "es", "allocate", "sd")))
                .containsExactly(new double[] {-400 / 392.0, 9600 / 392.0, 19600 / 392.0}, within(1e-9));
        assertThat(capital.label(settings)).isEqualTo("ec of es 0.99");
        assertThat(capital.label(Settings.of(capital.parameters(), Map.of()))).isEqualTo("ec 0.999");
    }

    @Test
    void capitalOfShortfallRefusesWhatCannotAct() {
        EconomicCapital capital = new EconomicCapital();
        assertThatThrownBy(() -> weights(capital, TWO_LOANS, Map.of("of", "es", "method", "kernel")))
                .hasMessageContaining("method says how VaR is taken");
        assertThatThrownBy(() -> weights(capital, TWO_LOANS, Map.of("of", "es", "allocate", "sd", "width", 3)))
                .hasMessageContaining("width says how VaR is taken");
        assertThatThrownBy(() -> weights(capital, TWO_LOANS, Map.of("level", 0.95, "of", "es", "allocate", "var")))
                .hasMessageContaining("value at risk is zero");
    }

    @Test
    void spectraAverageTheQuantiles() {
        DoubleUnaryOperator tail = probability -> Math.expm1(-50 * probability) / Math.expm1(-50);
        assertRisk(
                new Spectral(),
                TWO_LOANS,
                Map.of("aversion", 50),
                100 * (tail.applyAsDouble(0.0396) + tail.applyAsDouble(0.0004)));
        Table spectrum = Table.of("spectrum", List.of("level", "weight"), List.of(List.of(0.5, 1), List.of(0.8, 4)));
        assertRisk(new Spectral(), ONE_TO_TEN, Map.of("spectrum", spectrum), (6 + 7 + 8 + 4 * 9 + 4 * 10) / 11.0);
    }

    @Property(seed = "1", tries = 40)
    void haezendonckIsTheLeastOfItsObjective(
            @ForAll @Size(min = 2, max = 40) Set<@IntRange(min = -50, max = 50) Integer> atoms,
            @ForAll @DoubleRange(min = 1, max = 5) double power,
            @ForAll @DoubleRange(min = 0.3, max = 0.99) double level) {
        double[] losses = atoms.stream().mapToDouble(atom -> atom).sorted().toArray();
        DoubleUnaryOperator objective = x -> x
                + Math.pow(
                        Arrays.stream(losses)
                                        .map(loss -> Math.pow(Math.max(0, loss - x), power))
                                        .average()
                                        .orElseThrow()
                                / (1 - level),
                        1 / power);
        double low = -2000;
        double high = 60;
        while (high - low > 1e-11) {
            double third = (high - low) / 3;
            if (objective.applyAsDouble(low + third) < objective.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        assertRisk(
                new Haezendonck(),
                uniform(losses),
                Map.of("level", level, "power", power),
                objective.applyAsDouble(low));
    }

    /** The weights of a lopsided sample are the normal law's chances between its steps, cut off at 0 and 1. */
    @Test
    void theKernelIsANormalLawOnTheLevels() {
        double[] steps = {0, 0.5, 0.7, 0.85, 1};
        Distribution loss =
                Distribution.sampled(new double[] {1, 2, 4, 8}, new double[] {0.5, 0.2, 0.15, 0.15}, level -> 3);
        NormalDistribution kernel = new NormalDistribution(0.8, Math.sqrt(0.8 * 0.2 / 4));
        double expected = IntStream.range(0, 4)
                        .mapToDouble(atom -> loss.loss(atom) * kernel.probability(steps[atom], steps[atom + 1]))
                        .sum()
                / kernel.probability(0, 1);
        assertRisk(new ValueAtRisk(), loss, Map.of("level", 0.8, "method", "kernel"), expected);
    }

    @Test
    void aBandwidthAndAWindowReachExactlyAsFarAsTheySay() {
        assertThat(weights(new ValueAtRisk(), ONE_TO_TEN.withBandwidth(level -> 2), Map.of("level", 0.5)))
                .containsExactly(new double[] {0, 0, 2, 2, 2, 2, 2, 0, 0, 0}, within(1e-12));
        assertThat(weights(
                        new ValueAtRisk(),
                        uniform(new double[] {97, 98, 100, 102, 103}),
                        Map.of("level", 0.5, "method", "window")))
                .containsExactly(new double[] {0, 5.0 / 3, 5.0 / 3, 5.0 / 3, 0}, within(1e-12));
    }

    @Test
    void theDeviationIsThatOfTwoCoins() {
        assertRisk(new StandardDeviation(), TWO_LOANS, Map.of(), 100 * Math.sqrt(2 * 0.02 * 0.98));
    }

    private static Weighting spectrum(List<List<Double>> rows) {
        Spectral spectral = new Spectral();
        return spectral.configure(Settings.of(
                spectral.parameters(), Map.of("spectrum", Table.of("steps", List.of("level", "weight"), rows))));
    }

    @Test
    void aSpectrumIsAimedAtWhereItsWeightLiesAndMustRise() {
        assertThat(spectrum(List.of(List.of(0.0, 1.0), List.of(0.9, 31.0), List.of(0.99, 32.0)))
                        .level())
                .hasValue(0.9);
        assertThat(new Spectral()
                        .configure(Settings.of(new Spectral().parameters(), Map.of("aversion", 100)))
                        .level())
                .hasValue(0.99);
        assertThatThrownBy(() -> spectrum(List.of(List.of(0.5, 2.0), List.of(0.9, 1.0))))
                .hasMessageContaining("must not fall");
        assertThatThrownBy(() -> spectrum(List.of(List.of(0.5, 1.0), List.of(0.5, 2.0))))
                .hasMessageContaining("must rise");
        assertThatThrownBy(() -> spectrum(List.of(List.of(0.5, 0.0)))).hasMessageContaining("above 0");
    }
}
