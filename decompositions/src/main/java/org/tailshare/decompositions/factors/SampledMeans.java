package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;

/** The means of drawn parts, from the estimator. It aims at rare losses, which plain draws would miss without showing it. */
final class SampledMeans {
    private static final Weighting MEAN =
            loss -> DoubleStream.generate(() -> 1).limit(loss.size()).toArray();

    private SampledMeans() {}

    /** Returns the mean of what is drawn of the whole loss. */
    static Figure ofWhole(SystematicLoss loss, Estimate estimate) {
        return less(underMean(estimate).risks().get(0), loss.closedMean(loss.all()));
    }

    /** Returns the mean of what is drawn of each of some sets of positions. */
    static Figure[] of(SystematicLoss loss, List<int[]> sets, Estimate estimate) {
        Figure[] means =
                underMean(estimate).split(List.of(new Sums(sets))).get(0)[0].clone();
        Arrays.setAll(means, set -> less(means[set], loss.closedMean(sets.get(set))));
        return means;
    }

    private static Figure less(Figure whole, double part) {
        return whole.combine(Figure.of(part), (all, some) -> all - some);
    }

    static Estimate underMean(Estimate estimate) {
        return estimate.withMeasure(MEAN)
                .orElseThrow(
                        () -> new InputException(
                                "estimator",
                                "attribution to factors needs expected losses, which neither this model nor this estimator gives. Use auto."));
    }

    private record Sums(List<int[]> sets) implements Parts {
        @Override
        public int size() {
            return sets.size();
        }

        @Override
        public Set<Need> needs() {
            return Set.of(Need.POSITIONS);
        }

        @Override
        public void addPositions(double[] contributions, double[] sums) {
            for (int set = 0; set < sets.size(); set++) {
                for (int position : sets.get(set)) {
                    sums[set] += contributions[position];
                }
            }
        }
    }
}
