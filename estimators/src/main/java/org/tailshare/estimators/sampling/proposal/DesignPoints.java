package org.tailshare.estimators.sampling.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.ConditionalMoments;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * Finds the likeliest ways to a loss of a given rarity, after Glasserman and Li (2005).
 *
 * <p>With ψ(θ, u) the cumulant function of the loss given the variables u, such a point has u = ∇ψ, and the surprise of
 * the shift, |u|²/2, plus that of twisting defaults by θ equals score²/2. The largest names enter ψ exactly and the rest
 * by mean and variance. The search starts from the centre and from each factor's two extremes, so that it finds separate
 * ways to lose. Its points are only candidates for {@link ProposalCandidates}.
 */
public final class DesignPoints {
    private static final int LARGE_NAMES = 64;
    private static final int COHORTS_USED = 1024;
    static final int MOST_STARTS = 40;
    private static final double STEP = 1e-3;
    /** Points closer than this are served by one shifted normal law. */
    private static final double SAME = 1;

    /** A shift and a twist, with the mean loss that they lead to. */
    public static final class Point {
        public final double[] shift;
        final double twist;
        final double loss;
        /** For each large name, the relative entropy of its twist. */
        final double[] surprises;

        Point(double[] shift, double twist, double loss, double[] surprises) {
            this.shift = shift;
            this.twist = twist;
            this.loss = loss;
            this.surprises = surprises;
        }
    }

    final int[] largeNames;

    private final Factors factors;
    private final Optional<Obligors> obligors;
    private final BiFunction<double[][], Integer, Landscape> survey;

    private DesignPoints(HeldPortfolio holding, Obligors all, BitSet leftOut) {
        factors = holding.model.factors();
        obligors = Optional.of(all);
        largeNames = Vectors.highest(
                LARGE_NAMES,
                IntStream.range(0, all.size())
                        .mapToDouble(name -> leftOut.get(name) || all.isGranular(name) || !holding.canDraw(all, name)
                                ? 0
                                : all.size(name) * Math.sqrt(all.count[name]))
                        .toArray());
        BitSet apart = (BitSet) leftOut.clone();
        Arrays.stream(largeNames).forEach(apart::set);
        ConditionalMoments rest = ConditionalMoments.of(all, obligor -> !apart.get(obligor), COHORTS_USED);
        BitSet large = (BitSet) apart.clone();
        large.andNot(leftOut);
        Optional<ConditionalMoments> moving =
                all.moving().map(any -> ConditionalMoments.of(all, large::get, Integer.MAX_VALUE));
        survey = (block, size) -> {
            ConditionalLosses.Probabilities given = all.model.given(block);
            double[][] moments = rest.given(given, size);
            double[][][] chances = Arrays.stream(largeNames)
                    .mapToObj(name -> all.probabilities(given, all.cohort[name], size))
                    .toArray(double[][][]::new);
            // Large names are twisted at their typical losses, and what those move by goes with the rest.
            moving.ifPresent(whole -> {
                Vectors.addTo(moments[0], 1, whole.given(given, size)[0]);
                for (int i = 0; i < largeNames.length; i++) {
                    for (int event = 0; event < all.events; event++) {
                        Vectors.addTo(
                                moments[0],
                                -all.count[largeNames[i]] * all.loss[event][largeNames[i]],
                                chances[i][event]);
                    }
                }
            });
            return new Landscape(moments, chances);
        };
    }

    /** Aims at a function of the factors, which has no noise of its own. */
    private DesignPoints(Factors factors, FactorFunction mean) {
        this.factors = factors;
        obligors = Optional.empty();
        largeNames = new int[0];
        survey = (block, size) -> {
            double[][] moments = new double[2][size];
            mean.evaluate(block, moments[0]);
            return new Landscape(moments, new double[0][][]);
        };
    }

    /** Returns whether a model says enough about itself to be aimed at. */
    public static boolean canAim(BoundModel model) {
        return MovingLosses.areShownBy(model)
                || model.capability(WrappedLosses.class)
                        .filter(wrapped -> canAim(wrapped.base()))
                        .isPresent()
                || (model.capability(Projections.class).isPresent()
                        && (model.factors().dimension() > 0
                                || model.capability(PoissonDefaults.class).isPresent()));
    }

    /** Aims at a holding through its obligors, without some of them; or failing that through its conditional mean. */
    public static DesignPoints of(HeldPortfolio holding, BitSet leftOut) {
        return holding.obligors()
                .map(all -> new DesignPoints(holding, all, leftOut))
                .orElseGet(() -> new DesignPoints(holding.model.factors(), holding.conditionalMean()));
    }

    private Landscape survey(List<double[]> points) {
        return survey.apply(Vectors.factors(factors, points), points.size());
    }

    /** Returns the conditional mean plus two deviations, at some distances along a direction. */
    double[] highLosses(double[] direction, double[] distances) {
        Landscape there = survey.apply(Vectors.ray(factors, direction, distances), distances.length);
        return IntStream.range(0, distances.length)
                .mapToDouble(point -> there.mean(point) + 2 * Math.sqrt(there.variance(point)))
                .toArray();
    }

    /** Returns the points at a normal score, the one with the largest loss first. */
    public List<Point> find(double score) {
        return find(score, MOST_STARTS);
    }

    /** Returns the same from at most so many starts beside the centre. */
    List<Point> find(double score, int mostStarts) {
        double[] centre = new double[factors.dimension()];
        List<Point> found = new ArrayList<>();
        climb(centre, score, found);
        List<double[]> starts = new ArrayList<>(List.of(centre));
        DefaultPoints.factorDirections(factors).forEach(direction -> starts.add(Vectors.times(score, direction)));
        Landscape there = survey(starts);
        IntToDoubleFunction rise = start -> there.mean(start) - there.mean(0);
        double best = IntStream.range(0, starts.size()).mapToDouble(rise).max().orElseThrow();
        IntStream.range(1, starts.size())
                .filter(start -> rise.applyAsDouble(start) > 0.2 * best)
                .boxed()
                .sorted(Comparator.comparingDouble(start -> -rise.applyAsDouble(start)))
                .limit(Math.min(mostStarts, 2 + 4000 / (centre.length + 1)))
                .forEach(start -> climb(starts.get(start), score, found));
        found.sort(Comparator.comparingDouble(point -> -point.loss));
        return found;
    }

    private void climb(double[] start, double score, List<Point> found) {
        double[] at = start;
        for (int step = 0; ; step++) {
            Point next = survey(Vectors.stencil(at, STEP)).improve(score);
            boolean settled = Vectors.distance(at, next.shift) < 0.03 || step == 40;
            if (found.stream().anyMatch(known -> Vectors.distance(known.shift, next.shift) < SAME)) {
                return;
            }
            if (settled) {
                found.add(next);
                return;
            }
            at = Vectors.plus(at, step < 3 ? 1 : 0.5, Vectors.plus(next.shift, -1, at));
        }
    }

    /** The conditional law at some points: the rest's mean and variance, and each large name's probabilities. */
    private final class Landscape {
        private final double[] means;
        private final double[] variances;
        private final double[][][] large;

        Landscape(double[][] moments, double[][][] large) {
            means = moments[0];
            variances = moments[1];
            this.large = large;
        }

        double mean(int point) {
            double mean = means[point];
            for (int i = 0; i < large.length; i++) {
                for (int event = 0; event < large[i].length; event++) {
                    mean += large[i][event][point]
                            * obligors.orElseThrow().count[largeNames[i]]
                            * obligors.orElseThrow().loss[event][largeNames[i]];
                }
            }
            return mean;
        }

        /** Counts the large names' defaults alone. */
        double variance(int point) {
            double variance = variances[point];
            for (int i = 0; i < large.length; i++) {
                Obligors all = obligors.orElseThrow();
                double mean = 0;
                double square = 0;
                for (int event = 0; event < all.defaultEvents; event++) {
                    mean += large[i][event][point] * all.loss[event][largeNames[i]];
                    square += large[i][event][point] * Math.pow(all.loss[event][largeNames[i]], 2);
                }
                variance += all.count[largeNames[i]] * Math.max(0, square - mean * mean);
            }
            return variance;
        }

        /** From a stencil, returns the point whose twist spends all the surprise. */
        Point improve(double score) {
            double spread = Math.sqrt(variances[0]
                    + IntStream.range(1, means.length)
                            .mapToDouble(j -> Math.pow((means[j] - means[0]) / STEP, 2))
                            .sum());
            double largest = Arrays.stream(largeNames)
                    .mapToDouble(name -> obligors.orElseThrow().size(name))
                    .max()
                    .orElse(0);
            if (spread + largest == 0) {
                return twisted(0);
            }
            double high = 0.5 / (spread + largest);
            for (int doubling = 0; surprise(high) < score * score / 2; doubling++) {
                if (doubling == 14) { // Even the worst loss is not that rare.
                    return twisted(high);
                }
                high *= 2;
            }
            double low = 0;
            for (int halving = 0; halving < 10; halving++) {
                double middle = (low + high) / 2;
                if (surprise(middle) < score * score / 2) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return twisted(low);
        }

        private double surprise(double twist) {
            Point point = twisted(twist);
            return (Vectors.dot(point.shift, point.shift) + twist * twist * variances[0]) / 2
                    + Arrays.stream(point.surprises).sum();
        }

        private Point twisted(double twist) {
            double[] shift = new double[means.length - 1];
            for (int j = 0; j < shift.length; j++) {
                shift[j] = twist * (means[j + 1] - means[0] + twist / 2 * (variances[j + 1] - variances[0])) / STEP;
            }
            double loss = means[0] + twist * variances[0];
            double[] surprises = new double[large.length];
            for (int i = 0; i < large.length; i++) {
                Obligors all = obligors.orElseThrow();
                double count = all.count[largeNames[i]];
                double[] growth = new double[all.events];
                double norm = 1;
                for (int event = 0; event < growth.length; event++) {
                    growth[event] = Math.exp(Math.max(-30, Math.min(30, twist * all.loss[event][largeNames[i]])));
                    norm += large[i][event][0] * (growth[event] - 1);
                }
                surprises[i] = -count * Math.log(norm);
                for (int event = 0; event < growth.length; event++) {
                    double[] p = large[i][event];
                    double struck = count * p[0] * growth[event] / norm;
                    loss += struck * all.loss[event][largeNames[i]];
                    surprises[i] += struck * Math.log(growth[event]);
                    for (int j = 0; j < shift.length; j++) {
                        shift[j] += count * (growth[event] - 1) / norm * (p[j + 1] - p[0]) / STEP;
                    }
                }
            }
            return new Point(shift, twist, loss, surprises);
        }
    }
}
