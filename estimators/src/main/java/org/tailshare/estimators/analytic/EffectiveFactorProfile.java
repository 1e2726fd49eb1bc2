package org.tailshare.estimators.analytic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.numerics.Vectors;

/**
 * The mean and variance of a Gaussian book's loss given Pykhtin's (2004) effective factor. That factor is Σ cₖ·Yₖ
 * scaled to variance 1, where Yₖ is sector k's factor and cₖ its one-factor loss at the level. The variance holds both
 * the other factors' part, from {@link HermiteSums}, and the idiosyncratic one.
 */
final class EffectiveFactorProfile implements MomentProfile {
    private static final int MOST_TERMS = 120;
    private static final double NUDGE = 1e-6;

    private final GaussianCohorts probits;
    private final double score;
    private final Workers workers;
    private final ScoreGrid grid;
    private final int[] sectorOf;
    /** The correlation of the sectors' factors. */
    private final double[][] correlation;

    private final double[] alignment;
    /** The length of the weighted sum of directions. */
    private final double length;

    private final int terms;
    private final double[][][] sums;
    /** As [sector][place][node]: the other sectors' terms as this one sees them. */
    private final double[][][] echoes;

    private final double[] means;
    private final double[] variances;

    /** With {@code merged}, all sectors count as one, as in a one-factor model. */
    EffectiveFactorProfile(GaussianCohorts probits, boolean merged, double score, Workers workers) {
        this.probits = probits;
        this.score = score;
        this.workers = workers;
        grid = new ScoreGrid(probits.steepness());
        sectorOf = merged ? new int[probits.cohorts()] : probits.sector;
        List<double[]> directions = merged ? List.of(new double[] {1}) : probits.directions;
        correlation = directions.stream()
                .map(one -> directions.stream()
                        .mapToDouble(other -> Vectors.dot(one, other))
                        .toArray())
                .toArray(double[][]::new);
        double[] stressed = new double[directions.size()];
        IntStream.range(0, probits.cohorts())
                .forEach(cohort ->
                        stressed[sectorOf[cohort]] += probits.amount[cohort] * probits.stressed(cohort, score));
        double[] pull = Arrays.stream(correlation)
                .mapToDouble(row -> Vectors.dot(row, stressed))
                .toArray();
        length = Math.sqrt(Vectors.dot(pull, stressed));
        alignment = merged
                ? new double[] {1}
                : Arrays.stream(pull)
                        .map(value -> length > 0 ? value / length : 0)
                        .toArray();
        double residual = IntStream.range(0, probits.cohorts())
                .mapToDouble(cohort -> 1
                        - (1 - Math.pow(probits.loading[cohort], 2))
                                / (1 - Math.pow(probits.loading[cohort] * alignment[sectorOf[cohort]], 2)))
                .max()
                .orElseThrow();
        terms = merged
                ? 0
                : (int) Math.max(2, Math.min(MOST_TERMS, Math.log(1e-9) / Math.log(Math.max(residual, 1e-9))));
        sums = hermite(alignment).bySector();
        echoes = IntStream.range(0, sums.length)
                .mapToObj(sector -> echo(sector, alignment[sector], sums[sector]))
                .toArray(double[][][]::new);
        means = new double[grid.scores.length];
        variances = new double[grid.scores.length];
        for (int sector = 0; sector < sums.length; sector++) {
            Vectors.addTo(means, 1, sums[sector][HermiteSums.MEAN]);
            Vectors.addTo(variances, 1, variance(sums[sector], echoes[sector]));
        }
    }

    private HermiteSums hermite(double[] alignments) {
        return new HermiteSums(probits, grid, sectorOf, alignments, terms, workers);
    }

    /** Returns Σ over sectors of (residual covariance)ⁿ times their terms, for a sector with its own alignment and sums. */
    private double[][] echo(int sector, double aligned, double[][] own) {
        double[][] echo = new double[own.length][grid.scores.length];
        for (int other = 0; other < sums.length; other++) {
            double covariance = correlation[sector][other] - aligned * (other == sector ? aligned : alignment[other]);
            for (int n = 1; n <= terms; n++) {
                Vectors.addTo(
                        echo[HermiteSums.TERMS + n - 1],
                        Math.pow(covariance, n),
                        (other == sector ? own : sums[other])[HermiteSums.TERMS + n - 1]);
            }
        }
        return echo;
    }

    /** Returns one sector's share of the variance at each node. */
    private static double[] variance(double[][] own, double[][] echo) {
        double[] variance = own[HermiteSums.NOISE].clone();
        for (int place = HermiteSums.TERMS; place < own.length; place++) {
            for (int node = 0; node < variance.length; node++) {
                variance[node] += own[place][node] * echo[place][node];
            }
        }
        return variance;
    }

    @Override
    public ScoreGrid grid() {
        return grid;
    }

    @Override
    public double[] means() {
        return means;
    }

    @Override
    public double[] variances() {
        return variances;
    }

    @Override
    public double[] parts(double[] onMean, double[] onVariance) {
        double[][][] weights = new double[sums.length][HermiteSums.TERMS + terms][];
        for (int sector = 0; sector < sums.length; sector++) {
            for (int place = 0; place < weights[sector].length; place++) {
                double[] echo = echoes[sector][place];
                weights[sector][place] = place == HermiteSums.MEAN
                        ? onMean
                        : place == HermiteSums.NOISE
                                ? onVariance
                                : IntStream.range(0, echo.length)
                                        .mapToDouble(node -> 2 * onVariance[node] * echo[node])
                                        .toArray();
            }
        }
        double[] parts = hermite(alignment).parts(weights);
        if (terms > 0 && length > 0) {
            Vectors.addTo(parts, 1, partsThroughDirection(onMean, onVariance));
        }
        return parts;
    }

    /**
     * A larger position also turns the effective factor toward its sector. A sector's sums depend on no alignment but its
     * own, so one more pass with all of them nudged gives every derivative.
     */
    private double[] partsThroughDirection(double[] onMean, double[] onVariance) {
        double[][][] nudged = hermite(
                        Arrays.stream(alignment).map(aligned -> aligned - NUDGE).toArray())
                .bySector();
        double[] gradient = IntStream.range(0, sums.length)
                .mapToDouble(sector -> (involving(sector, alignment[sector], sums[sector], onMean, onVariance)
                                - involving(sector, alignment[sector] - NUDGE, nudged[sector], onMean, onVariance))
                        / NUDGE)
                .toArray();
        double along = Vectors.dot(gradient, alignment);
        double[] turn = IntStream.range(0, sums.length)
                .mapToDouble(
                        sector -> (Vectors.dot(correlation[sector], gradient) - alignment[sector] * along) / length)
                .toArray();
        return probits.byPosition(cohort -> probits.stressed(cohort, score) * turn[sectorOf[cohort]]);
    }

    /** Returns all of the linear form that involves one sector: its pairs with others count twice, and with itself once. */
    private double involving(int sector, double aligned, double[][] own, double[] onMean, double[] onVariance) {
        double[][] echo = echo(sector, aligned, own);
        for (int n = 1; n <= terms; n++) {
            int place = HermiteSums.TERMS + n - 1;
            echo[place] = Vectors.plus(
                    Vectors.plus(echo[place], 1, echo[place]),
                    -Math.pow(correlation[sector][sector] - aligned * aligned, n),
                    own[place]);
        }
        return Vectors.dot(onMean, own[HermiteSums.MEAN]) + Vectors.dot(onVariance, variance(own, echo));
    }

    @Override
    public double[] expectedLosses() {
        return probits.expectedLosses();
    }
}
