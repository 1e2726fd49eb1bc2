package org.tailshare.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives some inner factors their values from outer ones: each is a mean, plus a slope times one outer factor. Immutable. */
final class FactorMap {
    /** The source of a factor that is known to be at its mean. */
    static final int FIXED = -1;

    /** The source of one that nothing reads, so that its value says nothing. */
    static final int UNREAD = -2;

    private final int[] sources;
    private final double[] means;
    private final double[] slopes;

    /** Whether a fixed factor that is not among the inner ones may have moved them, which their model cannot allow for. */
    private final boolean isMovedFromOutside;

    FactorMap(int[] sources, double[] means, double[] slopes) {
        this(sources, means, slopes, false);
    }

    private FactorMap(int[] sources, double[] means, double[] slopes, boolean isMovedFromOutside) {
        this.isMovedFromOutside = isMovedFromOutside;
        this.sources = sources;
        this.means = means;
        this.slopes = slopes;
    }

    static FactorMap of(int[] sources) {
        double[] slopes = new double[sources.length];
        Arrays.fill(slopes, 1);
        return new FactorMap(sources, new double[sources.length], slopes);
    }

    /** Returns the map from the factors beyond another map's. */
    FactorMap after(FactorMap outer) {
        FactorMap both = new FactorMap(
                sources.clone(), means.clone(), slopes.clone(), isMovedFromOutside || isMovedFromOutsideBy(outer));
        for (int k = 0; k < sources.length; k++) {
            if (sources[k] >= 0) {
                both.sources[k] = outer.sources[sources[k]];
                both.means[k] += slopes[k] * outer.means[sources[k]];
                both.slopes[k] *= outer.slopes[sources[k]];
            }
        }
        return both;
    }

    private boolean isMovedFromOutsideBy(FactorMap outer) {
        BitSet read = new BitSet();
        Arrays.stream(sources).filter(source -> source >= 0).forEach(read::set);
        return IntStream.range(0, outer.sources.length).anyMatch(k -> outer.sources[k] == FIXED && !read.get(k))
                && read.stream().anyMatch(k -> outer.sources[k] >= 0 && (outer.means[k] != 0 || outer.slopes[k] != 1));
    }

    double value(int factor, double[] outer) {
        return means[factor] + (sources[factor] < 0 ? 0 : slopes[factor] * outer[sources[factor]]);
    }

    double[] point(double[] outer) {
        double[] point = new double[sources.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = value(k, outer);
        }
        return point;
    }

    double[][] block(double[][] outer, int scenarios) {
        double[][] block = new double[sources.length][];
        for (int k = 0; k < block.length; k++) {
            if (sources[k] >= 0 && means[k] == 0 && slopes[k] == 1) {
                block[k] = outer[sources[k]];
                continue;
            }
            block[k] = new double[scenarios];
            for (int s = 0; s < scenarios; s++) {
                block[k][s] = means[k] + (sources[k] < 0 ? 0 : slopes[k] * outer[sources[k]][s]);
            }
        }
        return block;
    }

    /** Returns the outer factors behind some inner ones. */
    BitSet behind(BitSet inner) {
        BitSet outer = new BitSet();
        inner.stream().map(k -> sources[k]).filter(source -> source >= 0).forEach(outer::set);
        return outer;
    }

    /** Returns the inner factors that are known when some outer ones are. */
    BitSet known(BitSet outer) {
        BitSet inner = new BitSet();
        IntStream.range(0, sources.length)
                .filter(k -> sources[k] == FIXED || (sources[k] >= 0 && outer.get(sources[k])))
                .forEach(inner::set);
        return inner;
    }

    /** Returns the values of the inner factors that are fixed, unless others have moved them too. */
    Optional<Map<Integer, Double>> fixed() {
        return Optional.of(IntStream.range(0, sources.length)
                        .filter(k -> sources[k] == FIXED)
                        .boxed()
                        .collect(Collectors.toUnmodifiableMap(k -> k, k -> means[k])))
                .filter(any -> !isMovedFromOutside);
    }

    /** Returns whether the inner factors take in all that is known or can be, so that their model's projections hold. */
    boolean readsAll(int outer) {
        return !isMovedFromOutside
                && Arrays.stream(sources)
                                .filter(source -> source >= 0)
                                .distinct()
                                .count()
                        == outer;
    }
}
