package org.tailshare.numerics.units;

import org.tailshare.numerics.SeededGenerator;

/** SplitMix64 from any state. Most severities take one number, so moving to a loan's stream must cost nothing. One thread uses it. */
final class ShortStream extends SeededGenerator {
    /** An odd increment that is unrelated to those between keys, so that streams do not overlap. */
    private static final long GAMMA = 0xda942042e4dd58b5L;

    private long state;

    ShortStream moveTo(long start) {
        state = start;
        return this;
    }

    @Override
    public long nextLong() {
        state += GAMMA;
        return mix(state);
    }
}
