package org.tailshare.numerics.units;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.tailshare.api.Projections;
import org.tailshare.numerics.Vectors;

/** One obligor that defaults a Poisson number of times, whose mean is its conditional expected loss over its loss in one default. */
final class PoissonCohort extends Cohort {
    private final double[] intensities;

    PoissonCohort(Units units, Projections projections, int obligor, double[][] factors, int scenarios) {
        super(2, 1);
        int row = units.largestRow(obligor);
        double amount = units.amount(row, 0);
        BitSet every = new BitSet();
        every.set(0, factors.length);
        double[] means = new double[scenarios];
        projections.project(new int[] {row}).apply(every).evaluate(factors, means);
        intensities = Vectors.times(amount == 0 ? 0 : 1 / amount, means);
    }

    @Override
    public double upTo(int state, int scenario) {
        return -Math.expm1(-intensities[scenario]);
    }

    @Override
    public void fillChances(int scenario, double[] chances) {
        chances[0] = Math.max(0, intensities[scenario]);
    }

    /** The chance of any default is below their mean number. */
    @Override
    void fillLimits(int[] low, int[] high) {
        Noise.fillLimits(intensities, low, high);
    }

    @Override
    public double meanSeverity(int row, int event, int scenario) {
        return 1;
    }

    @Override
    double drawSeverity(int row, int event, double members, int scenario, RandomGenerator random) {
        return members;
    }
}
