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
import org.tailshare.api.LinearFactors;
import org.tailshare.api.Need;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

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

    /** The positions of one group on which the same players bear. */
    private record Cell(int group, BitSet players) {}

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
        Optional<Projections> closedForm = model.capability(Projections.class);
        if (closedForm.isEmpty()) {
            diagnostics.note(
                    "The model has no Projections, so hoeffding draws the other factors again for each term. That is unbiased, but slower and noisier.");
        }
        Projections projections = closedForm.orElseGet(() -> new ResampledProjections(model));
        Optional<FactorCurves> curves = closedForm
                .filter(any -> settings.flag(SHARE) && model.factors().dimension() > 0)
                .map(exact -> new FactorCurves(model.factors(), exact));
        BiFunction<Grouping, Boolean, FactorAttribution> attribution =
                (grouping, detail) -> attribution(grouping, players, model, projections, curves, detail, settings);
        FactorAttribution table = attribution.apply(Grouping.orWhole(portfolio, settings, diagnostics), false);
        curves.ifPresent(made -> made.report(diagnostics));
        return new HoeffdingDetails(
                table,
                () -> settings.has(Grouping.BY) || table.sourceNeeds().contains(Need.RANDOM_PARTS)
                        ? attribution.apply(Grouping.whole(model.positions()), true)
                        : table,
                model.factors(),
                closedForm,
                curves.filter(FactorCurves::anyMade),
                model.positions());
    }

    private static FactorAttribution attribution(
            Grouping grouping,
            FactorGroups players,
            BoundModel model,
            Projections projections,
            Optional<FactorCurves> curves,
            boolean detail,
            Settings settings) {
        boolean linear = model.capability(LinearFactors.class).isPresent(); // Then every joint term vanishes.
        int order = linear ? 1 : settings.has(ORDER) ? (int) settings.integer(ORDER) : Integer.MAX_VALUE;
        boolean share = settings.flag(SHARE);
        Predicate<BitSet> sampled =
                bearing -> share && order == Integer.MAX_VALUE && bearing.cardinality() > MOST_ENUMERATED;

        Map<BitSet, BitSet> informative = new HashMap<>();
        IntFunction<BitSet> bearingOn =
                position -> informative.computeIfAbsent(projections.support(position), players::informative);
        BitSet[] ofGroup =
                new BitSet[linear ? grouping.size() : 0]; // Without joint terms, one cell serves a whole group.
        Arrays.setAll(ofGroup, group -> new BitSet());
        for (int position = 0; linear && position < model.positions(); position++) {
            ofGroup[grouping.leaf(position)].or(bearingOn.apply(position));
        }
        Numbering<Cell> cells = new Numbering<>();
        Buckets members = new Buckets(IntStream.range(0, model.positions())
                .map(position -> cells.add(new Cell(
                        grouping.leaf(position),
                        linear ? ofGroup[grouping.leaf(position)] : bearingOn.apply(position))))
                .toArray());
        Map<BitSet, FactorSubsets> subsets = subsets(
                cells.values().stream()
                        .map(Cell::players)
                        .filter(sampled.negate())
                        .toList(),
                order,
                settings);

        DriverTable table = new DriverTable(grouping, drivers(players, share ? List.of() : subsets.values()));
        List<DriverTerms> sources = new ArrayList<>();
        double[] expectedLosses = new double[members.size()];
        for (int index = 0; index < members.size(); index++) {
            Cell cell = cells.values().get(index);
            Function<BitSet, FactorFunction> given =
                    projections.project(members.items(index)).compose(players::factors);
            Function<String, int[]> targets = driver -> table.targets(cell.group(), driver);
            FactorSubsets terms = subsets.get(cell.players());
            if (!(projections instanceof ResampledProjections)) {
                expectedLosses[index] = mean(given, model);
            }
            if (terms != null) {
                Optional<BitSet> cutOff = linear || cell.players().cardinality() <= order
                        ? Optional.empty()
                        : Optional.of(cell.players());
                sources.add(new HoeffdingTerms(cutOff, terms, players, share, given, targets));
                continue;
            }
            int[] rest = members.items(index);
            if (curves.isPresent()) {
                FactorCurves.Split split = curves.get().of(rest);
                rest = split.others();
                if (!split.curves().isEmpty()) {
                    double mean =
                            expectedLosses[index] - (rest.length == 0 ? 0 : mean(projections.project(rest), model));
                    sources.add(new CurveShapleyShares(
                            split.curves(), mean, curves.get().correlation, cell.players(), players, targets, detail));
                    given = rest.length == 0 ? given : projections.project(rest).compose(players::factors);
                }
            }
            if (rest.length > 0) {
                sources.add(new PermutationShapleyShares(cell.players(), players, given, targets));
            }
        }
        boolean anySampled = projections instanceof ResampledProjections
                || cells.values().stream().map(Cell::players).anyMatch(sampled);
        return new FactorAttribution(
                table,
                sources,
                anySampled ? Set.of(Need.PROJECTIONS, Need.RANDOM_PARTS) : Set.of(Need.PROJECTIONS),
                projections instanceof ResampledProjections
                        ? Optional.empty()
                        : Optional.of(means(table, cells.values(), expectedLosses)));
    }

    private static double mean(Function<BitSet, FactorFunction> given, BoundModel model) {
        double[] mean = new double[1];
        given.apply(new BitSet()).evaluate(new double[model.factors().size()][1], mean);
        return mean[0];
    }

    /** Every term but the expected loss has mean zero. */
    private static double[] means(DriverTable table, List<Cell> cells, double[] expectedLosses) {
        double[] means = new double[table.size()];
        for (int cell = 0; cell < expectedLosses.length; cell++) {
            DriverTable.add(
                    table.targets(cells.get(cell).group(), DriverTable.EXPECTED_LOSS), expectedLosses[cell], means);
            DriverTable.add(
                    table.targets(cells.get(cell).group(), DriverTable.IDIOSYNCRATIC), -expectedLosses[cell], means);
        }
        return means;
    }

    private static Map<BitSet, FactorSubsets> subsets(List<BitSet> cells, int order, Settings settings) {
        Map<BitSet, FactorSubsets> subsets = new LinkedHashMap<>();
        Set<BitSet> terms = new HashSet<>();
        double projections = 0;
        for (BitSet players : cells) {
            double count = FactorSubsets.count(players.cardinality(), order);
            projections += count;
            if (count <= MOST_TERMS && !subsets.containsKey(players)) {
                terms.addAll(subsets.computeIfAbsent(players, all -> new FactorSubsets(all, order)).sets);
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
