package org.tailshare.decompositions.factors;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.tailshare.api.FactorFunction;

/** Every Hoeffding term of some positions, up to an order. */
final class HoeffdingTerms implements Source {
    private final Subsets subsets;
    /** One for each subset, then one for all players if the order leaves that set out. */
    private final List<FactorFunction> projections;
    /** For each subset, the entries of each driver that shares its term. */
    private final int[][][] shares;

    private final int[] residual;
    private final int[] idiosyncratic;

    HoeffdingTerms(
            BitSet all,
            Subsets subsets,
            Players players,
            boolean share,
            Function<BitSet, FactorFunction> given,
            Function<String, int[]> targets) {
        this.subsets = subsets;
        boolean cutOff = !subsets.sets.get(subsets.sets.size() - 1).equals(all);
        projections = Stream.concat(subsets.sets.stream(), cutOff ? Stream.of(all) : Stream.empty())
                .map(given)
                .toList();
        shares = subsets.sets.stream()
                .map(set -> share && !set.isEmpty()
                        ? set.stream().mapToObj(players.names()::get)
                        : Stream.of(players.name(set)))
                .map(drivers -> drivers.map(targets).toArray(int[][]::new))
                .toArray(int[][][]::new);
        residual = cutOff ? targets.apply(DriverTable.RESIDUAL) : new int[0];
        idiosyncratic = targets.apply(DriverTable.IDIOSYNCRATIC);
    }

    @Override
    public void add(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {
        double[][] values = new double[weights.length][projections.size()];
        for (int set = 0; set < projections.size(); set++) {
            double[] weighted = Source.weightedSums(projections.get(set), factors, weights);
            for (int row = 0; row < weights.length; row++) {
                values[row][set] = weighted[row];
            }
        }
        for (int row = 0; row < weights.length; row++) {
            double unexplained = values[row][projections.size() - 1];
            DriverTable.add(idiosyncratic, -unexplained, sums[row]);
            subsets.toTerms(values[row]);
            for (int set = 0; set < shares.length; set++) {
                unexplained -= values[row][set];
                for (int[] driver : shares[set]) {
                    DriverTable.add(driver, values[row][set] / shares[set].length, sums[row]);
                }
            }
            DriverTable.add(residual, unexplained, sums[row]);
        }
    }
}
