package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.models.gaussian.Books.projection;
import static org.tailshare.models.gaussian.Books.table;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Factors;
import org.tailshare.api.Table;

class GaussianModelTest {
    private static final NormalDistribution PHI = new NormalDistribution(null, 0, 1);
    private static final String[] THREE_SECTORS = {
        "id,sector,ead,pd,rho", "a,X,1,0.01,0.2", "b,Y,1,0.01,0.2", "c,Z,1,0.01,0.2"
    };

    private static BoundModel bind(Map<String, ?> settings, String... lines) {
        return Books.bind(new GaussianModel(), settings, lines);
    }

    private static double vasicek(double pd, double mean, double explained) {
        return PHI.cumulativeProbability((PHI.inverseCumulativeProbability(pd) - mean) / Math.sqrt(1 - explained));
    }

    @Test
    void projectsOntoOneOfTwoCorrelatedFactors() {
        BoundModel model =
                bind(Map.of("factor-correlation", 0.4), "id,ead,lgd,pd,beta.A,beta.B", "x,200,0.5,0.02,0.3,-0.2");
        double onA = 0.3 - 0.2 * 0.4;
        assertThat(projection(model, 0, 0b00, -2, 1)).isCloseTo(2, within(1e-12));
        assertThat(projection(model, 0, 0b01, -2, Double.NaN))
                .isCloseTo(100 * vasicek(0.02, -2 * onA, onA * onA), within(1e-10));
        assertThat(projection(model, 0, 0b11, -2, 1))
                .isCloseTo(100 * vasicek(0.02, -0.8, 0.13 - 2 * 0.4 * 0.06), within(1e-10));
    }

    @Test
    void globalRhoIsAPartOfRho() {
        BoundModel model = bind(Map.of("global-rho", 0.05), THREE_SECTORS);
        assertThat(model.factors().names()).containsExactly("GLOBAL", "X", "Y", "Z");
        assertThat(projection(model, 1, 0b0101, -1, 9, -2, 9))
                .isCloseTo(vasicek(0.01, -Math.sqrt(0.05) - 2 * Math.sqrt(0.15), 0.2), within(1e-12));
    }

    @Test
    void aSemidefiniteMatrixIsFine() {
        BoundModel model = bind(Map.of("factor-correlation", 1), THREE_SECTORS);
        assertThat(model.factors().dimension()).isOne();
        assertThat(projection(model, 2, 0b011, -2, -2, 9))
                .isCloseTo(vasicek(0.01, -2 * Math.sqrt(0.2), 0.2), within(1e-12));
    }

    @Test
    void anIndefiniteMatrixIsRefusedWithItsSmallestEigenvalue() {
        assertThatThrownBy(() -> bind(Map.of("factor-correlation", -0.75), THREE_SECTORS))
                .hasMessageContaining("smallest eigenvalue is -0.5");
    }

    @Test
    void matricesAreMatchedByLabelAndMayBeTriangularOrRounded() {
        Table matrix = table("factor,z,Y,x,Unused", "X,0.1,0.301,1,", "Y,,1,0.3,", "Z,1,0.2,,", "unused,0,0,0,1");
        Factors factors =
                bind(Map.of("factor-correlation", matrix), THREE_SECTORS).factors();
        assertThat(new double[] {factors.correlation(0, 1), factors.correlation(0, 2), factors.correlation(1, 2)})
                .containsExactly(new double[] {0.3005, 0.1, 0.2}, within(1e-12));
        Table lopsided = table("factor,X,Y,Z", "X,1,0.3,0", "Y,0.4,1,0", "Z,0,0,1");
        assertThatThrownBy(() -> bind(Map.of("factor-correlation", lopsided), THREE_SECTORS))
                .hasMessageContaining("more than rounding");
    }

    @Test
    void certainAndImpossibleDefaultsAreExact() {
        BoundModel model = bind(Map.of("rho", 0.2), "id,ead,pd,count", "a,5,1,1", "b,7,0,1", "c,6,1,3", "d,-4,1,inf");
        assertThat(Books.meanDraws(model, 64, 8)).containsExactly(5, 0, 6, -4);
        assertThat(projection(model, 0, 1, 8)).isEqualTo(5);
        assertThat(projection(model, 1, 1, -80)).isZero();
    }

    /** 1,200 comparisons at 5.5 deviations: a false-alarm rate of about 1e-4, allowing for the binomial's skew. */
    @ParameterizedTest
    @CsvSource({"-3,1", "0.5,-1.5", "-6,-6"})
    void thinnedDrawsHaveEachObligorsOwnProbability(double first, double second) {
        SplittableRandom random = new SplittableRandom(1);
        Stream<String> rows = IntStream.range(0, 400)
                .mapToObj(i -> i + ",1," + random.nextDouble(0.02, 0.1) + "," + random.nextDouble(0.1, 0.4) + ","
                        + random.nextDouble(-0.1, 0.3));
        BoundModel model = bind(
                Map.of(),
                Stream.concat(Stream.of("id,ead,pd,beta.A,beta.B"), rows).toArray(String[]::new));
        double[] drawn = Books.meanDraws(model, 50_000, first, second);
        for (int position = 0; position < drawn.length; position++) {
            double p = projection(model, position, 0b11, first, second);
            assertThat(drawn[position]).isCloseTo(p, within(5.5 * Math.sqrt(p * (1 - p) / 50_000)));
        }
    }

    @Test
    void listsEveryInconsistentRowAtOnce() {
        assertThatThrownBy(() -> bind(
                        Map.of(),
                        "id,obligor,ead,pd,count,beta.A,beta.B",
                        "a,N,1,0.01,1,0.3,0",
                        "b,N,1,0.02,1,0.3,0",
                        "c,,1,0.01,2.5,0.3,0",
                        "d,,1,0.01,1,0.8,0.8"))
                .hasMessageContainingAll(
                        "row 2, column obligor", "row 3, column count", "row 4: the loadings explain 1.28");
    }

    @Test
    void aLoadingThatIsNoNumberIsNotReadAsBlank() {
        assertThatThrownBy(() -> Books.bind(
                        new GaussianModel(), Map.of(), "id,ead,lgd,pd,beta.,beta.X,beta.Y", "a,1,0.5,0.02,0,oops,0.3"))
                .hasMessageContaining("'oops' is not a number");
    }
}
