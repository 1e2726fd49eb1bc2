package org.tailshare.estimators.sampling.contributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Projections;
import org.tailshare.estimators.GaussianBooks;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.testing.Jobs;

class WeightedMeansTest {
    /** Each position's mean given the factors comes from the model's projections, which know nothing of the grid. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9})
    void piledWeightsGiveTheSumOverTheScenarios(double rho) {
        BoundModel model = GaussianBooks.bind(
                Jobs.table(
                        "id,ead,lgd,pd,sector", 24, i -> i + "," + (10 + i) + ",0.4," + 0.001 * (1 + i) + ",S" + i % 2),
                Map.of("rho", rho, "factor-correlation", 0.3, "lgd-link", "frye-jacobs"));
        SplittableRandom random = new SplittableRandom(1);
        double[][] factors = new double[model.factors().size()][2000];
        Arrays.stream(factors).forEach(row -> Arrays.setAll(row, any -> random.nextGaussian() - 2));
        double[] weights = random.doubles(2000).toArray();
        BitSet all = new BitSet();
        all.set(0, 24);
        double[][] sums = new double[1][24];

        WeightedMeans piled = new WeightedMeans(KeyedBook.of(model), all);

        // The grid's start is random, and its mean is taken here.
        for (int start = 0; start < 64; start++) {
            piled.add(factors, new double[][] {Vectors.times(1.0 / 64, weights)}, (start + 0.5) / 64, sums);
        }

        for (int position = 0; position < 24; position++) {
            double[] means = new double[2000];
            model.capability(Projections.class)
                    .orElseThrow()
                    .project(new int[] {position})
                    .apply(all.get(0, factors.length))
                    .evaluate(factors, means);
            assertThat(sums[0][position] / Vectors.dot(means, weights)).isCloseTo(1, within(5e-4));
        }
    }
}
