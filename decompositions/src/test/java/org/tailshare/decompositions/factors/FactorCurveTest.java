package org.tailshare.decompositions.factors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.tailshare.api.FactorFunction;
import org.tailshare.numerics.Normal;

class FactorCurveTest {
    private static final double PD = 0.003;

    /** Vasicek's PD when the factor is normal with some mean and variance. */
    private static double vasicek(double rho, double mean, double variance) {
        return Normal.cdf((Normal.quantile(PD) - Math.sqrt(rho) * mean) / Math.sqrt(1 - rho + rho * variance));
    }

    private static Optional<FactorCurve> curve(double rho) {
        Function<BitSet, FactorFunction> loss = given ->
                (factors, values) -> Arrays.setAll(values, s -> given.get(0) ? vasicek(rho, factors[0][s], 0) : PD);
        return FactorCurve.of(FactorIndex.of(0), loss, new double[][] {{1}}, new double[1][FactorCurve.checks()]);
    }

    @Property(seed = "1", tries = 100)
    void givesVasiceksPdForAnyMeanAndVariance(
            @ForAll @DoubleRange(min = 0.02, max = 0.6) double rho,
            @ForAll @DoubleRange(min = -4, max = 4) double mean,
            @ForAll @DoubleRange(max = 1) double variance) {
        assertThat(curve(rho).orElseThrow().at(mean, variance))
                .isCloseTo(vasicek(rho, mean, variance), within(1e-4 * vasicek(rho, -4, 0)));
    }

    @Test
    void aLossTooSteepForTheTableHasNoCurve() {
        assertThat(curve(0.995)).isEmpty();
    }

    @Test
    void aCurveGivenAnotherFactorAloneIsVasiceksAtTheirCorrelation() {
        FactorCurve own = curve(0.3).orElseThrow();
        assertThat(FactorCurve.givenAlone(1, new double[] {-0.6, 1}, List.of(own, own))
                        .at(2.71, 0))
                .isCloseTo(2 * vasicek(0.3, -0.6 * 2.71, 0.64), within(1e-4 * vasicek(0.3, -4, 0)));
    }
}
