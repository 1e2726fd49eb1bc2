package org.tailshare.estimators.exact;

import java.util.List;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.common.EstimatorRequirements;
import org.tailshare.estimators.common.SolvedEstimate;

/** Uses the distribution and contributions that the model computes itself. */
public final class Exact implements Estimator {
    /** What a model's own solution can give. */
    private static final Set<Need> OFFERED = Set.of(Need.POSITIONS, Need.PROJECTIONS, Need.SUB_PORTFOLIOS);

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public String summary() {
        return "No sampling and no approximation, for models that know their own distribution.";
    }

    @Override
    public Set<Need> serves() {
        return OFFERED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        ExactLoss exact = EstimatorRequirements.capability(model, ExactLoss.class, name(), settings);

        return workers -> new SolvedEstimate(exact, model.positions(), measures, workers, diagnostics);
    }
}
