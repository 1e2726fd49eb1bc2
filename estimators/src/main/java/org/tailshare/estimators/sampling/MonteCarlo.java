package org.tailshare.estimators.sampling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.sharing.SharedScenarios;

/** Plain simulation, which works with every model: E[f] ≈ Σ f / n over n scenarios from the model's own law. */
public final class MonteCarlo extends SamplingEstimator {
    private static final Parameter OWN_SAMPLER = Parameter.flag(
            "own-sampler",
            "Draw from the model's own sampler and trust none of its capabilities, for an independent check.");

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
        return Stream.concat(SamplingOptions.parameters("pseudo").stream(), Stream.of(OWN_SAMPLER))
                .toList();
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
        BoundModel used = settings.has(OWN_SAMPLER) && settings.flag(OWN_SAMPLER) ? new SamplerAlone(model) : model;
        return new Simulation(name(), false, seat, Takeover.NEVER)
                .prepare(used, measures, needs, settings, diagnostics);
    }

    /** A model without its capabilities. */
    private record SamplerAlone(BoundModel model) implements BoundModel {
        @Override
        public int positions() {
            return model.positions();
        }

        @Override
        public Factors factors() {
            return model.factors();
        }

        @Override
        public Sampler sampler() {
            return model.sampler();
        }
    }
}
