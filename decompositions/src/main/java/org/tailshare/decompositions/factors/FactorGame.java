package org.tailshare.decompositions.factors;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.NamedDecomposition;

/** A provider that attributes risk through ρ(E[L | a set of factors]): Rosen and Saunders (2010), section 4.2. */
abstract class FactorGame extends NamedDecomposition {
    /** The risk of the loss given each of some sets of players, as [measure][set]. */
    @FunctionalInterface
    interface Game {
        Figure[][] risks(List<BitSet> sets, Estimate estimate);
    }

    FactorGame(String name, String summary) {
        super(name, summary);
    }

    abstract Breakdown attribute(List<String> players, Game game, Settings settings, Diagnostics diagnostics);

    @Override
    public List<Parameter> parameters() {
        return List.of(FactorGroups.GROUPS);
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        FactorGroups players = FactorGroups.read(model, settings);
        SystematicLoss loss = SystematicLoss.of(model, settings);
        Game game = loss.rest().isPresent()
                ? new NestedRisks(name(), settings.place(), loss, players, diagnostics)
                : exact(loss, players);
        return attribute(players.names(), game, settings, diagnostics);
    }

    private static Game exact(SystematicLoss loss, FactorGroups players) {
        Function<BitSet, FactorFunction> given =
                loss.closed().project(loss.all()).compose(players::factors);
        return (sets, estimate) -> estimate.risksOf(sets.stream().map(given).toList());
    }

    static BitSet all(int players) {
        BitSet all = new BitSet();
        all.set(0, players);
        return all;
    }

    /** Returns the rows for figures given as [measure][driver]. */
    static List<Contribution> rows(List<String> drivers, Stream<Figure[]> figures) {
        List<Figure[]> byMeasure = figures.toList();
        return IntStream.range(0, byMeasure.size())
                .boxed()
                .flatMap(measure -> IntStream.range(0, drivers.size())
                        .mapToObj(driver -> Contribution.of(
                                measure, "", drivers.get(driver), byMeasure.get(measure)[driver])))
                .toList();
    }
}
