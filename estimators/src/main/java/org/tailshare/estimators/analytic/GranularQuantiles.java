package org.tailshare.estimators.analytic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Factors;
import org.tailshare.api.Need;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.ConditionalMoments;
import org.tailshare.estimators.cohorts.MovingLosses;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.SolvedEstimate;
import org.tailshare.estimators.conditional.FactorNodes;
import org.tailshare.estimators.conditional.WeightedMoments;
import org.tailshare.estimators.quantiles.QuantileFunction;
import org.tailshare.estimators.quantiles.QuantileSolution;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * The loss of a granular book on one factor, which is a function of that factor. If it rises steadily, its quantile is its value
 * at the factor's quantile (Gordy 2003, proposition 4), so nothing need be sampled or approximated.
 */
public final class GranularQuantiles implements QuantileFunction {
    private static final Set<Need> SERVED =
            Set.of(Need.POSITIONS, Need.PROJECTIONS, Need.FACTORS, Need.LATER_SEVERITIES);

    /** The trapezoid rule on these is exact to rounding for any loss that passes the check of smoothness. */
    private static final double STEP = 1.0 / 16;

    private static final double[] SCORES =
            IntStream.rangeClosed(-144, 144).mapToDouble(node -> node * STEP).toArray();
    private static final double[] MASSES =
            Arrays.stream(SCORES).map(score -> Normal.density(score) * STEP).toArray();
    private static final double SMOOTH = 1e-9;

    /** With more cohorts, working each out at a thousand nodes takes longer than sampling. */
    private static final int MOST_COHORTS = 200_000;

    private final Factors factors;
    private final Obligors obligors;
    private final ConditionalMoments moments;
    private final int sign;
    private double @Nullable [] means;

    private GranularQuantiles(Factors factors, Obligors obligors) {
        this.factors = factors;
        this.obligors = obligors;
        moments = ConditionalMoments.of(obligors, any -> true, Integer.MAX_VALUE);
        double[] ends =
                moments.given(obligors.model.given(Vectors.ray(factors, new double[] {1}, new double[] {-3, 3})), 2)[0];
        sign = ends[1] > ends[0] ? 1 : -1;
    }

    /** Returns nothing unless the book is granular, on one factor, and its loss rises smoothly as that worsens. */
    public static Optional<Computation> ifExact(
            BoundModel model, List<Weighting> measures, Set<Need> needs, String place, Diagnostics diagnostics) {
        return Optional.of(model)
                .filter(any -> model.factors().dimension() == 1 && SERVED.containsAll(needs))
                .flatMap(MovingLosses::orFixed)
                .filter(losses -> IntStream.range(0, model.positions())
                        .allMatch(position -> Double.isInfinite(losses.count(position))))
                .map(losses -> new Obligors(losses, model.positions()))
                .filter(obligors -> obligors.cohorts() <= MOST_COHORTS)
                .map(obligors -> new GranularQuantiles(model.factors(), obligors))
                .filter(GranularQuantiles::risesSmoothly)
                .map(function -> workers -> new SolvedEstimate(
                        (positions, own, log) -> new QuantileSolution(function, measures, true, place),
                        model.positions(),
                        measures,
                        workers,
                        diagnostics));
    }

    /** The loss is smooth enough if every other node gives the same mean as all do. */
    private boolean risesSmoothly() {
        double[] losses = quantiles(SCORES);
        double gap = 0;
        double size = 0;
        for (int node = 0; node < losses.length; node++) {
            gap += (node % 2 == 0 ? 1 : -1) * MASSES[node] * losses[node];
            size += MASSES[node] * Math.abs(losses[node]);
        }
        double rounding = 1e-14 * size;
        return Math.abs(gap) <= SMOOTH * size
                && IntStream.range(1, losses.length)
                        .filter(node -> Math.abs(SCORES[node]) < 7)
                        .allMatch(node -> losses[node] >= losses[node - 1] - rounding);
    }

    private double[][] block(double[] scores) {
        return Vectors.ray(factors, new double[] {sign}, scores);
    }

    @Override
    public double[] quantiles(double[] scores) {
        return moments.given(obligors.model.given(block(scores)), scores.length)[0];
    }

    @Override
    public double[][] weightedParts(double[] scores, double[][] weights) {
        return scores.length == 0
                ? new double[weights.length][obligors.portfolioSize]
                : new WeightedMoments(
                                obligors, new FactorNodes(block(scores), new double[scores.length]), Workers.SEQUENTIAL)
                        .of(weights, new double[weights.length][scores.length]);
    }

    @Override
    public double[] means() {
        if (means == null) {
            means = weightedParts(SCORES, new double[][] {MASSES})[0];
        }
        return means;
    }

    @Override
    public void scenarios(double[] scores, double[][] weights, double[] constants, ExactLoss.ScenarioSink sink) {
        if (scores.length > 0) {
            sink.accept(block(scores), weights);
        }
        sink.accept(
                block(SCORES),
                Arrays.stream(constants)
                        .mapToObj(constant -> Vectors.times(constant, MASSES))
                        .toArray(double[][]::new));
    }
}
