package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.tailshare.api.Distribution;
import org.tailshare.numerics.Vectors;

/**
 * Sorted bins of weighted losses, packed in an array so that tasks can hand them on and merge them.
 *
 * <p>Up to a quarter of a million scenarios each distinct loss has its own bin. Beyond, losses share a bin if their
 * distances from the nearest centre agree to 10 bits. There is a centre at each level's quantile and the median, so bins are finest where a
 * measure looks, and their number does not grow with the scenarios. A bin stands at its mean, which keeps sums exact.
 */
final class LossBins {
    /** The smallest loss in the bin. */
    static final int LEAST = 0;
    /** The sum of the likelihood ratios. */
    static final int MASS = 1;
    /** The weighted sum of the losses' excess over the smallest. */
    static final int EXCESS = 2;
    /** The sum of the squared likelihood ratios. */
    static final int SQUARES = 3;

    static final int STRIDE = 4;
    static final LossBins EXACT = new LossBins(new double[0], new double[0]);
    static final long LARGEST_EXACT = 1 << 18;

    private static final int DROPPED_BITS = 52 - 10;
    /** The pilot's tail may be off by this factor, so a quantile next to a gap gets a centre on both sides. */
    private static final double PILOT_ERROR = 1.3;

    private final double[] centres;
    /** By centre, a distance that is added to all others, without which the nearest bins would be needlessly fine. */
    private final double[] spreads;

    private LossBins(double[] centres, double[] spreads) {
        this.centres = centres;
        this.spreads = spreads;
    }

    /** Returns bins that are fine near a pilot's quantile at each level, and near its median, where sd looks. */
    static LossBins around(Distribution pilot, double[] levels) {
        TreeMap<Double, Double> spreads = new TreeMap<>();
        double range = pilot.loss(pilot.size() - 1) - pilot.loss(0);
        for (double level : Vectors.concatenate(levels, new double[] {0.5})) {
            int[] atoms = DoubleStream.of(1, PILOT_ERROR, 1 / PILOT_ERROR)
                    .mapToInt(off -> pilot.quantileAtom(Math.max(0, 1 - (1 - level) * off)))
                    .toArray();
            double scale = Arrays.stream(atoms)
                    .skip(1)
                    .mapToDouble(atom -> Math.abs(pilot.loss(atom) - pilot.loss(atoms[0])))
                    .map(distance -> Math.max(distance, 1e-9 * range + Double.MIN_NORMAL))
                    .min()
                    .orElseThrow();
            for (int atom : atoms) {
                if (spreads.subMap(pilot.loss(atom) - 4 * scale, true, pilot.loss(atom) + 4 * scale, true)
                        .isEmpty()) {
                    spreads.put(pilot.loss(atom), scale / 4);
                }
            }
        }
        return new LossBins(
                spreads.keySet().stream().mapToDouble(centre -> centre).toArray(),
                spreads.values().stream().mapToDouble(spread -> spread).toArray());
    }

    private double key(double loss) {
        if (centres.length == 0) {
            return loss + 0.0;
        }
        int nearest = 0;
        while (nearest + 1 < centres.length && 2 * loss > centres[nearest] + centres[nearest + 1]) {
            nearest++;
        }
        double side = loss >= centres[nearest] ? 1 : -1;
        double steps =
                (Double.doubleToRawLongBits(side * (loss - centres[nearest]) + spreads[nearest]) >>> DROPPED_BITS) + 1;
        return nearest * 0x1p24 + side * steps;
    }

    double[] bins(double[] totals, double[] ratios) {
        double[] sorted = totals.clone();
        Arrays.sort(sorted);
        double[] least = new double[sorted.length];
        int size = 0;
        double lastKey = 0;
        for (double loss : sorted) {
            double key = key(loss);
            if (size == 0 || key != lastKey) {
                least[size++] = loss + 0.0;
                lastKey = key;
            }
        }
        double[] bins = new double[STRIDE * size];
        if (size == 0) {
            return bins;
        }
        GuideTable guide = new GuideTable(Arrays.copyOf(least, size));
        for (int s = 0; s < totals.length; s++) {
            int bin = guide.floor(totals[s]);
            int at = STRIDE * bin;
            bins[at + LEAST] = least[bin];
            bins[at + MASS] += ratios[s];
            bins[at + EXCESS] += ratios[s] * (totals[s] - bins[at + LEAST]);
            bins[at + SQUARES] += ratios[s] * ratios[s];
        }
        return bins;
    }

    double[] merge(double[] left, double[] right) {
        double[] merged = new double[left.length + right.length];
        int end = 0;
        int i = 0;
        int j = 0;
        while (i < left.length || j < right.length) {
            boolean fromLeft = j == right.length || (i < left.length && left[i] <= right[j]);
            double[] source = fromLeft ? left : right;
            int at = fromLeft ? i : j;
            if (end > 0 && key(source[at]) == key(merged[end - STRIDE])) {
                absorb(merged, end - STRIDE, source, at);
            } else {
                System.arraycopy(source, at, merged, end, STRIDE);
                end += STRIDE;
            }
            i += fromLeft ? STRIDE : 0;
            j += fromLeft ? 0 : STRIDE;
        }
        return end == merged.length ? merged : Arrays.copyOf(merged, end);
    }

    /** Adds a bin to one that starts no higher. */
    static void absorb(double[] target, int to, double[] source, int from) {
        target[to + EXCESS] +=
                source[from + EXCESS] + source[from + MASS] * (source[from + LEAST] - target[to + LEAST]);
        target[to + MASS] += source[from + MASS];
        target[to + SQUARES] += source[from + SQUARES];
    }
}
