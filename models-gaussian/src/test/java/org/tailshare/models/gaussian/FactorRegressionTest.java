package org.tailshare.models.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class FactorRegressionTest {
    private static BitSet set(int... factors) {
        BitSet set = new BitSet();
        IntStream.of(factors).forEach(set::set);
        return set;
    }

    @Test
    void matchesTheNormalEquations() {
        double[][] correlation = NearestCorrelation.fill(7, (row, column) -> 1.0 / (1 + row - column));
        int[] given = {1, 3, 6};
        Loading sum = Loading.of(new int[] {0, 3, 4}, new double[] {0.3, -0.2, 0.5});
        RealMatrix matrix = MatrixUtils.createRealMatrix(correlation);
        RealVector covariances =
                matrix.getSubMatrix(given, sum.factors).operate(MatrixUtils.createRealVector(sum.values));
        RealVector slopes = new LUDecomposition(matrix.getSubMatrix(given, given))
                .getSolver()
                .solve(covariances);
        FactorRegression regression = new FactorRegression(correlation, sum.support(), set(given));
        assertThat(regression.mean(sum).factors).containsExactly(given);
        assertThat(regression.mean(sum).values).containsExactly(slopes.toArray(), within(1e-14));
        assertThat(regression.deviation(sum))
                .isCloseTo(Math.sqrt(sum.variance(correlation) - slopes.dotProduct(covariances)), within(1e-14));
    }

    @Test
    void aGivenFactorThatRepeatsAnotherAddsNothing() {
        double[][] correlation = {{1, 1, 0.6}, {1, 1, 0.6}, {0.6, 0.6, 1}};
        FactorRegression regression = new FactorRegression(correlation, set(1, 2), set(0, 1));
        assertThat(regression.mean(1)).isEqualTo(Loading.of(new int[] {0}, new double[] {1}));
        assertThat(regression.deviation(Loading.of(new int[] {1}, new double[] {0.7})))
                .isZero();
        assertThat(regression.deviation(Loading.of(new int[] {1, 2}, new double[] {0.7, 1})))
                .isCloseTo(0.8, within(1e-14));
    }
}
