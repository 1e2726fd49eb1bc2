package org.tailshare.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GammaQuantileTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.04, 0.5, 1, 4, 20})
    void keepsTheRankOfTheNormalValue(double variance) {
        GammaDistribution law = new GammaDistribution(null, 1 / variance, variance);
        GammaQuantile quantile = new GammaQuantile(variance);
        for (double z = -5; z <= 5; z += 0.37) {
            assertThat(law.cumulativeProbability(quantile.applyAsDouble(z)))
                    .isCloseTo(Normal.cdf(z), withinPercentage(1e-6));
        }
    }

    @Test
    void isExponentialAtVarianceOneAndConstantAtZero() {
        assertThat(new GammaQuantile(1).applyAsDouble(7.5))
                .isCloseTo(-Math.log(Normal.cdf(-7.5)), withinPercentage(1e-9));
        assertThat(new GammaQuantile(0).applyAsDouble(3)).isOne();
    }
}
