package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.List;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;
import org.tailshare.decompositions.NamedDecomposition;

/** A provider of one of Frei's (2020) comparison methods, which look at the conditional loss from zero factors. */
abstract class OneStepAttribution extends NamedDecomposition {
    private final boolean takesSlopes;

    OneStepAttribution(String name, String summary, boolean takesSlopes) {
        super(name, summary);
        this.takesSlopes = takesSlopes;
    }

    /** Returns one player's term in a block of scenarios. */
    abstract double[] term(FactorMoves.Surface loss, int player, double[][] zero, double[][] factors);

    @Override
    public List<Parameter> parameters() {
        return List.of(Grouping.BY, FactorGroups.GROUPS);
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        FactorMoves movements =
                new FactorMoves(name(), portfolio, model, List.of(), DriverTable.RESIDUAL, settings, diagnostics);
        if (takesSlopes) {
            movements.reportSlopes(diagnostics);
        }
        List<DriverTerms> sources = new ArrayList<>();
        for (FactorMoves.Cell cell : movements.cells) {
            int[] residual = movements.table.targets(cell.group, DriverTable.RESIDUAL);
            sources.add((factors, weights, random, sums) -> {
                double[][] zero = new double[factors.length][weights[0].length];
                FactorMoves.Surface loss = cell.in(factors);
                for (int player = 0; player < cell.factors.length; player++) {
                    FactorMoves.transfer(
                            term(loss, player, zero, factors), weights, residual, cell.entries[player], sums);
                }
            });
        }
        return new FactorAttribution(movements.table, sources, movements.needs(false));
    }
}
