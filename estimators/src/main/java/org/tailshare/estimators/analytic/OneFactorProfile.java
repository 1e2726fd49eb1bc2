package org.tailshare.estimators.analytic;

import java.util.Arrays;
import org.tailshare.api.Factors;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.ConditionalMoments;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.conditional.FactorNodes;
import org.tailshare.estimators.conditional.WeightedMoments;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * E[L | t] and var(L | t) on a grid of the adverse factor t, for any model with conditional losses and one factor,
 * migration included.
 */
final class OneFactorProfile implements MomentProfile {
    private final ScoreGrid grid = new ScoreGrid(4);
    private final double[][] moments;
    private final WeightedMoments sums;

    OneFactorProfile(Factors factors, Obligors obligors) {
        ConditionalMoments whole = ConditionalMoments.of(obligors, obligor -> true, Integer.MAX_VALUE);
        double[] ends = whole.given(obligors.model.given(along(factors, 1, new double[] {-3, 3})), 2)[0];
        double[][] block = along(factors, ends[1] > ends[0] ? 1 : -1, grid.scores);
        moments = whole.given(obligors.model.given(block), grid.scores.length);
        sums = new WeightedMoments(
                obligors, new FactorNodes(block, new double[grid.scores.length]), Workers.SEQUENTIAL);
    }

    private static double[][] along(Factors factors, int sign, double[] scores) {
        return Vectors.factors(
                factors,
                new double[][] {Arrays.stream(scores).map(score -> sign * score).toArray()},
                scores.length);
    }

    @Override
    public ScoreGrid grid() {
        return grid;
    }

    @Override
    public double[] means() {
        return moments[0];
    }

    @Override
    public double[] variances() {
        return moments[1];
    }

    @Override
    public double[] parts(double[] onMean, double[] onVariance) {
        return sums.of(new double[][] {onMean}, new double[][] {
            Arrays.stream(onVariance).map(weight -> 2 * weight).toArray()
        })[0];
    }

    @Override
    public double[] expectedLosses() {
        return parts(
                Arrays.stream(grid.scores)
                        .map(score -> Normal.density(score) * grid.step)
                        .toArray(),
                new double[grid.scores.length]);
    }
}
