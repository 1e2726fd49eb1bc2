package org.tailshare.estimators.analytic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;

/** One estimate made of several, each for the measures at one level. */
final class JoinedEstimate implements Estimate {
    private final List<Estimate> estimates = new ArrayList<>();
    private final int[] estimateOf;
    private final int[] placeOf;

    JoinedEstimate(
            List<Weighting> measures,
            ToDoubleFunction<Weighting> levelOf,
            BiFunction<Double, List<Weighting>, Estimate> solve) {
        estimateOf = new int[measures.size()];
        placeOf = new int[measures.size()];
        for (double level :
                measures.stream().mapToDouble(levelOf).distinct().sorted().toArray()) {
            List<Weighting> atLevel = new ArrayList<>();
            for (int measure = 0; measure < measures.size(); measure++) {
                if (levelOf.applyAsDouble(measures.get(measure)) == level) {
                    estimateOf[measure] = estimates.size();
                    placeOf[measure] = atLevel.size();
                    atLevel.add(measures.get(measure));
                }
            }
            estimates.add(solve.apply(level, atLevel));
        }
    }

    /** Returns the distribution made for the highest level. */
    @Override
    public Distribution distribution() {
        return estimates.get(estimates.size() - 1).distribution();
    }

    @Override
    public List<Figure> risks() {
        return IntStream.range(0, placeOf.length)
                .mapToObj(measure -> estimates.get(estimateOf[measure]).risks().get(placeOf[measure]))
                .toList();
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        List<List<Figure[][]>> each =
                estimates.stream().map(estimate -> estimate.split(parts)).toList();
        return IntStream.range(0, parts.size())
                .mapToObj(table ->
                        join(each.stream().map(tables -> tables.get(table)).toList()))
                .toList();
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        return join(estimates.stream()
                .map(estimate -> estimate.standAlone(groups, coalitions))
                .toList());
    }

    private Figure[][] join(List<Figure[][]> tables) {
        return IntStream.range(0, placeOf.length)
                .mapToObj(measure -> tables.get(estimateOf[measure])[placeOf[measure]])
                .toArray(Figure[][]::new);
    }
}
