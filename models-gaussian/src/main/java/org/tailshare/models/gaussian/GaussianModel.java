package org.tailshare.models.gaussian;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** The multi-factor normal copula: Mausser and Rosen (2007), section 2.1. */
public final class GaussianModel implements LossModel {
    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String summary() {
        return "Default or migration driven by normal asset returns with common factors.";
    }

    @Override
    public List<Parameter> parameters() {
        return Inputs.COPULA_PARAMETERS;
    }

    @Override
    public List<Column> columns() {
        return Inputs.COPULA_COLUMNS;
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(Projections.class, ConditionalLosses.class);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(Inputs.sample());
    }

    @Override
    public Map<String, Object> sampleSettings() {
        return Map.of("factor-correlation", 0.3);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        return new LatentLoss(BookReader.read(portfolio, settings, Probit.normal(), diagnostics));
    }
}
