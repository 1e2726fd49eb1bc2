package org.tailshare.decompositions.positions;

import java.util.List;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;

/** Marginal contributions, which add up to the risk: Mausser and Rosen (2007), eq. 7. */
public final class Euler implements Decomposition {
    @Override
    public String name() {
        return "euler";
    }

    @Override
    public String summary() {
        return "Each position's or group's marginal contribution. These add up to the risk.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Grouping.BY);
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        return new GroupLosses(Grouping.orPositions(portfolio, settings, diagnostics));
    }
}
