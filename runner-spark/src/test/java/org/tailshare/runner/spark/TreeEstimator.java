package org.tailshare.runner.spark;

import java.util.List;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;

/** Chains folds of many sizes under a merge that is not associative, so that any other tree gives another figure. */
public final class TreeEstimator implements Estimator {
    @Override
    public String name() {
        return "tree";
    }

    @Override
    public String summary() {
        return "A checksum of the merge tree.";
    }

    @Override
    public Set<Need> serves() {
        return Set.of();
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        return workers -> {
            double figure = 0;
            for (int tasks : new int[] {1, 7, 9, 65, 333}) {
                double earlier = figure;
                double[] result = workers.fold(
                        "Checking",
                        tasks,
                        task -> workers.sum("Inside a task", 2, inner -> new double[] {earlier + task + inner}),
                        (left, right) -> new double[] {Math.sin(left[0]) + 1.01 * right[0]});
                result[0] += 1; // A caller may overwrite its result.
                figure = result[0];
            }
            return estimate(figure);
        };
    }

    private static Estimate estimate(double figure) {
        return new Estimate() {
            @Override
            public Distribution distribution() {
                return Distribution.exact(new double[] {figure}, new double[] {1});
            }

            @Override
            public List<Figure> risks() {
                return List.of(Figure.of(figure));
            }

            @Override
            public List<Figure[][]> split(List<Parts> parts) {
                return List.of();
            }
        };
    }
}
