package org.tailshare.models.scenarios;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Takes the scenarios of another engine as the model. */
public final class ScenarioFileModel implements LossModel {
    private static final Parameter LOSSES = Parameter.of(
            "losses",
            Parameter.Type.TABLE,
            "One row a scenario and one column a position id; optional columns probability, scenario or date (a label) and factor.F.");

    @Override
    public String name() {
        return "scenario-file";
    }

    @Override
    public String summary() {
        return "Losses by scenario and position, read from another engine's file.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(LOSSES);
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(ExactLoss.class, Projections.class);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(Table.of("sample", List.of("id"), List.of(List.of("loans"), List.of("swaps"))));
    }

    @Override
    public Map<String, Object> sampleSettings() {
        List<List<Number>> rows =
                List.of(List.of(0, 1, 0.5), List.of(3, -2, 0.25), List.of(4, 4, 0.15), List.of(20, -5, 0.1));
        return Map.of(LOSSES.name(), Table.of("sample losses", List.of("loans", "swaps", "probability"), rows));
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        return new ScenarioLoss(Scenarios.read(portfolio, settings.table(LOSSES), diagnostics), diagnostics);
    }
}
