package org.tailshare.estimators.sampling.scenarios;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;

/** Some curves on a {@link Bundle}'s grid. Nodes are worked out when they are first needed, and kept while there is room. Any thread may use it. */
public final class NodeTable {
    /** Later scenarios seldom go more than so many nodes beyond the first ones. */
    private static final int MARGIN = 4;

    /** One set of tables is kept until it fills this share of the heap. That changes no result. */
    private static final double HEAP_SHARE = 0.2;

    /** Works out the curves at some nodes. A value depends on its node alone. */
    @FunctionalInterface
    public interface Filler {
        /** Passes on each curve's values at the nodes from one up to another, with the curve's number. They are only lent. */
        void fill(int from, int to, ObjIntConsumer<double[]> curves);
    }

    /** The values from a first node on, curve after curve. Floats halve the memory, and are far finer than a grid. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Span(int first, int nodes, float[] values) {}

    private final int curves;
    private final Filler filler;
    private final AtomicLong room;
    private Span kept = new Span(0, 0, new float[0]);

    /** Takes the number of curves, and the bytes that this table and others may still keep. */
    public NodeTable(int curves, Filler filler, AtomicLong room) {
        this.curves = curves;
        this.filler = filler;
        this.room = room;
    }

    /** Returns the bytes that one set of tables may keep. */
    public static AtomicLong room() {
        return new AtomicLong((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
    }

    /** Returns values that include the nodes from one up to another. */
    public synchronized Span covering(int from, int to) {
        int first = kept.nodes == 0 ? to + MARGIN : kept.first;
        int end = first + kept.nodes;
        if (from >= first && to <= end) {
            return kept;
        }
        int low = from < first ? from - MARGIN : first;
        int high = to > end ? to + MARGIN : end;
        Span wider = new Span(low, high - low, new float[curves * (high - low)]);
        for (int curve = 0; curve < curves; curve++) {
            System.arraycopy(
                    kept.values, curve * kept.nodes, wider.values, curve * wider.nodes + first - low, kept.nodes);
        }
        fill(wider, low, first);
        fill(wider, end, high);
        if (room.addAndGet((long) Float.BYTES * (kept.values.length - wider.values.length)) >= 0) {
            kept = wider;
        }
        return wider;
    }

    private void fill(Span span, int from, int to) {
        if (from < to) {
            filler.fill(from, to, (values, curve) -> {
                int start = curve * span.nodes + from - span.first;
                for (int node = 0; node < values.length; node++) {
                    span.values[start + node] = (float) values[node];
                }
            });
        }
    }
}
