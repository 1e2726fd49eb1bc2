package org.tailshare.estimators.cohorts;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Factors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.Vectors;

/**
 * A Gaussian default model, recognised from its conditional PDs: these are Φ of a linear function exactly when the
 * model is one. Cohorts whose loadings point the same way form a sector. The arrays are never changed.
 *
 * <p>With independent normal variables u, Φ⁻¹(p(u)) = x + b·u is read off by differences. The threshold is then x /
 * √(1 + |b|²), and the loading |b| / √(1 + |b|²).
 */
public final class GaussianCohorts {
    private static final double STEP = 0.25;
    private static final double LINEAR = 1e-5;

    public final Obligors obligors;
    /** By cohort: Φ⁻¹(PD), the square root of the asset correlation, and the sector. */
    public final double[] threshold;

    public final double[] loading;
    public final int[] sector;
    /** By sector, the unit vector along which its PDs rise; zero if they do not move. */
    public final List<double[]> directions = new ArrayList<>();
    /** By cohort: the loss if all default; and over finite obligors, the sum of its squares and of its variances. */
    public final double[] amount;

    public final double[] squares;
    public final double[] severity;

    private boolean linear = true;

    private GaussianCohorts(Factors factors, Obligors obligors, int mostSectors) {
        this.obligors = obligors;
        int cohorts = obligors.cohorts();
        threshold = new double[cohorts];
        loading = new double[cohorts];
        sector = new int[cohorts];
        amount = new double[cohorts];
        squares = new double[cohorts];
        severity = new double[cohorts];
        int dimension = factors.dimension();
        List<double[]> points = Vectors.stencil(new double[dimension], STEP);
        double[] trial = IntStream.range(0, dimension)
                .mapToDouble(j -> -(1 + Math.sin(j)) / Math.sqrt(dimension))
                .toArray();
        points.add(trial);
        ConditionalLosses.Probabilities given = obligors.model.given(Vectors.factors(factors, points));
        Numbering<LongBuffer> seen = new Numbering<>();
        for (int cohort = 0; cohort < cohorts && linear && directions.size() <= mostSectors; cohort++) {
            double[] x = obligors.probabilities(given, cohort, points.size())[0];
            Arrays.setAll(x, point -> Normal.quantile(x[point]));
            double[] slopes = new double[dimension];
            if (Double.isFinite(x[0])) {
                Arrays.setAll(slopes, j -> (x[j + 1] - x[0]) / STEP);
                linear = Math.abs(x[0] + Vectors.dot(slopes, trial) - x[dimension + 1]) < LINEAR;
            }
            double steepness = Math.sqrt(Vectors.dot(slopes, slopes));
            double deviation = Math.sqrt(1 + steepness * steepness);
            threshold[cohort] = x[0] / deviation;
            loading[cohort] = steepness / deviation;
            long[] key = new long[dimension];
            for (int j = 0; j < dimension; j++) {
                slopes[j] = steepness == 0 ? 0 : slopes[j] / steepness;
                key[j] = Math.round(slopes[j] * 1e7);
            }
            sector[cohort] = seen.add(LongBuffer.wrap(key));
            if (sector[cohort] == directions.size()) {
                directions.add(slopes);
            }
        }
        for (int obligor = 0; obligor < obligors.size(); obligor++) {
            int cohort = obligors.cohort[obligor];
            double finite = obligors.isGranular(obligor) ? 0 : obligors.count[obligor];
            amount[cohort] += obligors.loss[0][obligor] * Math.max(1, finite);
            squares[cohort] += finite * obligors.loss[0][obligor] * obligors.loss[0][obligor];
            severity[cohort] += finite * obligors.lossVariance[obligor];
        }
    }

    /** Returns nothing unless the model is a Gaussian default model with factors, in at most so many sectors. */
    public static Optional<GaussianCohorts> of(Factors factors, Obligors obligors, int mostSectors) {
        return obligors.events > 1 || factors.dimension() == 0
                ? Optional.empty()
                : Optional.of(new GaussianCohorts(factors, obligors, mostSectors))
                        .filter(probits -> probits.linear && probits.directions.size() <= mostSectors);
    }

    public int cohorts() {
        return sector.length;
    }

    /** Returns the steepest slope of a conditional PD's normal score. */
    public double steepness() {
        double largest = Arrays.stream(loading).max().orElseThrow();
        return largest / Math.sqrt(1 - largest * largest);
    }

    /** Returns a cohort's PD when its own sector is at an adverse score: Mausser and Rosen's eq. 15. */
    public double stressed(int cohort, double score) {
        return Normal.cdf(
                (threshold[cohort] + loading[cohort] * score) / Math.sqrt(1 - loading[cohort] * loading[cohort]));
    }

    /** Returns each position's loss in default times a number for its cohort. */
    public double[] byPosition(IntToDoubleFunction ofCohort) {
        double[] values = IntStream.range(0, cohorts()).mapToDouble(ofCohort).toArray();
        double[] parts = new double[obligors.portfolioSize];
        IntStream.range(0, obligors.size())
                .forEach(obligor -> obligors.credit(obligor, 0, values[obligors.cohort[obligor]], parts));
        return parts;
    }

    public double[] expectedLosses() {
        return byPosition(cohort -> Normal.cdf(threshold[cohort]));
    }
}
