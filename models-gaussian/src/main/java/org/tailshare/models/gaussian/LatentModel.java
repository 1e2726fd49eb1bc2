package org.tailshare.models.gaussian;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;
import org.tailshare.api.Severities;
import org.tailshare.api.Table;

/** A provider of a latent factor model. These differ only in their {@link LinkFunction}. */
abstract class LatentModel implements LossModel {
    private final String name;
    private final String summary;
    private final List<Parameter> parameters;
    private final List<Column> columns;

    LatentModel(String name, String summary, List<Parameter> parameters, List<Column> columns) {
        this.name = name;
        this.summary = summary;
        this.parameters = parameters;
        this.columns = columns;
    }

    abstract LinkFunction link(Settings settings);

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public Set<Class<?>> capabilities() {
        Set<Class<?>> shared = new HashSet<>(Set.of(
                Projections.class, ConditionalLosses.class, Severities.class, CreditTerms.class, LatentIndex.class));
        if (parameters.contains(LatentInputs.LGD_LINK)) {
            shared.add(FactorDependentLosses.class);
        }
        return Set.copyOf(shared);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(LatentInputs.sample());
    }

    @Override
    public Map<String, Object> sampleSettings() {
        return Map.of("factor-correlation", 0.3);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        return new LatentLoss(BookReader.read(portfolio, settings, link(settings), diagnostics));
    }
}
