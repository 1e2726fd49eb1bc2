package org.tailshare.estimators.analytic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.estimators.quantiles.QuantileFunction;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * The loss quantile at each level as EL + DF × Σ Kₖ, with the sectors' one-factor capitals Kₖ and the diversification
 * factor DF. Near the median there is no capital to diversify, so there is no quantile.
 */
final class DiversifiedQuantiles implements QuantileFunction {
    private static final double LOWEST_SCORE = 1;

    private final GaussianCohorts probits;
    private final ScoreGrid grid;
    private final HermiteSums book;
    private final double[][][] sums;
    private final double[] expected;
    private final double[][] correlations;

    DiversifiedQuantiles(GaussianCohorts probits, Workers workers) {
        this.probits = probits;
        grid = new ScoreGrid(probits.steepness());
        List<double[]> directions = probits.directions;
        book = new HermiteSums(
                probits,
                grid,
                probits.sector,
                directions.stream().mapToDouble(direction -> 1).toArray(),
                0,
                workers);
        sums = book.bySector();
        expected = new double[directions.size()];
        IntStream.range(0, probits.cohorts())
                .forEach(cohort -> expected[probits.sector[cohort]] +=
                        probits.amount[cohort] * Normal.cdf(probits.threshold[cohort]));
        correlations = directions.stream()
                .map(one -> directions.stream()
                        .mapToDouble(other -> Vectors.dot(one, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    SectorDiversification at(double score) {
        ScoreGrid.Stencil here = grid.at(score);
        double[] capitals = IntStream.range(0, expected.length)
                .mapToDouble(sector -> correlations[sector][sector] == 0
                        ? 0
                        : here.of(sums[sector][HermiteSums.MEAN], 0) - expected[sector])
                .toArray();
        return new SectorDiversification(capitals, correlations, score);
    }

    @Override
    public double[] quantiles(double[] scores) {
        double mean = Arrays.stream(expected).sum();
        return Arrays.stream(scores)
                .mapToObj(score ->
                        score < LOWEST_SCORE ? Optional.<SectorDiversification>empty() : Optional.of(at(score)))
                .mapToDouble(found ->
                        found.map(there -> mean + there.factor * there.capital).orElse(Double.NaN))
                .toArray();
    }

    /** A position's part is its expected loss plus its one-factor capital times its sector's marginal factor. */
    @Override
    public double[][] weightedParts(double[] scores, double[][] weights) {
        List<SectorDiversification> found =
                Arrays.stream(scores).mapToObj(this::at).toList();
        return Arrays.stream(weights)
                .map(row -> {
                    double[][][] onSums = new double[expected.length][book.width][grid.scores.length];
                    double[] onExpected = new double[expected.length];
                    for (int i = 0; i < scores.length; i++) {
                        ScoreGrid.Stencil here = grid.at(scores[i]);
                        for (int sector = 0; sector < expected.length; sector++) {
                            here.spread(row[i] * found.get(i).marginal(sector), 0, onSums[sector][HermiteSums.MEAN]);
                            onExpected[sector] += row[i] * (1 - found.get(i).marginal(sector));
                        }
                    }
                    return Vectors.plus(
                            book.parts(onSums),
                            1,
                            probits.byPosition(cohort ->
                                    onExpected[probits.sector[cohort]] * Normal.cdf(probits.threshold[cohort])));
                })
                .toArray(double[][]::new);
    }

    @Override
    public double[] means() {
        return probits.expectedLosses();
    }
}
