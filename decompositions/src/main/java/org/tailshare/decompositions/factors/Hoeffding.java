package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;

/**
 * Euler contributions of the terms of the loss's Hoeffding decomposition: Rosen and Saunders (2010), section 4.
 *
 * <p>The term of a set A of factors is g_A = Σ (−1)^|A − B|·E[L | Z_B] over B ⊆ A, and the terms add up to E[L | Z].
 * For a risk E[L·w(L)], a term contributes E[g_A·w(L)]. The rest, from L − E[L | Z], is idiosyncratic.
 */
public final class Hoeffding implements Decomposition {
    private static final Parameter ORDER = Parameter.integer(
                    "order",
                    Range.closed(1, 1000),
                    "The most factors in one term; the rest is the residual. 1 is the Hajek projection.")
            .optional();
    private static final Parameter SHARE =
            Parameter.flag("share-interactions", "Split each joint term equally among its factors.");

    private static final int MOST_TERMS = 5000;
    private static final int MOST_PROJECTIONS = 4_000_000;
    /** Among more players than this, shares come from sampled permutations. */
    private static final int MOST_ENUMERATED = 8;

    /** The parts of a {@link SystematicLoss}. In a linear one every joint term vanishes. */
    private enum Part {
        CLOSED,
        LINEAR,
        DRAWN
    }

    /** The sets of some players, up to a size. */
    private record Family(BitSet players, int order) {}

    /** One part of a group's positions on which the same players bear. */
    private record Cell(int group, BitSet players, Part part) {
        int order(int wanted) {
            return part == Part.LINEAR ? 1 : wanted;
        }

        Family family(int wanted) {
            return new Family(players, order(wanted));
        }
    }

    @Override
    public String name() {
        return "hoeffding";
    }

    @Override
    public String summary() {
        return "Expected loss, each factor, their joint effects and idiosyncratic risk. These add up to the risk.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Grouping.BY, ORDER, FactorGroups.GROUPS, SHARE);
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        FactorGroups players = FactorGroups.read(model, settings);
        SystematicLoss loss = SystematicLoss.of(model, settings);
        loss.rest().ifPresent(rest -> rest.report(name(), diagnostics));
        Optional<FactorCurves> curves = Optional.of(loss.closed())
                .filter(any -> settings.flag(SHARE) && model.factors().dimension() > 0)
                .map(exact -> new FactorCurves(model.factors(), exact));
        BiFunction<Grouping, Boolean, Breakdown> attribution =
                (grouping, detail) -> attribution(grouping, players, loss, curves, detail, settings);
        Breakdown table = attribution.apply(Grouping.orWhole(portfolio, settings, diagnostics), false);
        curves.ifPresent(made -> made.report(diagnostics));
        return new HoeffdingDetails(
                table,
                () -> settings.has(Grouping.BY) || table.parts().needs().contains(Need.RANDOM_PARTS)
                        ? attribution.apply(Grouping.whole(model.positions()), true)
                        : table,
                model.factors(),
                Optional.of(loss.closed()).filter(any -> loss.rest().isEmpty()),
                curves.filter(FactorCurves::anyMade),
                model.positions());
    }

    private static Breakdown attribution(
            Grouping grouping,
            FactorGroups players,
            SystematicLoss loss,
            Optional<FactorCurves> curves,
            boolean detail,
            Settings settings) {
        int order = settings.has(ORDER) ? (int) settings.integer(ORDER) : Integer.MAX_VALUE;
        boolean share = settings.flag(SHARE);
        Predicate<Cell> sampled = cell -> share
                && cell.order(order) == Integer.MAX_VALUE
                && cell.players().cardinality() > MOST_ENUMERATED;
        Map<Cell, int[]> cells = cells(grouping, players, loss);
        Map<Family, FactorSubsets> subsets = subsets(
                cells.keySet().stream()
                        .filter(sampled.negate())
                        .map(cell -> cell.family(order))
                        .toList(),
                settings);

        DriverTable table = new DriverTable(grouping, drivers(players, share ? List.of() : subsets.values()));
        List<DriverTerms> sources = new ArrayList<>();
        double[] expectedLosses = new double[grouping.size()];
        cells.forEach((cell, members) -> {
            boolean drawn = cell.part() == Part.DRAWN;
            Function<int[], Function<BitSet, FactorFunction>> given = some -> drawn
                    ? loss.rest().orElseThrow().of(some).projections().compose(players::factors)
                    : loss.closed().project(some).compose(players::factors);
            // A drawn loss given no factor only centres the other terms. It is too noisy to be the expected loss.
            Function<String, int[]> targets = driver -> table.targets(
                    cell.group(),
                    drawn && driver.equals(DriverTable.EXPECTED_LOSS) ? DriverTable.IDIOSYNCRATIC : driver);
            double mean = drawn ? 0 : loss.closedMean(members);
            expectedLosses[cell.group()] += mean;
            if (!sampled.test(cell)) {
                Optional<BitSet> cutOff = Optional.of(cell.players())
                        .filter(all -> cell.part() != Part.LINEAR && all.cardinality() > order);
                FactorSubsets terms = Objects.requireNonNull(subsets.get(cell.family(order)));
                sources.add(new HoeffdingTerms(cutOff, terms, players, share, given.apply(members), targets));
                return;
            }
            int[] rest = members;
            if (curves.isPresent() && !drawn) {
                FactorCurves.Split split = curves.get().of(rest);
                rest = split.others();
                if (!split.curves().isEmpty()) {
                    sources.add(new CurveShapleyShares(
                            split.curves(),
                            mean - (rest.length == 0 ? 0 : loss.closedMean(rest)),
                            curves.get().correlation,
                            cell.players(),
                            players,
                            targets,
                            detail));
                }
            }
            if (rest.length > 0) {
                sources.add(new PermutationShapleyShares(cell.players(), players, given.apply(rest), targets));
            }
        });
        FactorAttribution terms = new FactorAttribution(
                table,
                sources,
                loss.rest().isPresent() || cells.keySet().stream().anyMatch(sampled)
                        ? Set.of(Need.PROJECTIONS, Need.RANDOM_PARTS)
                        : Set.of(Need.PROJECTIONS),
                Optional.of(means(table, cells.keySet(), expectedLosses)));
        return loss.rest().isPresent() ? new DrawnExpectedLoss(terms, grouping, loss) : terms;
    }

    /** Returns each cell's positions. Without joint terms, one cell serves a whole group. */
    private static Map<Cell, int[]> cells(Grouping grouping, FactorGroups players, SystematicLoss loss) {
        boolean linear = loss.linear().isPresent();
        Map<BitSet, BitSet> informative = new HashMap<>();
        Function<BitSet, BitSet> bearingOn = support -> informative.computeIfAbsent(support, players::informative);
        IntFunction<BitSet> onClosed = position -> bearingOn.apply(loss.closed().support(position));
        BitSet[] ofGroup = new BitSet[linear ? grouping.size() : 0];
        Arrays.setAll(ofGroup, group -> new BitSet());
        for (int position = 0; linear && position < loss.model().positions(); position++) {
            ofGroup[grouping.leaf(position)].or(onClosed.apply(position));
        }
        Map<Cell, IntStream.Builder> members = new LinkedHashMap<>();
        for (int position : loss.all()) {
            int group = grouping.leaf(position);
            Cell cell = linear
                    ? new Cell(group, ofGroup[group], Part.LINEAR)
                    : new Cell(group, onClosed.apply(position), Part.CLOSED);
            members.computeIfAbsent(cell, any -> IntStream.builder()).add(position);
        }
        for (int position : loss.drawn()) {
            BitSet bearing = bearingOn.apply(loss.rest().orElseThrow().support(position));
            members.computeIfAbsent(new Cell(grouping.leaf(position), bearing, Part.DRAWN), any -> IntStream.builder())
                    .add(position);
        }
        Map<Cell, int[]> cells = new LinkedHashMap<>();
        members.forEach((cell, some) -> cells.put(cell, some.build().toArray()));
        return cells;
    }

    /** Every term but the expected loss has mean zero. */
    private static double[] means(DriverTable table, Set<Cell> cells, double[] expectedLosses) {
        double[] means = new double[table.size()];
        cells.stream().mapToInt(Cell::group).distinct().forEach(group -> {
            DriverTable.add(table.targets(group, DriverTable.EXPECTED_LOSS), expectedLosses[group], means);
            DriverTable.add(table.targets(group, DriverTable.IDIOSYNCRATIC), -expectedLosses[group], means);
        });
        return means;
    }

    private static Map<Family, FactorSubsets> subsets(List<Family> cells, Settings settings) {
        Map<Family, FactorSubsets> subsets = new LinkedHashMap<>();
        Set<BitSet> terms = new HashSet<>();
        double projections = 0;
        for (Family family : cells) {
            double count = FactorSubsets.count(family.players().cardinality(), family.order());
            projections += count;
            if (count <= MOST_TERMS && !subsets.containsKey(family)) {
                terms.addAll(
                        subsets.computeIfAbsent(family, all -> new FactorSubsets(all.players(), all.order())).sets);
            }
            if (Math.max(count, terms.size()) > MOST_TERMS || projections > MOST_PROJECTIONS) {
                throw new InputException(
                        settings.place(),
                        String.format(
                                Locale.ROOT,
                                "hoeffding would have %,.0f terms or more, which is too many; no joint term vanishes among factors that are correlated, or that bear on one row."
                                        + " Set share-interactions: true for one row a factor, order: 1 or 2 to cut off the rest, or groups to merge factors.",
                                projections > MOST_PROJECTIONS ? projections : Math.max(count, terms.size())));
            }
        }
        return subsets;
    }

    private static List<String> drivers(FactorGroups players, Collection<FactorSubsets> subsets) {
        Stream<String> joint = subsets.stream()
                .flatMap(family -> family.sets.stream())
                .filter(set -> set.cardinality() > 1)
                .sorted(Comparator.comparingInt(BitSet::cardinality)
                        .thenComparing(set -> set.stream().toArray(), Arrays::compare))
                .map(players::name);
        return Stream.of(
                        Stream.of(DriverTable.EXPECTED_LOSS),
                        players.names().stream(),
                        joint,
                        Stream.of(DriverTable.RESIDUAL))
                .flatMap(names -> names)
                .toList();
    }
}
