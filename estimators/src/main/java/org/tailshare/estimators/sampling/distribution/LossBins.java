package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Sorted bins of weighted losses, packed in an array so that tasks can hand them on and merge them.
 *
 * <p>Up to about a million scenarios each distinct loss has its own bin. Beyond, losses share a bin if their distances
 * from a typical loss, plus a typical distance, agree to 13 or 14 bits. So the number of bins does not grow with the
 * scenarios. A bin stands at its mean, which keeps sums exact.
 *
 * @param centre a typical loss
 * @param spread a typical distance from it, without which the bins near the centre would be needlessly fine
 * @param droppedBits how many low bits of the distance are ignored
 */
record LossBins(double centre, double spread, int droppedBits) {
    /** The smallest loss in the bin. */
    static final int LEAST = 0;
    /** The sum of the likelihood ratios. */
    static final int MASS = 1;
    /** The weighted sum of the losses' excess over the smallest. */
    static final int EXCESS = 2;
    /** The sum of the squared likelihood ratios. */
    static final int SQUARES = 3;

    static final int STRIDE = 4;
    static final LossBins EXACT = new LossBins(0, 0, 0);

    private static final long LARGEST_EXACT = 1 << 20;

    static LossBins of(long scenarios, Supplier<double[]> pilot) {
        if (scenarios <= LARGEST_EXACT) {
            return EXACT;
        }
        double[] losses = Arrays.stream(pilot.get()).sorted().toArray();
        double median = losses[losses.length / 2];
        double spread = Arrays.stream(losses)
                .map(loss -> Math.abs(loss - median))
                .sorted()
                .toArray()[losses.length / 2];
        return new LossBins(median, spread, 52 - (scenarios < 1 << 25 ? 13 : 14));
    }

    private double key(double loss) {
        double distance = loss - centre + Math.copySign(spread, loss - centre + 0.0);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(distance) & (-1L << droppedBits)) + 0.0;
    }

    double[] bins(double[] totals, double[] ratios) {
        double[] sorted = totals.clone();
        Arrays.sort(sorted);
        double[] keys = new double[sorted.length];
        double[] bins = new double[STRIDE * sorted.length];
        int size = 0;
        for (double loss : sorted) {
            if (size == 0 || key(loss) != keys[size - 1]) {
                bins[STRIDE * size + LEAST] = loss + 0.0;
                keys[size++] = key(loss);
            }
        }
        for (int s = 0; s < totals.length; s++) {
            int at = STRIDE * Arrays.binarySearch(keys, 0, size, key(totals[s]));
            bins[at + MASS] += ratios[s];
            bins[at + EXCESS] += ratios[s] * (totals[s] - bins[at + LEAST]);
            bins[at + SQUARES] += ratios[s] * ratios[s];
        }
        return Arrays.copyOf(bins, STRIDE * size);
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
