package org.tailshare.estimators.sampling.contributions;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/** Items sorted by how far they move the loss, so that a scenario can skip most of those that it hardly needs. */
final class TrialStrata {
    /** A span was seen in a few scenarios only, so it may be exceeded. */
    private static final double MARGIN = 1.25;

    static final TrialStrata NONE = new TrialStrata(0, item -> 0, item -> 1);

    /** By stratum: its items, and a bound on their spans. That is infinite for items that are never skipped. */
    final int[][] items;

    final double[] spans;

    /** By stratum, how many times more often than a plain term's its trials deserve to be made. */
    final double[] worths;

    final int size;

    /** Takes for each item its span, which is infinite if it must not be skipped, and its worth. */
    TrialStrata(int count, IntToDoubleFunction span, IntToDoubleFunction worth) {
        size = count;
        // A key is the span's binary exponent, and then the worth's.
        Numbering<Integer> keys = new Numbering<>();
        Buckets strata = new Buckets(IntStream.range(0, count)
                .map(item -> keys.add((Math.getExponent(MARGIN * span.applyAsDouble(item)) << 16)
                        + (Math.getExponent(Math.sqrt(2) * worth.applyAsDouble(item)) & 0xffff)))
                .toArray());
        items = IntStream.range(0, strata.size()).mapToObj(strata::items).toArray(int[][]::new);
        spans = keys.values().stream()
                .mapToDouble(key -> Math.scalb(2.0, key >> 16))
                .toArray();
        worths = keys.values().stream()
                .mapToDouble(key -> Math.scalb(1.0, key.shortValue()))
                .toArray();
    }
}
