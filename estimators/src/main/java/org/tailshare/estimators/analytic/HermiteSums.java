package org.tailshare.estimators.analytic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * A Gaussian book given one effective factor, summed by sector. By Mehler's formula two conditional PDs have the
 * covariance Σₙ ρⁿ·hₙ(x)·hₙ(x′), with hₙ = φ·Heₙ₋₁/√n!, and their residual correlation ρ is a product of one number
 * for each obligor and one for their two sectors. So no matrix of loans against loans is needed.
 */
final class HermiteSums {
    /** Places in a sector's sums at one node; the Hermite terms follow. */
    static final int MEAN = 0;

    static final int NOISE = 1;
    static final int TERMS = 2;

    private static final int TASKS = 16;

    final int width;

    private final GaussianCohorts probits;
    private final ScoreGrid grid;
    private final int[] sectorOf;
    /** By sector, its correlation with the effective factor. */
    private final double[] alignment;

    private final Workers workers;
    private final double[] rise;
    private final double[] fall;

    HermiteSums(
            GaussianCohorts probits, ScoreGrid grid, int[] sectorOf, double[] alignment, int terms, Workers workers) {
        this.probits = probits;
        this.grid = grid;
        this.sectorOf = sectorOf;
        this.alignment = alignment;
        this.workers = workers;
        width = TERMS + terms;
        rise = IntStream.range(0, terms)
                .mapToDouble(n -> 1 / Math.sqrt(n + 2.0))
                .toArray();
        fall = IntStream.range(0, terms)
                .mapToDouble(n -> n / Math.sqrt((n + 1.0) * (n + 2)))
                .toArray();
    }

    /** Writes a cohort's PD, the chance that two of its obligors both default, and its terms, each as a row on the grid. */
    private void expand(int cohort, double[][] rows) {
        double along = probits.loading[cohort] * alignment[sectorOf[cohort]];
        double rest = Math.sqrt(1 - along * along);
        double ratio = probits.loading[cohort] / rest;
        double own = 1 - alignment[sectorOf[cohort]] * alignment[sectorOf[cohort]];
        double[] x = new double[grid.scores.length];
        for (int node = 0; node < x.length; node++) {
            x[node] = Math.max(-40, Math.min(40, (probits.threshold[cohort] + along * grid.scores[node]) / rest));
            rows[MEAN][node] = Normal.cdf(x[node]);
            rows[NOISE][node] = rows[MEAN][node] * rows[MEAN][node];
            if (width > TERMS) {
                rows[TERMS][node] = ratio * Normal.density(x[node]);
            }
        }
        double power = 1;
        for (int n = 0; TERMS + n < width; n++) {
            power *= own;
            addSquares(rows[NOISE], power, rows[TERMS + n]);
            if (TERMS + n + 1 < width) {
                recur(
                        rows[TERMS + n + 1],
                        ratio * rise[n],
                        x,
                        rows[TERMS + n],
                        ratio * ratio * fall[n],
                        rows[TERMS + n - 1]);
            }
        }
    }

    private static void addSquares(double[] sums, double scale, double[] values) {
        for (int node = 0; node < sums.length; node++) {
            sums[node] += scale * values[node] * values[node];
        }
    }

    private static void recur(double[] next, double up, double[] x, double[] current, double down, double[] previous) {
        for (int node = 0; node < next.length; node++) {
            next[node] = up * x[node] * current[node] - down * previous[node];
        }
    }

    /** Returns the sums as [sector][place][node]. */
    double[][][] bySector() {
        int nodes = grid.scores.length;
        int tasks = Math.min(TASKS, probits.cohorts());
        double[] flat = workers.sum("Summing sectors", tasks, task -> {
            double[][][] sums = new double[alignment.length][width][nodes];
            double[][] rows = new double[width][nodes];
            for (int cohort = task; cohort < probits.cohorts(); cohort += tasks) {
                expand(cohort, rows);
                double[][] own = sums[sectorOf[cohort]];
                for (int place = 0; place < width; place++) {
                    Vectors.addTo(
                            own[place],
                            place == NOISE ? -probits.squares[cohort] : probits.amount[cohort],
                            rows[place]);
                }
                Vectors.addTo(own[NOISE], probits.squares[cohort] + probits.severity[cohort], rows[MEAN]);
            }
            return Arrays.stream(sums)
                    .flatMap(Arrays::stream)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        });
        return IntStream.range(0, alignment.length)
                .mapToObj(sector -> IntStream.range(sector * width, (sector + 1) * width)
                        .mapToObj(row -> Arrays.copyOfRange(flat, row * nodes, (row + 1) * nodes))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** Returns each position's Euler part of a linear form in the sums, whose weights are laid out as they are. */
    double[] parts(double[][][] weights) {
        int tasks = Math.min(TASKS, probits.cohorts());
        double[] byCohort = workers.sum("Splitting the risk", tasks, task -> {
            double[] sums = new double[3 * probits.cohorts()];
            double[][] rows = new double[width][grid.scores.length];
            for (int cohort = task; cohort < probits.cohorts(); cohort += tasks) {
                expand(cohort, rows);
                double[][] own = weights[sectorOf[cohort]];
                for (int place = 0; place < width; place++) {
                    sums[3 * cohort] += place == NOISE ? 0 : Vectors.dot(own[place], rows[place]);
                }
                sums[3 * cohort + 1] = 2 * Vectors.dot(own[NOISE], rows[MEAN]);
                sums[3 * cohort + 2] = 2 * Vectors.dot(own[NOISE], rows[NOISE]);
            }
            return sums;
        });
        Obligors obligors = probits.obligors;
        double[] parts = new double[obligors.portfolioSize];
        IntStream.range(0, obligors.size())
                .forEach(obligor -> obligors.creditMoments(obligor, byCohort, 3 * obligors.cohort[obligor], parts));
        return parts;
    }
}
