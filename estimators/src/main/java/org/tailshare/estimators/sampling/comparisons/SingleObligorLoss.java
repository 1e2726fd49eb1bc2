package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Factors;
import org.tailshare.estimators.CohortMoments;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.LossAtoms;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.quantiles.LevelGrid;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * The loss of one obligor held alone, which needs no sample.
 *
 * <p>With default as the only event, it is 0 with probability 1 − PD, and else the loss in default times its severity.
 * Under migration, each event's probability is integrated over the factors by the trapezoid rule.
 */
final class SingleObligorLoss {
    private static final double STEP = 1.0 / 16;
    private static final double[] SCORES =
            IntStream.rangeClosed(-128, 128).mapToDouble(node -> node * STEP).toArray();

    private SingleObligorLoss() {}

    /** Returns the distribution, unless the holding is more than one obligor, or has two kinds of chance beside its event. */
    static Optional<Distribution> of(HeldPortfolio holding, List<MeasureForm> measures) {
        if (holding.positions.length == 0) {
            return Optional.of(Distribution.exact(new double[] {0}, new double[] {1}));
        }
        return holding.conditionalObligors()
                .filter(one ->
                        one.size() == 1 && one.count[0] == 1 && holding.mean().isPresent())
                .flatMap(one -> {
                    double mean = holding.mean().orElseThrow();
                    if (one.events > 1) {
                        return one.isDiscrete(0) ? migrating(holding.model.factors(), one, mean) : Optional.empty();
                    }
                    double loss = one.loss[0][0];
                    double pd = loss == 0 ? 0 : Math.max(0, Math.min(1, mean / loss));
                    if (one.isDiscrete(0)) {
                        return Optional.of(
                                new LossAtoms(new double[] {0, loss}, new double[] {1 - pd, pd}).distribution);
                    }
                    return holding.positions.length == 1 && holding.severities.isPresent()
                            ? Optional.of(withSeverity(holding, loss, pd, measures))
                            : Optional.empty();
                });
    }

    /** Integrates along the direction in which the loss rises. That is exact if no other matters, which the expected loss then confirms. */
    private static Optional<Distribution> migrating(Factors factors, Obligors one, double mean) {
        double[][] p = one.probabilities(
                one.model.given(Vectors.ray(factors, direction(factors, one), SCORES)), 0, SCORES.length);
        double[] weights =
                Arrays.stream(SCORES).map(score -> Normal.density(score) * STEP).toArray();
        double[] chances = Arrays.stream(p)
                .mapToDouble(event -> Vectors.dot(event, weights))
                .toArray();
        double[] losses = Arrays.stream(one.loss).mapToDouble(event -> event[0]).toArray();
        return Math.abs(Vectors.dot(chances, losses) - mean)
                        <= 1e-9
                                * Vectors.dot(
                                        chances,
                                        Arrays.stream(losses).map(Math::abs).toArray())
                ? Optional.of(new LossAtoms(
                                Vectors.concatenate(losses, new double[1]), Vectors.concatenate(chances, new double[] {
                                    Math.max(0, 1 - Arrays.stream(chances).sum())
                                }))
                        .distribution)
                : Optional.empty();
    }

    private static double[] direction(Factors factors, Obligors one) {
        List<double[]> stencil = Vectors.stencil(new double[factors.dimension()], 1e-6);
        double[] means = new CohortMoments(one, any -> true, 1)
                .given(one.model.given(Vectors.factors(factors, stencil)), stencil.size())[0];
        return Vectors.unit(Arrays.stream(means, 1, means.length)
                .map(moved -> moved - means[0])
                .toArray());
    }

    /** Integrates over the severity's levels, with a node at each one that is a measure's quantile. */
    private static Distribution withSeverity(
            HeldPortfolio holding, double loss, double pd, List<MeasureForm> measures) {
        double[] levels = measures.stream()
                .flatMapToDouble(measure -> measure.level().stream())
                .map(level -> loss > 0 ? 1 - (1 - level) / pd : level / pd)
                .filter(level -> level > 1e-9 && level < 1 - 1e-9)
                .distinct()
                .sorted()
                .toArray();
        LevelGrid grid = new LevelGrid(levels, -8, 1);
        DoubleUnaryOperator quantile =
                score -> holding.severities.orElseThrow().severityQuantile(holding.positions[0], score);
        return new LossAtoms(
                        Vectors.concatenate(
                                new double[1],
                                Arrays.stream(grid.scores)
                                        .map(score -> loss * quantile.applyAsDouble(loss > 0 ? score : -score))
                                        .toArray()),
                        Vectors.concatenate(new double[] {1 - pd}, Vectors.times(pd, grid.masses)))
                .distribution;
    }
}
