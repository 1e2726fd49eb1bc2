package org.tailshare.estimators.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailshare.estimators.cohorts.Obligors;

/**
 * Builds the loss distribution given the factors, one obligor at a time: P′(x) = Σ p·P(x − l) over the obligor's
 * outcomes, each with probability p and loss l. It then walks back through the same steps for the contributions.
 * Mausser and Rosen (2007), eq. 4 and 36.
 *
 * <p>Every term is positive, so tails keep their digits. A loss between two lattice points is shared between them so as
 * to keep its mean. One is made for each scenario of the factors.
 */
final class Convolver {
    /** The walk back keeps at most about this many numbers, and works the rest out again. */
    private static final int MOST_KEPT = 1 << 21;
    /** A trim copies the window, and one obligor adds little to it. */
    private static final int STEPS_TO_A_TRIM = 4;

    private final Obligors obligors;
    /** The obligor added at each step; a pool with several events takes a step for each member. */
    private final int[] steps;

    /** By step, its quick form if it has one. */
    private final List<Optional<SingleDefault>> singles;

    private final double unit;
    private final double[][] probabilities;
    private final double negligible;
    /** The last point that matters. */
    private final int ceiling;

    Convolver(
            Obligors obligors,
            int[] steps,
            List<Optional<SingleDefault>> singles,
            double unit,
            double[][] probabilities,
            double negligible,
            int ceiling) {
        this.singles = singles;
        this.ceiling = ceiling;
        this.obligors = obligors;
        this.steps = steps;
        this.unit = unit;
        this.probabilities = probabilities;
        this.negligible = negligible;
    }

    /** Returns the steps for some obligors: the smallest first, so that windows stay short for as long as they can. */
    static int[] steps(Obligors obligors, int[] chosen) {
        return Arrays.stream(chosen)
                .boxed()
                .sorted(Comparator.comparingDouble(obligor -> obligors.size(obligor)))
                .flatMapToInt(obligor -> IntStream.generate(() -> obligor)
                        .limit(obligors.events == 1 ? 1 : (long) obligors.count[obligor]))
                .toArray();
    }

    private ObligorOutcomes outcomes(int obligor) {
        double[] p = probabilities[obligors.cohort[obligor]];
        return obligors.events == 1 && obligors.count[obligor] > 1
                ? ObligorOutcomes.ofPool(obligors.count[obligor], p[0], negligible)
                : ObligorOutcomes.ofMember(p);
    }

    LatticeWindow forward(LatticeWindow start) {
        return forward(start, 0, steps.length);
    }

    private LatticeWindow forward(LatticeWindow start, int from, int to) {
        LatticeWindow window = start;
        for (int step = from; step < to; step++) {
            window = add(window, step);
        }
        return window;
    }

    private double pd(int step) {
        return probabilities[obligors.cohort[steps[step]]][0];
    }

    private LatticeWindow add(LatticeWindow before, int step) {
        Optional<SingleDefault> single = singles.get(step);
        if (single.isEmpty()) {
            return addOutcomes(before, steps[step]);
        }
        LatticeWindow after = single.get().add(before, pd(step), ceiling);
        return step % STEPS_TO_A_TRIM == 0 ? after.trimmed(negligible) : after;
    }

    private LatticeWindow addOutcomes(LatticeWindow before, int obligor) {
        ObligorOutcomes outcomes = outcomes(obligor);
        int lowest = Integer.MAX_VALUE;
        int highest = Integer.MIN_VALUE;
        for (int k = 0; k < outcomes.size(); k++) {
            int point = LatticeWindow.floor(outcomes.loss(k, obligors, obligor) / unit);
            lowest = Math.min(lowest, point);
            highest = Math.max(highest, point + 1);
        }
        int first = before.first + lowest;
        long length = Math.min(before.values.length + highest - lowest, Math.max(1, 1L + ceiling - first));
        LatticeWindow after = new LatticeWindow(first, new double[(int) length]);
        for (int k = 0; k < outcomes.size(); k++) {
            double units = outcomes.loss(k, obligors, obligor) / unit;
            double upper = LatticeWindow.upperShare(units);
            after.add(before, LatticeWindow.floor(units), outcomes.probabilities[k] * (1 - upper));
            after.add(before, LatticeWindow.floor(units) + 1, outcomes.probabilities[k] * upper);
        }
        return after.trimmed(negligible);
    }

    /**
     * Adds {@code scale} times each position's E[X·w(L)] to its sum, and returns for each weighting E[w(L) | the loss
     * before these steps] on the points of {@code start}.
     */
    List<LatticeWindow> backward(LatticeWindow start, List<LatticeWindow> weights, double scale, double[][] sums) {
        return backward(start, 0, steps.length, weights, scale, sums);
    }

    private List<LatticeWindow> backward(
            LatticeWindow start, int from, int to, List<LatticeWindow> weights, double scale, double[][] sums) {
        List<LatticeWindow> kept = new ArrayList<>(List.of(start));
        long size = 0;
        while (from + kept.size() < to) {
            LatticeWindow next = add(kept.get(kept.size() - 1), from + kept.size() - 1);
            kept.add(next);
            size += next.values.length;
            if (size > MOST_KEPT && to - from > 2) {
                int middle = (from + to) / 2;
                kept.clear();
                return backward(
                        start,
                        from,
                        middle,
                        backward(forward(start, from, middle), middle, to, weights, scale, sums),
                        scale,
                        sums);
            }
        }
        List<LatticeWindow> later = weights;
        for (int step = to - 1; step >= from; step--) {
            later = remove(step, kept.get(step - from), later, scale, sums);
        }
        return later;
    }

    private List<LatticeWindow> remove(
            int step, LatticeWindow before, List<LatticeWindow> later, double scale, double[][] sums) {
        List<LatticeWindow> earlier = new ArrayList<>(sums.length);
        Optional<SingleDefault> single = singles.get(step);
        if (single.isPresent()) {
            for (int row = 0; row < sums.length; row++) {
                earlier.add(single.get().remove(obligors, before, later.get(row), pd(step), scale, sums[row]));
            }
        } else {
            ObligorOutcomes outcomes = outcomes(steps[step]);
            for (int row = 0; row < sums.length; row++) {
                earlier.add(remove(steps[step], outcomes, before, later.get(row), scale, sums[row]));
            }
        }
        return earlier;
    }

    private LatticeWindow remove(
            int obligor,
            ObligorOutcomes outcomes,
            LatticeWindow before,
            LatticeWindow after,
            double scale,
            double[] sums) {
        LatticeWindow weight = before.blank();
        for (int k = 0; k < outcomes.size(); k++) {
            double units = outcomes.loss(k, obligors, obligor) / unit;
            int point = LatticeWindow.floor(units);
            double upper = LatticeWindow.upperShare(units);
            double chance = outcomes.probabilities[k];
            weight.add(after, -point, chance * (1 - upper));
            weight.add(after, -point - 1, chance * upper);
            if (outcomes.events[k] != ObligorOutcomes.NO_EVENT && chance > 0) {
                double below = (1 - upper) * before.dot(after, point);
                double above = upper == 0 ? 0 : upper * before.dot(after, point + 1);
                // The loss that counts is the lattice's, which the obligor's positions share in proportion.
                double mean = upper == 0 ? below : (below * point + above * (point + 1)) / units;
                obligors.credit(
                        obligor,
                        outcomes.events[k],
                        scale * chance * mean * outcomes.times[k] / obligors.count[obligor],
                        sums);
            }
        }
        return weight;
    }
}
