package org.tailshare.runner.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Estimate;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.runner.stress.TailFactors;

/** A job that every plugin has accepted, ready to compute. */
public record Plan(
        Spec spec,
        BoundModel model,
        List<Breakdown> breakdowns,
        Function<Workers, Estimate> computation,
        Log log,
        List<Weighting> measures,
        Optional<TailFactors> tailFactors) {}
