package org.tailshare.estimators.sampling;

import java.util.List;
import java.util.Optional;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimate;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.draws.Schedule;
import org.tailshare.estimators.sampling.draws.Scheme;
import org.tailshare.estimators.sampling.ownevents.OwnEvents;

/** Everything about a sampling run but its size. */
record Experiment(
        BoundModel model,
        List<Weighting> measures,
        Scheme scheme,
        Optional<OwnEvents> own,
        Options options,
        Workers workers,
        Diagnostics diagnostics) {
    Estimate start() {
        return run(options.precision().isPresent() ? Precision.firstRound(this) : options.scenarios());
    }

    Estimate run(long scenarios) {
        return new SampledEstimate(this, new Sample(scheme, Schedule.of(scenarios, options.block()), workers));
    }

    /** Returns whether comparisons may hold each of a sample's scenarios in memory. */
    boolean keeps(Sample sample) {
        return sample.schedule.scenarios() <= options.kept();
    }

    Experiment with(Weighting measure) {
        return new Experiment(model, List.of(measure), scheme, own, options, workers, diagnostics);
    }
}
