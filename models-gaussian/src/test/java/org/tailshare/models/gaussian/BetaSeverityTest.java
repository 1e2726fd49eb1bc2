package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.tailshare.numerics.Normal;

class BetaSeverityTest {
    @Property(seed = "1", tries = 200)
    void theQuantileInvertsTheLibrarysDistributionFunction(
            @ForAll @DoubleRange(min = 0.02, max = 0.98) double mean,
            @ForAll @DoubleRange(min = 0.02, max = 0.6) double shareOfLimit,
            @ForAll @DoubleRange(min = -5, max = 0.5) double score) {
        double concentration = 1 / (shareOfLimit * shareOfLimit) - 1;
        double lgd = mean * new BetaSeverity(mean, shareOfLimit * Math.sqrt(mean * (1 - mean))).quantile(score);
        if (lgd < 1 - 1e-9) {
            assertThat(Beta.regularizedBeta(lgd, mean * concentration, (1 - mean) * concentration))
                    .isCloseTo(Normal.cdf(score), withinPercentage(1e-4));
        }
    }

    @Test
    void aLawThatIsNearlyAllOrNothingHasQuantilesAtBothEnds() {
        assertThat(new BetaSeverity(0.5, 0.4999).quantile(-3)).isCloseTo(0, within(1e-12));
        assertThat(new BetaSeverity(0.5, 0.4999).quantile(10)).isCloseTo(2, within(1e-12));
    }

    /** Beta(1, 4) has mean 0.2, variance 2/75 and third central moment 4/875. The bounds are five standard errors. */
    @Test
    void aSumDrawnAtOnceHasTheMomentsOfTheDefaultsOneByOne() {
        SplittableRandom random = new SplittableRandom(1);
        BetaSeverity severity = new BetaSeverity(0.2, Math.sqrt(2.0 / 75));
        double[] scores = DoubleStream.generate(() -> (0.2 * severity.sum(100, random) - 20) / Math.sqrt(200.0 / 75))
                .limit(1_000_000)
                .toArray();
        IntToDoubleFunction moment = order -> Arrays.stream(scores)
                .map(score -> Math.pow(score, order))
                .average()
                .orElseThrow();
        assertThat(moment.applyAsDouble(1)).isCloseTo(0, within(0.005));
        assertThat(moment.applyAsDouble(2)).isCloseTo(1, within(0.007));
        assertThat(moment.applyAsDouble(3)).isCloseTo(400.0 / 875 / Math.pow(200.0 / 75, 1.5), within(0.02));
    }
}
