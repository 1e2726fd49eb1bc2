package org.tailshare.runner.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.Factors;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.api.Workers;
import org.tailshare.runner.Fit;

class FitterTest {
    private static final double CHI_SQUARED = 3.841458820694124;

    @Test
    void infinitePoolsGiveVasiceksClosedForm() {
        Table table = new Histories(30, List.of(0.02), List.of(0.15), 0, 0).draw(1, true);
        double[] scores =
                Arrays.stream(table.numbers("rate")).map(Factors::quantile).toArray();
        double mean = Arrays.stream(scores).average().orElseThrow();
        double variance = Arrays.stream(scores)
                .map(score -> Math.pow(score - mean, 2))
                .average()
                .orElseThrow();
        List<Fit.Estimate> found = Histories.fit(table).estimates();
        assertThat(found.get(0).value().orElseThrow())
                .isCloseTo(Factors.probability(mean / Math.sqrt(1 + variance)), withinPercentage(0.05));
        assertThat(found.get(1).value().orElseThrow()).isCloseTo(variance / (1 + variance), withinPercentage(0.05));
        for (OptionalDouble end : List.of(found.get(1).low(), found.get(1).high())) {
            double ratio = variance * (1 - end.orElseThrow()) / end.orElseThrow();
            assertThat(30 * (ratio - 1 - Math.log(ratio))).isCloseTo(CHI_SQUARED, within(0.005));
        }
    }

    /** A share of 95% among n has a deviation of 0.218/√n. The band is three of those, and a point more for the short history's bias. */
    @ParameterizedTest
    @CsvSource({"1, 400", "3, 120"})
    @Tag("long")
    void theIntervalsCoverTheTruth(int sectors, int histories) {
        List<Double> rhos = List.of(0.2, 0.08, 0.3).subList(0, sectors);
        List<Double> truths = Stream.concat(Stream.concat(Stream.of(0.005, 0.04), rhos.stream()), Stream.of(0.6))
                .toList();
        List<List<Fit.Estimate>> fits = IntStream.range(0, histories)
                .parallel()
                .mapToObj(seed -> Histories.fit(
                                new Histories(30, truths.subList(0, 2), rhos, 0.6, 400).draw(seed, false))
                        .estimates())
                .toList();
        for (int parameter = 0; parameter < fits.get(0).size(); parameter++) {
            int at = parameter;
            double covered = fits.stream()
                    .map(fit -> fit.get(at))
                    .filter(one -> one.low().orElseThrow() <= truths.get(at)
                            && truths.get(at) <= one.high().orElseThrow())
                    .count();
            assertThat(covered / histories)
                    .as("parameter " + at)
                    .isCloseTo(0.945, within(0.005 + 3 * 0.218 / Math.sqrt(histories)));
        }
    }

    @Test
    void aShortHistoryBiasesRhoDownwardAndSaysSo() {
        List<FittedModel> fits = IntStream.range(0, 300)
                .mapToObj(
                        seed -> Histories.fit(new Histories(8, List.of(0.03), List.of(0.2), 0, 2000).draw(seed, false)))
                .toList();
        assertThat(fits.stream()
                        .mapToDouble(fit -> fit.estimates().get(1).value().orElseThrow())
                        .average()
                        .orElseThrow())
                .isBetween(0.15, 0.19);
        assertThat(fits.get(0).warnings()).anyMatch(warning -> warning.contains("biases rho downward"));
    }

    @Test
    void quartersAreFittedOnlyIfAskedFor() {
        Table quarters = Histories.table("period,obligors,defaults;2015Q3,900,2;2015Q4,900,9;2016Q1,900,4");
        assertThatThrownBy(() -> Histories.fit(quarters))
                .hasMessageContainingAll("shorter than a year", "--any-periods");
        assertThat(new Fitter(quarters, Optional.empty(), true)
                        .fit(Workers.SEQUENTIAL)
                        .estimates()
                        .get(0)
                        .value()
                        .orElseThrow())
                .isCloseTo(15 / 2700.0, withinPercentage(2));
    }

    @Test
    void steadyDefaultsPutRhoOnItsBound() {
        FittedModel fit = Histories.fit(
                Histories.table("period,obligors,defaults;1,1000,20;2,1000,21;3,1000,19;4,1000,20;5,1000,20"));
        assertThat(fit.estimates().get(0).value().orElseThrow()).isCloseTo(0.02, within(1e-6));
        assertThat(fit.estimates().get(1).value()).hasValue(0);
        assertThat(fit.estimates().get(1).low()).hasValue(0);
        assertThat(fit.estimates().get(1).high().orElseThrow()).isBetween(0.001, 0.05);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("on the bound 0"));
    }

    @Test
    void aRatingWithoutDefaultsGetsZeroAndAnUpperEnd() {
        String rows = IntStream.range(0, 10)
                .mapToObj(period -> ";" + period + ",A,100,0;" + period + ",B,100000,2000")
                .collect(Collectors.joining());
        FittedModel fit = Histories.fit(Histories.table("period,rating,obligors,defaults" + rows));
        assertThat(fit.estimates().get(0).value()).hasValue(0);
        // With rho at zero, the likelihood is (1 − p)^1000.
        assertThat(fit.estimates().get(0).high().orElseThrow())
                .isCloseTo(-Math.expm1(-CHI_SQUARED / 2000), withinPercentage(0.2));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("'A' has no defaults"));
    }

    @Test
    void sectorsThatNeverMeetHaveNoFactorCorrelation() {
        FittedModel fit = Histories.fit(Histories.table(
                "period,sector,obligors,defaults;1,a,500,3;2,a,500,30;3,a,500,9;4,b,500,2;5,b,500,25;6,b,500,11"));
        assertThat(fit.of(FittedModel.FACTOR_CORRELATION).get(0).value()).isEmpty();
        assertThat(fit.modelSettings()).containsOnlyKeys("rho");
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("cannot be estimated"));
    }

    @Test
    void censoredZerosKeepTheCorrelation() {
        Table exact = new Histories(400, List.of(0.01), List.of(0.25), 0, 0).draw(3, true);
        FittedModel fit = Histories.fit(exact.with(
                "rate",
                Arrays.stream(exact.numbers("rate"))
                        .map(rate -> rate < 0.002 ? 0 : rate)
                        .toArray()));
        Fit.Estimate rho = fit.estimates().get(1);
        assertThat(Histories.fit(exact).estimates().get(1).value().orElseThrow())
                .isBetween(rho.low().orElseThrow(), rho.high().orElseThrow());
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("rates are zero"));
    }

    @Property(tries = 60, seed = "1")
    void aThinHistoryIsFittedOrRefused(
            @ForAll @IntRange(min = 3, max = 8) int periods,
            @ForAll @IntRange(min = 1, max = 3) int sectors,
            @ForAll @IntRange(min = 2, max = 60) int obligors,
            @ForAll boolean asRates,
            @ForAll long seed) {
        Table table = new Histories(
                        periods, List.of(0.01, 0.1), List.of(0.4, 0.02, 0.2).subList(0, sectors), 0.5, obligors)
                .draw(seed, asRates);
        try {
            Histories.fit(table).estimates().stream()
                    .filter(one -> one.value().isPresent() && one.low().isPresent())
                    .forEach(one -> assertThat(one.value().orElseThrow())
                            .isBetween(one.low().orElseThrow(), one.high().orElseThrow()));
        } catch (InputException refused) {
            assertThat(refused).hasMessageMatching("(?s).*(no defaults|runs to the bound|every rate|whole numbers).*");
        }
    }
}
