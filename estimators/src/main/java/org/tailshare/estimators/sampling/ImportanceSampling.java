package org.tailshare.estimators.sampling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.sharing.SharedScenarios;

/**
 * Simulation aimed at the tail: scenarios come from a law q that favours large losses, and count with the likelihood
 * ratio p / q, where p is the model's law. As in Glasserman and Li (2005), q shifts the factors and twists default
 * probabilities; here it is a mixture of such laws. See {@code Aim} and {@code ContributionPass}.
 */
public final class ImportanceSampling extends SamplingEstimator {
    @Override
    public String name() {
        return "importance-sampling";
    }

    @Override
    public String summary() {
        return "Simulation with shifted factors, twisted defaults, and each position's own default integrated out.";
    }

    @Override
    public List<Parameter> parameters() {
        return SamplingOptions.parameters("sobol");
    }

    @Override
    public Map<String, Object> sampleSettings() {
        return SamplingOptions.SAMPLE;
    }

    @Override
    protected Computation prepare(
            BoundModel model,
            List<Weighting> measures,
            Set<Need> needs,
            Settings settings,
            Diagnostics diagnostics,
            Optional<SharedScenarios.Seat> seat) {
        return new Simulation(name(), true, seat, Takeover.NEVER)
                .prepare(model, measures, needs, settings, diagnostics);
    }
}
