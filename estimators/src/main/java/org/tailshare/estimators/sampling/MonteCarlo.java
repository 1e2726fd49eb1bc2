package org.tailshare.estimators.sampling;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimator;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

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
        return SamplingOptions.parameters("pseudo");
    }

    @Override
    public Map<String, Object> sampleSettings() {
        return SamplingOptions.SAMPLE;
    }

    @Override
    public Set<Need> serves() {
        return Simulation.SERVED;
    }

    @Override
    public Computation prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics) {
        return Simulation.prepare(name(), false, model, measures, needs, settings, Shortcuts.NONE, diagnostics);
    }
}
