package org.tailshare.estimators.sampling.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Estimate;
import org.tailshare.api.Parts;
import org.tailshare.api.Projections;
import org.tailshare.estimators.GaussianBooks;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.contributions.PositionGroups;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.ObligorDraws;
import org.tailshare.testing.Jobs;

class RestTest {
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.999);
    private static final List<MeasureForm> QUANTILE = OneFactorBook.measures(new ValueAtRisk(), 0.999);

    private static Design design(BoundModel model, List<MeasureForm> measures) {
        return OneFactorBook.experiment(model, measures, true, Map.of());
    }

    /** Whole amounts from 1 to about 170, of which most are 1. */
    private static BoundModel skewed(double rho) {
        return GaussianBooks.bind(
                Jobs.table(
                        "id,ead,lgd,pd",
                        1500,
                        i -> i + "," + (1 + Math.round(Math.pow(Math.max(0, 500 - i), 2) / 1500)) + ",1,"
                                + 0.01 * (1 + i % 3)),
                Map.of("rho", rho));
    }

    /** Convolution knows nothing of the rest, and takes every loan exactly. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4})
    void theTailAndTheSmallestLoansContributionAreTheExactOnes(double rho) {
        BoundModel model = skewed(rho);
        List<Parts> two = List.of(PositionGroups.of(
                IntStream.range(0, 1500).map(row -> row == 1499 ? 0 : 1).toArray()));
        Estimate exact = OneFactorBook.exactly(model, SHORTFALL);

        Run run = OneFactorBook.run(design(model, SHORTFALL), 32_768);

        assertThat(run.design.generator.rest.orElseThrow().size()).isGreaterThan(1000);
        OneFactorBook.assertAgrees(
                run.risks.figures().get(0), exact.risks().get(0).value(), 0.002);
        OneFactorBook.assertAgrees(
                run.split(two).tables.get(0)[0][0],
                exact.split(two).get(0)[0][0].value(),
                0.02);
    }

    /** Hedges, several loans to a borrower, pools and moving random LGDs. Five errors: a false alarm in 1e-6. */
    @Test
    void theRestHasTheMeanAndVarianceOfItsObligors() {
        BoundModel model = GaussianBooks.bind(
                Jobs.table(
                        "id,obligor,count,ead,lgd,lgd_sd,pd,sector",
                        1800,
                        i -> String.join(
                                ",",
                                "" + i,
                                "B" + i / 2,
                                "" + (1 + i / 2 % 3),
                                "" + (i % 7 == 0 ? -1 : 1) * Math.pow(1.01, i % 500),
                                "0.4,0.2",
                                "" + 0.02 * (1 + i / 2 % 2),
                                "S" + i / 2 % 3)),
                Map.of("rho", 0.1, "factor-correlation", 0.3, "lgd-rho", 0.4));
        ScenarioGenerator generator = design(model, SHORTFALL).generator;
        int size = 20_000;
        double[][] factors = new double[3][size];
        Arrays.stream(factors).forEach(row -> Arrays.fill(row, -1.3));
        ObligorDraws draws = new ObligorDraws(
                generator.book, factors, new SplittableRandom(1).longs(size).toArray(), Map.of());

        double[] approximate = generator.rest.orElseThrow().totals(draws);
        double[] exact = BookDraws.totals(draws);

        assertThat(generator.rest.orElseThrow().size()).isGreaterThan(550);
        assertThat(Vectors.sum(approximate) / size)
                .isCloseTo(Vectors.sum(exact) / size, within(5 * Math.sqrt(2 * variance(exact) / size)));
        assertThat(variance(approximate) / variance(exact)).isCloseTo(1, within(5 * 2 / Math.sqrt(size)));
    }

    private static double variance(double[] values) {
        return Vectors.dot(values, values) / values.length - Math.pow(Vectors.sum(values) / values.length, 2);
    }

    /** Pools so large that their loss is their mean, which the model's projections give. The second LGD is nearly a step. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.9})
    void theTablesGiveTheConditionalMeanBetweenTheirNodes(double lgdRho) {
        BoundModel model = GaussianBooks.bind(
                Jobs.table(
                        "id,count,ead,lgd,lgd_sd,pd", 400, i -> i + ",1000000000,1,0.4,0.42," + 0.002 * (1 + i % 20)),
                Map.of("rho", 0.2, "lgd-rho", lgdRho));
        ScenarioGenerator generator = OneFactorBook.experiment(model, SHORTFALL, false, Map.of()).generator;
        Rest rest = Rest.of(new Impacts(generator.book), generator, 1, 0.01).orElseThrow();
        double[][] factors = {new SplittableRandom(2).doubles(200, -4, 0).toArray()};
        double[] means = new double[200];
        model.capability(Projections.class)
                .orElseThrow()
                .project(IntStream.range(0, 400).toArray())
                .apply(BitSet.valueOf(new long[] {1}))
                .evaluate(factors, means);

        double[] found = rest.totals(new ObligorDraws(generator.book, factors, new long[200], Map.of()));

        Vectors.divide(found, means);
        assertThat(Vectors.largest(Arrays.stream(found).map(ratio -> ratio - 1).toArray()))
                .isLessThan(2e-4);
    }

    @Test
    void equalLoansKeepTheirLattice() {
        BoundModel model =
                GaussianBooks.bind(Jobs.table("id,ead,lgd,pd", 1000, i -> i + ",1,1,0.01"), Map.of("rho", 0.2));

        Run run = OneFactorBook.run(design(model, QUANTILE), 16_384);

        assertThat(run.design.generator.rest).isEmpty();
        assertThat(run.risks.figures().get(0).value() % 1).isZero();
    }

    @Test
    void aShorterScaleOrASmallerErrorThanWasForeseenLeavesFewerInTheRest() {
        Run run = OneFactorBook.run(design(skewed(0.3), SHORTFALL), 16_384);
        Rest rest = run.design.generator.rest.orElseThrow();
        double scale = run.risks.shortestScale();

        assertThat(rest.suiting(scale, 0.01)).containsSame(rest);
        assertThat(rest.suiting(scale / 10, 0.01).map(Rest::size).orElse(0)).isLessThan(rest.size());
        assertThat(rest.suiting(scale, 1e-5).map(Rest::size).orElse(0)).isLessThan(rest.size());
    }
}
