package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws defaults, not obligors. In a {@link Band}, one bound on the conditional PD holds for all. Candidates are reached
 * by geometric gaps at that bound, and each defaults if what is left of the gap is below its own hazard. This is exact.
 *
 * <p>Everything lies in flat arrays in the order of the walk, since a large book is otherwise bound by cache misses.
 */
final class Bands {
    /** Bounds are rounded outwards to a grid, so that their hazards come from a table. */
    private static final int STEPS = 1024;

    /** The obligor in each slot. */
    final int[] obligors;

    private final Link link;
    /** For each band: its obligors, its factors, and then those factors' numbers. */
    private final int[] shapes;
    /** For each band: the middle and the half width of the cut, and of each slope. */
    private final double[] boxes;
    /** For each slot: the cut, then the slopes. */
    private final double[] points;

    private final double stepsPerUnit;
    private final double[] hazard = new double[STEPS + 2];
    private final double[] meanGap = new double[STEPS + 1];

    Bands(Link link, int[] members, IntFunction<Cohort> cohortOf) {
        this.link = link;
        stepsPerUnit = STEPS / -link.floor();
        for (int step = 0; step <= STEPS; step++) {
            hazard[step] = -Math.log1p(-link.cdf(-step / stepsPerUnit));
            meanGap[step] = 1 / hazard[step];
        }
        List<Band> bands = Band.of(link, members, cohortOf);
        obligors = bands.stream()
                .flatMapToInt(band -> Arrays.stream(band.obligors))
                .toArray();
        points = bands.stream()
                .flatMapToDouble(band -> Arrays.stream(band.points))
                .toArray();
        shapes = bands.stream()
                .flatMapToInt(band -> IntStream.concat(
                        IntStream.of(band.obligors.length, band.factors.length), Arrays.stream(band.factors)))
                .toArray();
        boxes = bands.stream()
                .flatMapToDouble(band -> IntStream.range(0, 2 * band.low.length)
                        .mapToDouble(i -> (band.high[i / 2] + (i % 2 == 0 ? 1 : -1) * band.low[i / 2]) / 2))
                .toArray();
    }

    /** Candidates whose own PD decides. Settling them together lets their cache misses overlap. One thread uses it. */
    static final class Doubts {
        private static final int MOST = 512;

        private final int[] slots = new int[MOST];
        private final int[] shapes = new int[MOST];
        private final int[] points = new int[MOST];
        private final double[] clocks = new double[MOST];
        private final double[] arguments = new double[MOST];
    }

    /** Writes the slots that default in a scenario, and returns how many they are. */
    int draw(double[] factors, double multiplier, RandomGenerator random, Doubts doubts, int[] defaulted) {
        int defaults = 0;
        int open = 0;
        double clock = shapes.length == 0 ? 0 : random.nextExponential(); // Memoryless, so it runs on across bands.
        for (int shape = 0, box = 0, slot = 0, point = 0; shape < shapes.length; ) {
            int size = shapes[shape];
            int width = shapes[shape + 1] + 1;
            double middle = boxes[box] * multiplier;
            double slack = boxes[box + 1] * multiplier;
            for (int d = 1; d < width; d++) {
                double factor = factors[shapes[shape + 1 + d]];
                middle -= boxes[box + 2 * d] * factor;
                slack += boxes[box + 2 * d + 1] * Math.abs(factor);
            }
            if (middle + slack >= 0) {
                for (int next = 0; next < size; next++) {
                    defaulted[defaults] = slot + next;
                    defaults +=
                            random.nextDouble() < link.cdf(argument(shape, point + next * width, factors, multiplier))
                                    ? 1
                                    : 0;
                }
            } else {
                int step = Math.min(STEPS, (int) (-(middle + slack) * stepsPerUnit));
                double most = hazard[step];
                double gap = meanGap[step];
                double least = hazard[Math.min(STEPS, (int) ((slack - middle) * stepsPerUnit)) + 1];
                int next = 0;
                for (double skip = clock * gap; skip < size - next; skip = clock * gap) {
                    next += (int) skip;
                    double left = (skip - (int) skip) * most;
                    defaulted[defaults] = slot + next;
                    doubts.slots[open] = slot + next;
                    doubts.shapes[open] = shape;
                    doubts.points[open] = point + next * width;
                    doubts.clocks[open] = left;
                    int certain = isBelow(left, least);
                    defaults += certain;
                    open += 1 - certain;
                    if (open == Doubts.MOST) {
                        defaults = settle(doubts, open, factors, multiplier, defaulted, defaults);
                        open = 0;
                    }
                    next++;
                    clock = random.nextExponential();
                }
                clock -= (size - next) * most;
            }
            shape += width + 1;
            box += 2 * width;
            slot += size;
            point += size * width;
        }
        return settle(doubts, open, factors, multiplier, defaulted, defaults);
    }

    private int settle(Doubts doubts, int open, double[] factors, double multiplier, int[] defaulted, int before) {
        for (int i = 0; i < open; i++) {
            doubts.arguments[i] = argument(doubts.shapes[i], doubts.points[i], factors, multiplier);
        }
        int defaults = before;
        for (int i = 0; i < open; i++) {
            defaulted[defaults] = doubts.slots[i];
            defaults += strikes(doubts.clocks[i], doubts.arguments[i]);
        }
        return defaults;
    }

    /** Returns 1 if a clock is below the hazard at an argument, and else 0. The table nearly always decides. */
    private int strikes(double clock, double argument) {
        int step = Math.max(0, Math.min(STEPS, (int) (-argument * stepsPerUnit)));
        int certain = isBelow(clock, hazard[step + 1]);
        return certain == isBelow(clock, hazard[step]) ? certain : isBelow(clock, -Math.log1p(-link.cdf(argument)));
    }

    /** Returns 1 or 0 from a sign bit, since a branch on a coin toss is mispredicted half the time. */
    static int isBelow(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(value - limit) >>> 63);
    }

    private double argument(int shape, int point, double[] factors, double multiplier) {
        double x = points[point] * multiplier;
        for (int d = 1; d <= shapes[shape + 1]; d++) {
            x -= points[point + d] * factors[shapes[shape + 1 + d]];
        }
        return x;
    }
}
