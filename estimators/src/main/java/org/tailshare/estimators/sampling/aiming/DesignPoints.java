package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.Twists;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * Finds the likeliest way in which some obligors reach a summed loss of a given rarity, after Glasserman and Li (2005).
 *
 * <p>With ψ(θ, u) the cumulant function of that loss given the variables u, such a point has u = ∇ψ, and the relative entropy of
 * the shift, |u|²/2, plus that of twisting events by θ is score²/2. The largest obligors enter ψ exactly, and a sample of the rest by
 * mean and variance.
 */
final class DesignPoints {
    private static final int EXACT = 48;
    private static final int SAMPLED = 256;
    private static final int MOST_STEPS = 20;
    private static final double SETTLED = 0.05;

    /** Leaving so much relative entropy untwisted costs a factor of at most e^0.5 in variance, and spares the many small names. */
    private static final double UNTWISTED = 0.25;

    /** A twist leaves an obligor at most these odds, so that it also survives now and then. */
    private static final double HIGHEST_ODDS = 9;

    /** A shift and a twist, with the mean loss that they lead to. If no loss is that rare, it is the worst. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Point(double[] shift, double twist, double loss, boolean isWorst, double[] surprises) {}

    private final Impacts impacts;
    private final KeyedBook book;
    private final Factors factors;
    private final int[] all;
    private final boolean atMost;
    private final Optional<FactorFunction> smooth;

    /** The obligors that are looked at, the largest first: how many members each stands for, its factors, and its losses by event. */
    private final int[] obligors;

    private final double[] counts;
    private final int[][] supports;
    private final double[][] losses;
    private final BitSet support = new BitSet();

    /** Takes some obligors, whether each is taken at its most, and any further loss that is a function of the factors. */
    DesignPoints(Impacts impacts, int[] all, boolean atMost, Optional<FactorFunction> smooth) {
        this.impacts = impacts;
        this.all = all;
        this.atMost = atMost;
        this.smooth = smooth;
        book = impacts.book;
        factors = book.book.factors();
        double[] sizes = Arrays.stream(all)
                .mapToDouble(obligor -> Math.abs(impacts.of(obligor, 0, atMost)) * members(obligor))
                .toArray();
        Thinning some = Thinning.of(
                all, sizes, all.length > SAMPLED ? Arrays.stream(sizes).sum() / SAMPLED : 0);
        int[] order = Vectors.order(Arrays.stream(some.items())
                .mapToDouble(obligor -> isGranular(obligor) ? 0 : -Math.abs(impacts.of(obligor, 0, atMost)))
                .toArray());
        obligors = Arrays.stream(order).map(at -> some.items()[at]).toArray();
        counts = Arrays.stream(order)
                .mapToDouble(at -> some.multiples()[at] * members(some.items()[at]))
                .toArray();
        supports = new int[obligors.length][];
        losses = new double[obligors.length][];
        for (int i = 0; i < obligors.length; i++) {
            BitSet own = book.support(book.root(book.start(obligors[i])));
            support.or(own);
            supports[i] = own.stream().toArray();
            losses[i] = losses(obligors[i]);
        }
        smooth.ifPresent(any -> support.set(0, factors.size()));
    }

    private boolean isGranular(int obligor) {
        return Double.isInfinite(book.count(obligor));
    }

    private double members(int obligor) {
        return isGranular(obligor) ? 1 : book.count(obligor);
    }

    private double[] losses(int obligor) {
        double[] own = new double[book.units(obligor).events];
        Arrays.setAll(own, event -> impacts.of(obligor, event, atMost));
        return own;
    }

    /** Returns the point at a normal score, searching from a shift. */
    Point find(double score, double[] start) {
        double[] at = start;
        for (int step = 0; ; step++) {
            Point next = new Landscape(at).improve(score);
            if (Vectors.distance(at, next.shift) < SETTLED || step == MOST_STEPS) {
                return next;
            }
            at = Vectors.plus(at, step < 3 ? 1 : 0.5, Vectors.plus(next.shift, -1, at));
        }
    }

    /** Returns a point's component. It twists every obligor down to the size below which that adds little. */
    MixtureComponent component(Point point) {
        double left = 0;
        int last = obligors.length - 1;
        while (last >= 0 && (left += point.surprises[last]) < UNTWISTED) {
            last--;
        }
        if (last < 0) {
            return MixtureComponent.shifted(point.shift);
        }
        double smallest = Math.abs(losses[last][0]);
        IntFunction<Cohort> cohorts = book.given(Vectors.factors(factors, List.of(point.shift)), 1);
        Map<Long, Twists.Twist> twists = new HashMap<>();
        for (int obligor : all) {
            if (Math.abs(impacts.of(obligor, 0, atMost)) >= smallest && ScenarioGenerator.canTwist(book, obligor)) {
                double[] growths = losses(obligor);
                double[] chances = new double[growths.length];
                cohorts.apply(obligor).fillChances(0, chances);
                Arrays.setAll(
                        growths,
                        event -> Math.max(
                                1 / HIGHEST_ODDS,
                                Math.min(
                                        growth(point.twist * growths[event]),
                                        Math.max(1, HIGHEST_ODDS / chances[event]))));
                twists.put(book.key(obligor), new Twists.Twist(growths, false));
            }
        }
        return MixtureComponent.of(point.shift, new Twists(twists));
    }

    private static double growth(double exponent) {
        return Math.exp(Math.max(-40, Math.min(40, exponent)));
    }

    /** The conditional law on a stencil. */
    private final class Landscape {
        private final Stencil stencil;

        /** The rest's mean and variance, and after the first scenario the changes in them. */
        private final double[] means;

        private final double[] variances;

        /** By obligor: its variance if it is among the rest, and else its chances as [scenario][event]. */
        private final double[] ownVariances = new double[obligors.length];

        private final double[][][] chances = new double[obligors.length][0][];

        Landscape(double[] point) {
            stencil = new Stencil(factors, point, support);
            means = new double[stencil.size];
            variances = new double[stencil.size];
            smooth.ifPresent(function -> function.evaluate(stencil.block, means));
            for (int s = 1; s < means.length; s++) {
                means[s] -= means[0];
            }
            IntFunction<Cohort> cohorts = book.given(stencil.block, stencil.size);
            for (int i = 0; i < obligors.length; i++) {
                survey(i, cohorts.apply(obligors[i]));
            }
        }

        private void survey(int i, Cohort cohort) {
            double[][] own = new double[supports[i].length + 1][losses[i].length];
            boolean isExact = i < EXACT && !isGranular(obligors[i]);
            int row = book.book.row(book.root(book.start(obligors[i])));
            Units units = book.units(obligors[i]);
            double centre = 0;
            for (int at = 0; at < own.length; at++) {
                int s = at == 0 ? 0 : stencil.scenario(supports[i][at - 1]);
                cohort.fillChances(s, own[at]);
                double mean = 0;
                double square = 0;
                for (int event = 0; event < losses[i].length && !isExact; event++) {
                    // A granular loss has nothing but its movement with the factors to show.
                    double loss = losses[i][event]
                            * (isGranular(obligors[i]) && event < units.movingEvents()
                                    ? cohort.meanSeverity(row, event, s)
                                    : 1);
                    mean += own[at][event] * loss;
                    square += own[at][event] * loss * loss;
                }
                double variance = isGranular(obligors[i]) ? 0 : square - (units.isPoisson() ? 0 : mean * mean);
                means[s] += counts[i] * (mean - centre);
                variances[s] += counts[i] * variance - ownVariances[i];
                if (at == 0) {
                    centre = mean;
                    ownVariances[i] = counts[i] * variance;
                }
            }
            chances[i] = isExact ? own : chances[i];
        }

        /** Returns the point whose twist spends all the relative entropy. */
        Point improve(double score) {
            double scale = Math.sqrt(Math.max(0, variances[0])) + Vectors.length(stencil.gradient(means));
            for (int i = 0; i < obligors.length; i++) {
                scale = chances[i].length > 0 ? Math.max(scale, Vectors.largest(losses[i])) : scale;
            }
            if (!(scale > Double.MIN_NORMAL)) {
                return twisted(0, true);
            }
            double low = 0;
            double high = 0.5 / scale;
            for (int halving = 0; halving < 60 && surprise(twisted(high / 2, false)) > score * score / 2; halving++) {
                high /= 2;
            }
            for (int doubling = 0; surprise(twisted(high, false)) < score * score / 2; doubling++) {
                if (doubling == 14) {
                    return twisted(high, true);
                }
                low = high;
                high *= 2;
            }
            for (int halving = 0; halving < 8; halving++) {
                double middle = (low + high) / 2;
                if (surprise(twisted(middle, false)) < score * score / 2) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return twisted(low, false);
        }

        private double surprise(Point point) {
            double sum = Vectors.dot(point.shift, point.shift) / 2;
            for (double own : point.surprises) {
                sum += own;
            }
            return sum;
        }

        private Point twisted(double twist, boolean isWorst) {
            double[] changes = Vectors.plus(Vectors.times(twist, means), twist * twist / 2, variances);
            double loss = means[0] + twist * variances[0];
            double[] surprises = Vectors.times(twist * twist / 2, ownVariances);
            for (int i = 0; i < obligors.length && i < EXACT; i++) {
                if (chances[i].length > 0) {
                    loss += twistExactly(i, twist, changes, surprises);
                }
            }
            return new Point(stencil.gradient(changes), twist, loss, isWorst, surprises);
        }

        /** Adds an obligor's part to the changes in ψ, writes its relative entropy, and returns its mean loss. */
        private double twistExactly(int i, double twist, double[] changes, double[] surprises) {
            double[][] own = chances[i];
            double[] excesses = new double[losses[i].length];
            double mean = 0;
            double exponents = 0;
            for (int event = 0; event < excesses.length; event++) {
                double exponent = Math.max(-40, Math.min(40, twist * losses[i][event]));
                excesses[event] = Math.exp(exponent) - 1;
                mean += own[0][event] * (excesses[event] + 1) * losses[i][event];
                exponents += own[0][event] * (excesses[event] + 1) * exponent;
            }
            double excess = Vectors.dot(own[0], excesses);
            boolean isPoisson = book.units(obligors[i]).isPoisson();
            double scale = counts[i] / (isPoisson ? 1 : Math.max(1e-300, 1 + excess));
            surprises[i] = scale * exponents - counts[i] * (isPoisson ? excess : Math.log(counts[i] / scale));
            for (int at = 1; at < own.length; at++) {
                changes[stencil.scenario(supports[i][at - 1])] += scale * (Vectors.dot(own[at], excesses) - excess);
            }
            return scale * mean;
        }
    }
}
