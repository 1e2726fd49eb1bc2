package org.tailshare.estimators.sampling;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.Needs;

/** Plain simulation, which works with every model. */
public final class MonteCarlo implements Estimator {
    @Override
    public String name() {
        return "monte-carlo";
    }

    @Override
    public String summary() {
        return "Plain simulation. Works with every model.";
    }

    @Override
    public List<Parameter> parameters() {
        return Options.PARAMETERS;
    }

    @Override
    public Map<String, Object> sampleSettings() {
        return Options.SAMPLE;
    }

    @Override
    public Function<Workers, Estimate> prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        Needs.require(needs, SampledEstimate.offered(model), name(), settings);
        Options options = Options.read(settings, 1_000_000, 200_000_000);
        return workers -> new Experiment(
                        model, measures, new PlainScheme(model, options.seed()), options, workers, diagnostics)
                .start();
    }
}
