package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Factors;
import org.tailshare.api.Severities;
import org.tailshare.estimators.common.ExpectedLosses;
import org.tailshare.estimators.common.LossAtoms;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.quantiles.LevelGrid;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * The loss of one obligor held alone, which needs no sample.
 *
 * <p>With default as the only event, it is 0 with probability 1 − PD, and else the loss in default times its severity. Under
 * migration, each event's probability is integrated over the factors by the trapezoid rule.
 */
final class SingleObligorLoss {
    private static final double STEP = 1.0 / 16;
    private static final double[] SCORES =
            IntStream.rangeClosed(-128, 128).mapToDouble(node -> node * STEP).toArray();

    private SingleObligorLoss() {}

    /** Returns the distribution, unless the book is more than one obligor, or has two kinds of chance beside its event. */
    static Optional<Distribution> of(KeyedBook book, List<MeasureForm> measures) {
        int roots = book.book.roots();
        if (book.book.positions() == 0) {
            return Optional.of(Distribution.exact(new double[] {0}, new double[] {1}));
        }
        if (book.hasRules()
                || book.obligors() != 1
                || book.start(1) < roots
                || !book.isSingle(0)
                || book.units(0).movingEvents() > 0) {
            return Optional.empty();
        }
        Units units = book.units(0);
        double[] losses = IntStream.range(0, units.events)
                .mapToDouble(event -> IntStream.range(0, roots)
                        .mapToDouble(root -> book.share(root) * units.amount(book.book.row(root), event))
                        .sum())
                .toArray();
        return ExpectedLosses.of(book.book
                        .base()
                        .scaled(IntStream.range(0, roots)
                                .mapToDouble(book::share)
                                .toArray()))
                .map(known -> known.of(IntStream.range(0, roots).toArray()))
                .flatMap(mean -> {
                    if (units.events > 1) {
                        return book.isRandom(0) ? Optional.empty() : migrating(book, losses, mean);
                    }
                    double pd = losses[0] == 0 ? 0 : Math.max(0, Math.min(1, mean / losses[0]));
                    return book.isRandom(0)
                            ? units.model
                                    .capability(Severities.class)
                                    .filter(any -> roots == 1)
                                    .map(law -> withSeverity(
                                            score -> law.severityQuantile(book.book.row(0), score),
                                            losses[0],
                                            pd,
                                            measures))
                            : Optional.of(outcomes(losses, new double[] {pd}));
                });
    }

    private static Distribution outcomes(double[] losses, double[] chances) {
        double calm = Math.max(0, 1 - Arrays.stream(chances).sum());
        return new LossAtoms(
                        Vectors.concatenate(losses, new double[1]), Vectors.concatenate(chances, new double[] {calm}))
                .distribution;
    }

    /** Integrates along the direction in which the loss rises. That is exact if no other matters, which the expected loss then confirms. */
    private static Optional<Distribution> migrating(KeyedBook book, double[] losses, double mean) {
        Factors factors = book.book.factors();
        List<double[]> stencil = Vectors.stencil(new double[factors.dimension()], 1e-4);
        double[][] near = chances(book, Vectors.factors(factors, stencil), stencil.size());
        double[] direction = Vectors.unit(Arrays.stream(near, 1, near.length)
                .mapToDouble(moved -> Vectors.dot(moved, losses) - Vectors.dot(near[0], losses))
                .toArray());
        double[][] along = chances(book, Vectors.ray(factors, direction, SCORES), SCORES.length);
        double[] chances = new double[losses.length];
        for (int node = 0; node < SCORES.length; node++) {
            Vectors.addTo(chances, Normal.density(SCORES[node]) * STEP, along[node]);
        }
        double size = Vectors.dot(chances, Arrays.stream(losses).map(Math::abs).toArray());
        return Math.abs(Vectors.dot(chances, losses) - mean) <= 1e-7 * size
                ? Optional.of(outcomes(losses, chances))
                : Optional.empty();
    }

    /** Returns [scenario][event]. */
    private static double[][] chances(KeyedBook book, double[][] factors, int scenarios) {
        Cohort cohort = book.given(factors, scenarios).apply(0);
        double[][] chances = new double[scenarios][book.units(0).events];
        IntStream.range(0, scenarios).forEach(s -> cohort.fillChances(s, chances[s]));
        return chances;
    }

    /** Integrates over the severity's levels, with a node at each one that is a measure's quantile. */
    private static Distribution withSeverity(
            DoubleUnaryOperator quantile, double loss, double pd, List<MeasureForm> measures) {
        double[] levels = Arrays.stream(MeasureForm.levels(measures))
                .map(level -> loss > 0 ? 1 - (1 - level) / pd : level / pd)
                .filter(level -> level > 1e-9 && level < 1 - 1e-9)
                .sorted()
                .toArray();
        LevelGrid grid = new LevelGrid(levels, -8, 1);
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
