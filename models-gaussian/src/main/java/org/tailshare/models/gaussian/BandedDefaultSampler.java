package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import org.tailshare.numerics.Buckets;

/**
 * Draws which obligors default given the factors, by thinning, without visiting the survivors. In an
 * {@link ObligorBand}, one bound H on the hazard −ln(1 − conditional PD) holds for all. An exponential clock E skips
 * ⌊E / H⌋ obligors to a candidate, which defaults if what is left of E is below its own hazard.
 *
 * <p>Where candidates are many, {@link BitSlicedUniforms} holds 64 obligors at once against the bounds on their PD, and
 * only the few between those are looked at. Both ways are exact.
 *
 * <p>Everything lies in flat arrays in the order of the walk, since a large book is otherwise bound by cache misses.
 */
final class BandedDefaultSampler {
    /** Bounds are rounded outwards to a grid, so that their hazards come from a table. */
    private static final int STEPS = 1024;

    /** Drawing 64 obligors at once costs about as much as this many candidates. */
    private static final double MANY_CANDIDATES = 3;

    /** The obligor in each slot. */
    final int[] obligors;

    private final LinkFunction link;
    private final BandBounds bounds;
    /** Where each band begins among the slots, the bounds' terms and the points; and where the last ends. */
    private final int[] firstSlots;

    private final int[] firstTerms;
    private final int[] firstPoints;
    /** For each slot: the cut, then the slopes. */
    private final double[] points;

    private final double stepsPerUnit;
    private final double[] hazard = new double[STEPS + 2];
    private final double[] meanGap = new double[STEPS + 1];

    private final double[] probability = new double[STEPS + 2];

    /** Takes some obligors, and the cohort of every obligor. */
    BandedDefaultSampler(LinkFunction link, List<Cohort> cohorts, int[] members, int[] cohortOf) {
        this.link = link;
        stepsPerUnit = STEPS / -link.floor();
        for (int step = 0; step <= STEPS; step++) {
            probability[step] = link.cdf(-step / stepsPerUnit);
            hazard[step] = -Math.log1p(-probability[step]);
            meanGap[step] = 1 / hazard[step];
        }
        Buckets byCohort = new Buckets(
                Arrays.stream(members).map(member -> cohortOf[member]).toArray());
        List<ObligorBand> bands = ObligorBand.of(link, cohorts, byCohort);
        bounds = new BandBounds(bands);
        ToIntFunction<ObligorBand> size =
                band -> Arrays.stream(band.cohorts).map(byCohort::count).sum();
        firstSlots = starts(bands, size);
        firstTerms = starts(bands, band -> band.factors.length);
        firstPoints = starts(bands, band -> size.applyAsInt(band) * band.low.length);
        obligors = new int[members.length];
        points = new double[firstPoints[bands.size()]];
        for (int band = 0; band < bands.size(); band++) {
            fill(bands.get(band), firstSlots[band], firstPoints[band], members, byCohort);
        }
    }

    private void fill(ObligorBand band, int firstSlot, int firstPoint, int[] members, Buckets byCohort) {
        int width = band.low.length;
        for (int i = 0, place = 0; i < band.cohorts.length; i++) {
            for (int member : byCohort.items(band.cohorts[i])) {
                obligors[firstSlot + place] = members[member];
                System.arraycopy(band.points, i * width, points, firstPoint + width * place++, width);
            }
        }
    }

    private static int[] starts(List<ObligorBand> bands, ToIntFunction<ObligorBand> length) {
        int[] starts = new int[bands.size() + 1];
        for (int band = 0; band < bands.size(); band++) {
            starts[band + 1] = starts[band] + length.applyAsInt(bands.get(band));
        }
        return starts;
    }

    /** Walks through the bands of one scenario after another. One thread uses it. */
    final class Walk {
        private static final int MOST_DOUBTS = 512;

        /** The slots that default. */
        final int[] defaulted = new int[obligors.length];

        private final double[] highs = new double[firstSlots.length - 1];
        private final double[] lows = new double[highs.length];
        private final BitSlicedUniforms uniforms = new BitSlicedUniforms();

        /** Candidates whose own PD decides. Settling them together lets their cache misses overlap. */
        private final int[] slots = new int[MOST_DOUBTS];

        private final int[] bands = new int[MOST_DOUBTS];
        private final double[] clocks = new double[MOST_DOUBTS];
        private final double[] arguments = new double[MOST_DOUBTS];

        /** The scenario in hand, with its defaults and its open candidates so far. */
        private double[] factors = new double[0];

        private double multiplier;
        private int defaults;
        private int open;

        /** Fills {@link #defaulted} for a scenario, and returns how many they are. */
        int draw(double[] scenario, double scenarioMultiplier, RandomGenerator random) {
            if (highs.length == 0) {
                return 0;
            }
            factors = scenario;
            multiplier = scenarioMultiplier;
            defaults = 0;
            bounds.fill(factors, multiplier, highs, lows);
            uniforms.seed(random.nextLong());
            double clock = random.nextExponential(); // Memoryless, so it runs on across bands.
            for (int band = 0; band < highs.length; band++) {
                int size = firstSlots[band + 1] - firstSlots[band];
                int step = step(highs[band]);
                if (highs[band] >= 0 || hazard[step] * (size < Long.SIZE ? size : Long.SIZE) > MANY_CANDIDATES) {
                    drawTogether(band, highs[band] < 0 ? probability[step] : 1 - leastProbability(-highs[band]));
                } else if (clock < size * hazard[step]) {
                    clock = skipThrough(band, step, clock, random);
                } else {
                    clock -= size * hazard[step];
                }
            }
            settle();
            return defaults;
        }

        /** Returns what is left of the clock at the band's end. */
        private double skipThrough(int band, int step, double start, RandomGenerator random) {
            int slot = firstSlots[band];
            int end = firstSlots[band + 1];
            double most = hazard[step];
            double gap = meanGap[step];
            double least = hazard[step(lows[band]) + 1];
            double clock = start;
            for (double skip = clock * gap; skip < end - slot; skip = clock * gap) {
                slot += (int) skip;
                double left = (skip - (int) skip) * most;
                defaulted[defaults] = slot;
                slots[open] = slot++;
                bands[open] = band;
                clocks[open] = left;
                int certain = isBelow(left, least);
                defaults += certain;
                open += 1 - certain;
                if (open == MOST_DOUBTS) {
                    settle();
                }
                clock = random.nextExponential();
            }
            return clock - (end - slot) * most;
        }

        /** Takes a bound on the band's PDs. */
        private void drawTogether(int band, double most) {
            double least = leastProbability(lows[band]);
            int low = (int) (least * BitSlicedUniforms.CELLS);
            int high = Math.min(BitSlicedUniforms.CELLS, (int) (most * BitSlicedUniforms.CELLS) + 1);
            int end = firstSlots[band + 1];
            for (int first = firstSlots[band]; first < end; first += Long.SIZE) {
                uniforms.draw(low, high);
                long present = end - first < Long.SIZE ? (1L << (end - first)) - 1 : -1;
                long struck = uniforms.belowLow & present;
                for (long between = (uniforms.belowHigh & present) ^ struck; between != 0; between &= between - 1) {
                    double uniform = uniforms.between(low, high);
                    long below = isBelow(uniform, least);
                    if (below != isBelow(uniform, most)) {
                        below = isBelow(
                                uniform,
                                link.cdf(argument(
                                        band, first + Long.numberOfTrailingZeros(between), factors, multiplier)));
                    }
                    struck |= between & -between & -below;
                }
                add(first, struck);
            }
        }

        private void add(int first, long members) {
            int count = defaults;
            for (long left = members; left != 0; left &= left - 1) {
                defaulted[count++] = first + Long.numberOfTrailingZeros(left);
            }
            defaults = count;
        }

        private void settle() {
            for (int i = 0; i < open; i++) {
                arguments[i] = argument(bands[i], slots[i], factors, multiplier);
            }
            for (int i = 0; i < open; i++) {
                defaulted[defaults] = slots[i];
                defaults += strikes(clocks[i], arguments[i]);
            }
            open = 0;
        }
    }

    /** Returns the step at or above an argument, or the first. */
    private int step(double argument) {
        return Math.max(0, Math.min(STEPS, (int) (-argument * stepsPerUnit)));
    }

    /** Returns a probability that the one at an argument is not below. The link is symmetric. */
    private double leastProbability(double argument) {
        return argument > 0 ? 1 - probability[step(-argument)] : probability[step(argument) + 1];
    }

    /** Returns 1 if a clock is below the hazard at an argument, and else 0. The table nearly always decides. */
    private int strikes(double clock, double argument) {
        int step = step(argument);
        int certain = isBelow(clock, hazard[step + 1]);
        return certain == isBelow(clock, hazard[step]) ? certain : isBelow(clock, -Math.log1p(-link.cdf(argument)));
    }

    /** Returns 1 or 0 from a sign bit, since a branch on a coin toss is mispredicted half the time. */
    static int isBelow(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(value - limit) >>> 63);
    }

    private double argument(int band, int slot, double[] factors, double multiplier) {
        int first = firstTerms[band];
        int slopes = firstTerms[band + 1] - first;
        int point = firstPoints[band] + (slot - firstSlots[band]) * (slopes + 1);
        double x = points[point] * multiplier;
        for (int d = 0; d < slopes; d++) {
            x -= points[point + 1 + d] * factors[bounds.factorOf[first + d]];
        }
        return x;
    }
}
