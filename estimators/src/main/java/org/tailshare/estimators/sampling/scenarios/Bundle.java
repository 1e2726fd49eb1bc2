package org.tailshare.estimators.sampling.scenarios;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailshare.api.LatentIndex;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * Obligors whose indices point the same way, so that they depend on the factors through one distance. Their conditional moments are
 * then worked out at the nodes of a grid of that distance. Obligors with no known direction form bundles without a grid. Never changed.
 */
public final class Bundle {
    /** The step in the steepest cohort's index. Its square and higher powers, times those of the score of a PD, are the grid's errors. */
    private static final double STEP = 0.1875;

    /** The step in the distance itself, which a moving LGD follows. A grid that needs one below the shortest saves nothing. */
    private static final double LONGEST_STEP = 2 * STEP;

    private static final double SHORTEST_STEP = LONGEST_STEP / 16;

    /** A mean severity is smooth on a grid if within so many deviations no fourth difference exceeds a share of its largest value. */
    private static final double REACH = 4.5;

    private static final double SMOOTH = 0.02;

    /** This bounds the memory of one table. */
    private static final int MOST_OBLIGORS = 1 << 14;

    /** Added to a place before it is cut to a whole number, which then rounds down. */
    public static final int ORIGIN = 1 << 20;

    /** The ends of k factors bound a distance within √k times its own range, which up to this k is cheaper than a search. */
    private static final int FEW_FACTORS = 4;

    /** Some scenarios' factors as each model of a book sees them, with each factor's least and greatest value. */
    public static final class Block {
        private final List<double[][]> ofModels;
        private final List<double[][]> ends;

        /** Takes the book's factors as [factor][scenario]. */
        public Block(KeyedBook book, double[][] factors, int scenarios) {
            ofModels = book.book.segments().stream()
                    .map(segment -> segment.factors(factors, scenarios))
                    .toList();
            ends = ofModels.stream()
                    .map(own -> Arrays.stream(own).map(Bundle::ends).toArray(double[][]::new))
                    .toList();
        }
    }

    /** In increasing order, so that a cohort's are together. */
    public final int[] obligors;

    public final Units units;
    public final int segment;

    /** Node k lies at k times this distance; 0 if there is no grid. */
    public final double step;

    private final int[] factors;
    private final double[] stepsPerFactor;

    private Bundle(KeyedBook book, int[] obligors) {
        this.obligors = obligors;
        units = book.units(obligors[0]);
        segment = book.segment(obligors[0]);
        LatentIndex latent = units.index().orElse(null);
        double shortest = latent == null ? 0 : LONGEST_STEP;
        for (int at = 0; at < obligors.length && latent != null && shortest > 0; at++) {
            shortest = step(book, latent, obligors[at], shortest);
        }
        step = shortest;
        int cohort = book.cohort(obligors[0]);
        factors = latent == null || step == 0
                ? new int[0]
                : latent.indexFactors(cohort).clone();
        stepsPerFactor = latent == null || step == 0
                ? new double[0]
                : Vectors.times(1 / step, Vectors.unit(latent.indexSlopes(cohort)));
    }

    /** Returns some obligors in bundles. */
    public static List<Bundle> of(KeyedBook book, BitSet obligors) {
        Map<LongBuffer, IntStream.Builder> byDirection = new LinkedHashMap<>();
        IntStream.Builder members = IntStream.builder();
        for (int obligor = obligors.nextSetBit(0), before = -1;
                obligor >= 0;
                before = obligor, obligor = obligors.nextSetBit(obligor + 1)) {
            if (before < 0 || !book.shareCohort(before, obligor)) {
                members = byDirection.computeIfAbsent(direction(book, obligor), any -> IntStream.builder());
            }
            members.add(obligor);
        }
        List<Bundle> bundles = new ArrayList<>();
        for (IntStream.Builder builder : byDirection.values()) {
            int[] all = builder.build().toArray();
            for (int from = 0; from < all.length; from += MOST_OBLIGORS) {
                bundles.add(
                        new Bundle(book, Arrays.copyOfRange(all, from, Math.min(all.length, from + MOST_OBLIGORS))));
            }
        }
        return bundles;
    }

    /** Steepness counts by powers of 2, so that one steep cohort does not give all others its fine grid. */
    private static LongBuffer direction(KeyedBook book, int obligor) {
        LatentIndex latent = book.units(obligor).index().orElse(null);
        int[] loaded = latent == null ? new int[0] : latent.indexFactors(book.cohort(obligor));
        double[] slopes = latent == null ? new double[0] : latent.indexSlopes(book.cohort(obligor));
        double length = Vectors.length(slopes);
        long[] key = new long[2 * loaded.length + 2];
        key[0] = book.segment(obligor);
        key[1] = Math.max(-1, Math.getExponent(length));
        for (int term = 0; term < loaded.length; term++) {
            key[2 * term + 2] = loaded[term];
            key[2 * term + 3] = Math.round(slopes[term] / length * 1e9);
        }
        return LongBuffer.wrap(key);
    }

    /** Returns a step that suits an obligor, and is no longer than another. */
    private double step(KeyedBook book, LatentIndex latent, int obligor, double longest) {
        double slope = Vectors.length(latent.indexSlopes(book.cohort(obligor)));
        double own = Math.min(longest, STEP / slope);
        for (int at = book.start(obligor); at < book.start(obligor + 1) && units.movingEvents() > 0; at++) {
            while (own >= SHORTEST_STEP && !isSmooth(latent, book.book.row(book.root(at)), slope, own)) {
                own /= 2;
            }
        }
        return own >= SHORTEST_STEP ? own : 0;
    }

    private static boolean isSmooth(LatentIndex latent, int row, double slope, double step) {
        double[] means = new double[2 * (int) (REACH / step) + 1];
        for (int node = 0; node < means.length; node++) {
            means[node] = latent.meanSeverity(row, 1, slope * (node * step - REACH));
        }
        double roughest = 0;
        for (int node = 2; node < means.length - 2; node++) {
            roughest = Math.max(
                    roughest,
                    Math.abs(means[node - 2]
                            + means[node + 2]
                            - 4 * (means[node - 1] + means[node + 1])
                            + 6 * means[node]));
        }
        return roughest <= SMOOTH * Vectors.largest(means);
    }

    /**
     * Writes each scenario's distance in steps, plus an offset and the {@link #ORIGIN}. Returns bounds on the whole parts of those, without
     * the origin.
     */
    public int[] fillPlaces(Block block, double offset, double[] places) {
        double[][] ofModel = block.ofModels.get(segment);
        double[][] ends = block.ends.get(segment);
        double low = ORIGIN + offset;
        double high = low;
        Arrays.fill(places, low);
        Vectors.addTo(places, stepsPerFactor, ofModel, factors);
        for (int term = 0; term < factors.length; term++) {
            double slope = stepsPerFactor[term];

            low += slope * ends[factors[term]][slope < 0 ? 1 : 0];
            high += slope * ends[factors[term]][slope < 0 ? 0 : 1];
        }
        if (factors.length > FEW_FACTORS) {
            double[] own = ends(places);
            low = own[0];
            high = own[1];
        }
        return new int[] {(int) low - ORIGIN, (int) high - ORIGIN};
    }

    private static double[] ends(double[] values) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return new double[] {low, high};
    }

    /** Returns the distances of the nodes from one up to another. */
    public double[] distances(int from, int to) {
        double[] distances = new double[to - from];
        for (int node = from; node < to; node++) {
            distances[node - from] = node * step;
        }
        return distances;
    }
}
