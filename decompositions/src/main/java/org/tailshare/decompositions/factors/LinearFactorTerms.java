package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailshare.api.Book;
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
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.decompositions.Grouping;

/**
 * Uncentred factor terms, for a loss whose conditional mean is linear in them: Rosen and Saunders (2010), 4.4.
 *
 * <p>Factor k's term is E[X | Zₖ] − E[X] + mₖ, where X is a group's loss and mₖ the part of its mean that goes with
 * that factor. For a risk E[L·w(L)], it contributes E[term·w(L)].
 */
public final class LinearFactorTerms implements Decomposition {

    @Override
    public String name() {
        return "linear-factors";
    }

    @Override
    public String summary() {
        return "Each factor's term with its own share of expected loss, where the conditional loss is linear in them.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Grouping.BY);
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        SystematicLoss loss = SystematicLoss.of(model, settings);
        LinearFactors linear = loss.linear().orElseThrow(() -> refusal(settings));
        if (loss.rest().isPresent()) {
            throw Book.of(model).base().capability(Projections.class).isEmpty()
                    ? refusal(settings)
                    : new InputException(
                            settings.place(),
                            "linear-factors needs a loss whose mean is linear in the sectors. A guarantee, a tranche or another wrapper's rule makes it bend, so no share of the expected loss belongs to one sector. Use hoeffding.");
        }
        Projections projections = loss.closed();
        Grouping grouping = Grouping.orWhole(portfolio, settings, diagnostics);
        List<String> names = model.factors().names();
        DriverTable table = new DriverTable(
                grouping,
                Stream.concat(names.stream(), Stream.of(DriverTable.NO_FACTOR)).toList());
        List<DriverTerms> sources = new ArrayList<>();
        grouping.forEachLeaf((members, group) -> {
            double[] means = new double[names.size()];
            BitSet used = new BitSet();
            for (int position : members) {
                BitSet support = projections.support(position);
                support.stream().forEach(factor -> means[factor] += linear.mean(position, factor));
                used.or(support);
            }
            Function<BitSet, FactorFunction> given = projections.project(members);
            FactorFunction expected = given.apply(new BitSet());
            int[] idiosyncratic = table.targets(group, DriverTable.IDIOSYNCRATIC);
            used.stream()
                    .forEach(factor -> sources.add(term(
                            given.apply(FactorSubsets.flipped(new BitSet(), factor)),
                            expected,
                            means[factor],
                            table.targets(group, names.get(factor)),
                            idiosyncratic)));
            sources.add(term(
                    expected,
                    (factors, values) -> Arrays.fill(values, 0),
                    -Arrays.stream(means).sum(),
                    table.targets(group, DriverTable.NO_FACTOR),
                    idiosyncratic));
        });
        return new FactorAttribution(table, sources, Set.of(Need.PROJECTIONS));
    }

    /** The term that is one function less another, plus a constant. */
    private static DriverTerms term(
            FactorFunction plus, FactorFunction minus, double constant, int[] targets, int[] idiosyncratic) {
        return (factors, weights, random, sums) -> {
            double[] added = DriverTerms.weightedSums(plus, factors, weights);
            double[] taken = DriverTerms.weightedSums(minus, factors, weights);
            for (int row = 0; row < weights.length; row++) {
                double amount = added[row]
                        - taken[row]
                        + constant * Arrays.stream(weights[row]).sum();
                DriverTable.add(targets, amount, sums[row]);
                DriverTable.add(idiosyncratic, -amount, sums[row]);
            }
        };
    }

    private static InputException refusal(Settings settings) {
        return new InputException(
                settings.place(),
                "linear-factors needs the capabilities LinearFactors and Projections, as creditriskplus has them. Use hoeffding for this model.");
    }
}
