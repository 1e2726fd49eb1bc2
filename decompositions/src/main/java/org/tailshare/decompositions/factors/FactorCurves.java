package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.Projections;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/** Makes a {@link FactorCurve} for the positions of each index, for as long as they fit in memory. One thread uses it. */
final class FactorCurves {
    /** Room for about 60,000 curves that are not steep. It is fixed, so that results do not depend on the machine. */
    private static final long MOST_BYTES = 256L << 20;

    /** Some positions' loss: the sum of some curves, and of the loss of the positions that have none. */
    record Split(List<FactorCurve> curves, List<Integer> rest) {
        int[] others() {
            return rest.stream().mapToInt(Integer::intValue).toArray();
        }
    }

    final double[][] correlation;
    private final Projections projections;
    private final double[][] scatter;
    private final Map<Integer, Optional<FactorIndex>> indices = new HashMap<>();
    private final Map<List<Integer>, Optional<FactorCurve>> made = new HashMap<>();
    private long bytes;
    private int tabulated;
    private int left;

    FactorCurves(Factors factors, Projections projections) {
        this.projections = projections;
        correlation = factors.correlations();
        RandomStream random = new RandomStream(0, -3);
        double[][] variables = new double[factors.dimension()][FactorCurve.checks()];
        for (double[] variable : variables) {
            Arrays.setAll(variable, s -> random.nextGaussian());
        }
        scatter = Vectors.factors(factors, variables, FactorCurve.checks());
    }

    /** The curves come in the order of their indices. */
    Split of(int[] positions) {
        Map<FactorIndex, List<Integer>> byIndex = new TreeMap<>();
        List<Integer> rest = new ArrayList<>();
        for (int position : positions) {
            indices.computeIfAbsent(position, any -> FactorIndex.of(projections, position, correlation))
                    .map(index -> byIndex.computeIfAbsent(index, any -> new ArrayList<>()))
                    .orElse(rest)
                    .add(position);
        }
        List<FactorCurve> curves = new ArrayList<>();
        byIndex.forEach((index, members) -> made.computeIfAbsent(members, any -> make(index, members))
                .ifPresentOrElse(curves::add, () -> rest.addAll(members)));
        tabulated += positions.length - rest.size();
        left += rest.size();
        return new Split(curves, rest);
    }

    private Optional<FactorCurve> make(FactorIndex index, List<Integer> members) {
        if (bytes >= MOST_BYTES) {
            return Optional.empty();
        }
        int[] positions = members.stream().mapToInt(Integer::intValue).toArray();
        Optional<FactorCurve> curve = FactorCurve.of(index, projections.project(positions), correlation, scatter);
        bytes += curve.map(FactorCurve::bytes).orElse(0);
        return curve;
    }

    boolean anyMade() {
        return tabulated > 0;
    }

    /** Says how the positions so far were treated. */
    void report(Diagnostics diagnostics) {
        if (anyMade()) {
            diagnostics.note(String.format(
                    Locale.ROOT,
                    "hoeffding reads the expected losses of %,d rows from tables, which were checked against the model to about 1 in 10,000.%s",
                    tabulated,
                    left == 0
                            ? ""
                            : String.format(Locale.ROOT, " No table serves %,d more, which take far longer.", left)));
        }
    }
}
