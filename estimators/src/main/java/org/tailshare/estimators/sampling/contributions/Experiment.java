package org.tailshare.estimators.sampling.contributions;

import java.util.List;
import java.util.Optional;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;

/** Everything about a sampling run but its size. */
public record Experiment(
        BoundModel model,
        List<Weighting> measures,
        ScenarioGenerator scheme,
        Optional<OwnEventIntegration> own,
        SamplingOptions options,
        Workers workers,
        Diagnostics diagnostics) {

    /** Returns whether comparisons may hold each of a sample's scenarios in memory. */
    public boolean keeps(LossSample sample) {
        return sample.schedule.scenarios() <= options.kept();
    }

    public Experiment with(Weighting measure) {
        return new Experiment(model, List.of(measure), scheme, own, options, workers, diagnostics);
    }
}
