package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.BoundModel;

/** Moving recoveries over a horizon, against a library's quadrature of the formulas in the manual. */
class HorizonRecoveriesTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final double PD = 0.04;
    private static final double RHO = 0.3;
    private static final double Q = 0.4;
    private static final double MATURITY = 2.5;

    /** The LGD is uniform, so that its mean given the factor has a closed form. Sector B is only there to be given. */
    private static BoundModel bind(boolean linked, double discount) {
        Map<String, Object> settings =
                new HashMap<>(Map.of("horizon", 4, "discount-rate", discount, "factor-correlation", 0.6));
        settings.putAll(linked ? Map.of("lgd-link", "frye-jacobs") : Map.of("lgd-rho", Q));
        return Books.bind(
                new GaussianModel(),
                settings,
                "id,ead,lgd,lgd_sd,pd,rho,sector,maturity",
                "a,100,0.5," + Math.sqrt(1.0 / 12) + "," + PD + "," + RHO + ",A," + MATURITY,
                "b,0,0.5,0,0.1,0.2,B,1");
    }

    private static double by(double time) {
        return 1 - Math.pow(1 - PD, time);
    }

    private static double conditional(double pd, double factor) {
        return NORMAL.cumulativeProbability(
                (NORMAL.inverseCumulativeProbability(pd) - Math.sqrt(RHO) * factor) / Math.sqrt(1 - RHO));
    }

    private static double loss(boolean linked, double discount, int year, double factor) {
        double lgd = linked
                ? conditional(0.5 * by(4), factor) / conditional(by(4), factor)
                : NORMAL.cumulativeProbability(-factor * Math.sqrt(Q / (2 - Q)));
        return 100
                * lgd
                * Math.pow(1 + discount, -year)
                * (conditional(by(Math.min(year, MATURITY)), factor)
                        - conditional(by(Math.min(year - 1, MATURITY)), factor));
    }

    private static double average(DoubleUnaryOperator function) {
        return new GaussIntegratorFactory()
                .legendre(80, -9, 9)
                .integrate(z -> NORMAL.density(z) * function.applyAsDouble(z));
    }

    /** Without a discount, one span covers three periods. The tables of a correlated LGD are good to five digits. */
    @ParameterizedTest
    @CsvSource({"true, 0, 1e-7", "true, 0.1, 1e-7", "false, 0, 1e-3", "false, 0.1, 1e-3"})
    void projectionsAndPeriodsMatchQuadrature(boolean linked, double discount, double percent) {
        BoundModel model = bind(linked, discount);
        DoubleUnaryOperator total = factor -> IntStream.rangeClosed(1, 4)
                .mapToDouble(year -> loss(linked, discount, year, factor))
                .sum();
        assertThat(Books.projection(model, 0, 0, 0, 0)).isCloseTo(average(total), withinPercentage(percent));
        assertThat(Books.projection(model, 0, 1, -2.1, 0))
                .isCloseTo(total.applyAsDouble(-2.1), withinPercentage(percent));
        assertThat(Books.projection(model, 0, 2, 0, -1.5))
                .isCloseTo(average(z -> total.applyAsDouble(-1.5 * 0.6 + 0.8 * z)), withinPercentage(percent));
        double[] periods = periods(model);
        for (int year = 1; year <= 3; year++) {
            int own = year;
            assertThat(periods[year - 1])
                    .isCloseTo(average(z -> loss(linked, discount, own, z)), withinPercentage(percent));
        }
        assertThat(periods[3]).isZero();
        assertThat(Arrays.stream(periods).sum()).isCloseTo(Books.projection(model, 0, 0, 0, 0), within(1e-11));
    }

    private static double[] periods(BoundModel model) {
        return model.details().stream()
                .mapToDouble(detail -> detail.figure().value())
                .toArray();
    }

    @Test
    void fryeAndJacobsKeepTheExpectedLossOfAConstantCost() {
        BoundModel model = Books.bind(
                new StudentTModel(),
                Map.of("horizon", 4, "dof", 5, "lgd-link", "frye-jacobs"),
                "id,ead,lgd,pd,rho",
                "a,100,0.5," + PD + ",0.3");
        assertThat(Books.projection(model, 0, 0, 0, 0)).isCloseTo(50 * by(4), within(1e-11));
        assertThat(Arrays.stream(periods(model)).sum()).isCloseTo(50 * by(4), within(1e-11));
        assertThat(periods(model)[0]).isGreaterThan(50 * PD);
    }
}
