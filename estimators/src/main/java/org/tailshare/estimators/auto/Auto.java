package org.tailshare.estimators.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.analytic.GranularQuantiles;
import org.tailshare.estimators.conditional.Convolution;
import org.tailshare.estimators.conditional.ConvolutionFallback;
import org.tailshare.estimators.exact.Exact;
import org.tailshare.estimators.sampling.SamplingEstimator;
import org.tailshare.estimators.sampling.Simulation;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.sharing.SharedScenarios;

/** Picks the best method that the model and the job allow. */
public final class Auto extends SamplingEstimator {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String summary() {
        return "Exact where that is quick, else the best simulation, run to a precision. Says which and why.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                SamplingOptions.SCENARIOS,
                SamplingOptions.PRECISION,
                SamplingOptions.CAP,
                SamplingOptions.SEED,
                SamplingOptions.BLOCK,
                SamplingOptions.KEEP);
    }

    @Override
    protected Computation prepare(
            BoundModel model,
            List<Weighting> measures,
            Set<Need> needs,
            Settings settings,
            Diagnostics diagnostics,
            Optional<SharedScenarios.Seat> seat) {
        if (model.capability(ExactLoss.class).isPresent()
                && new Exact().serves().containsAll(needs)) {
            diagnostics.note("auto uses exact, since the model knows its own distribution.");
            return new Exact().prepare(model, measures, needs, settings, diagnostics);
        }
        Optional<Computation> convolution = Convolution.ifQuick(model, measures, needs, diagnostics);
        if (convolution.isPresent()) {
            diagnostics.note(
                    "auto uses convolution, which is exact here: the book is small or on a lattice, and has at most three factors.");
            return convolution.get();
        }
        Optional<Computation> granular =
                GranularQuantiles.ifExact(model, measures, needs, settings.place(), diagnostics);
        if (granular.isPresent()) {
            diagnostics.note(
                    "auto needs no scenarios: the book is granular and has one factor, so its loss is a known function of that.");
            return granular.get();
        }
        boolean aimed = Aim.isPossible(model);
        diagnostics.note(
                aimed
                        ? "auto uses importance-sampling: no exact method is quick here, and the model shows where its tail lies."
                        : "auto uses monte-carlo: the model offers neither ConditionalLosses nor Projections to aim the sampling with.");
        return new Simulation(name(), aimed, seat, ConvolutionFallback.of(model, needs, diagnostics))
                .prepare(model, measures, needs, settings, diagnostics);
    }
}
