package org.tailshare.runner.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Computation;
import org.tailshare.api.Factors;
import org.tailshare.api.Weighting;
import org.tailshare.runner.review.Reading;
import org.tailshare.runner.stress.TailFactors;

/** A job that every plugin has accepted, ready to compute. */
public record Plan(
        Spec spec,
        BoundModel model,
        Factors unstressedFactors,
        List<Breakdown> breakdowns,
        Computation computation,
        Log log,
        Reading reading,
        List<Weighting> measures,
        Optional<TailFactors> tailFactors,
        List<String> readByModel,
        Set<String> saidByEstimator) {}
