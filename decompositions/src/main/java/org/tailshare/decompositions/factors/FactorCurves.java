package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;
import org.tailshare.api.Projections;

/** Makes the {@link FactorCurve}s of a table's groups, for as long as they fit in memory. One thread uses it. */
final class FactorCurves {
    /** A curve takes 200 kB. */
    private static final int MOST_CURVES = 600;

    final double[][] correlation;
    private final Factors factors;
    private final Projections projections;
    private final Map<BitSet, Optional<List<FactorCurve>>> made = new HashMap<>();
    private int curves;

    FactorCurves(Factors factors, Projections projections) {
        this.factors = factors;
        this.projections = projections;
        correlation = new double[factors.size()][factors.size()];
        for (int first = 0; first < correlation.length; first++) {
            for (int second = 0; second < correlation.length; second++) {
                correlation[first][second] = factors.correlation(first, second);
            }
        }
    }

    /** Returns curves that add up to some positions' loss, if each of those loads on one factor and not too steeply. */
    Optional<List<FactorCurve>> of(int[] positions) {
        if (curves >= MOST_CURVES) {
            return Optional.empty();
        }
        BitSet key = new BitSet();
        Arrays.stream(positions).forEach(key::set);
        return made.computeIfAbsent(key, any -> make(positions));
    }

    private Optional<List<FactorCurve>> make(int[] positions) {
        Map<Integer, IntStream.Builder> byFactor = new TreeMap<>();
        for (int position : positions) {
            BitSet support = projections.support(position);
            if (support.cardinality() != 1) {
                return Optional.empty();
            }
            byFactor.computeIfAbsent(support.nextSetBit(0), any -> IntStream.builder())
                    .add(position);
        }
        if (curves + byFactor.size() > MOST_CURVES) {
            return Optional.empty();
        }
        curves += byFactor.size();
        List<FactorCurve> found = new ArrayList<>();
        byFactor.forEach((factor, members) -> FactorCurve.of(
                        factors, factor, projections.project(members.build().toArray()))
                .ifPresent(found::add));
        return found.size() == byFactor.size() ? Optional.of(List.copyOf(found)) : Optional.empty();
    }
}
