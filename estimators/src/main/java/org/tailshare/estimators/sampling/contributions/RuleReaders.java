package org.tailshare.estimators.sampling.contributions;

import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.Obligors;

/** Which changed positions of a wrapped model read each position of its base. Never changed. */
final class RuleReaders {

    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final int[] counts;
    private final long[] hashes;

    /** Takes the positions that are held. */
    RuleReaders(WrappedLosses wrapped, int[] positions) {
        counts = new int[wrapped.base().positions()];
        hashes = new long[counts.length];
        for (int position : positions) {
            for (int source : wrapped.isChanged(position) ? wrapped.sources(position) : new int[0]) {
                counts[source]++;
                if (source != wrapped.basePosition(position)) {
                    hashes[source] = (hashes[source] + position + 1) * GOLDEN;
                }
            }
        }
    }

    int count(int basePosition) {
        return counts[basePosition];
    }

    /** Returns the count summed over an obligor's positions. */
    int count(Obligors obligors, int obligor) {
        int count = 0;
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            count += counts[obligors.position(at)];
        }
        return count;
    }

    /**
     * Returns a number that is equal for positions with the same readers beside their own row, and almost never for
     * others; 0 for none.
     */
    long hash(int basePosition) {
        return hashes[basePosition];
    }
}
