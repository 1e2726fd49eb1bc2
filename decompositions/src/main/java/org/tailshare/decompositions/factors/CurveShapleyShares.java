package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.tailshare.api.Conditioning;
import org.tailshare.decompositions.ShapleyValues;
import org.tailshare.numerics.Vectors;

/**
 * The factors' Shapley values in the game A ↦ E[w(L)·E[X | Z_A]], as in {@link PermutationShapleyShares} but far
 * faster, for positions that have {@link FactorCurve}s. A player is a factor or a group of them.
 *
 * <p>A player's share is the mean, over the K places in an order, of what it adds at that place. The first places carry
 * most of the value and of the noise, so they are sampled most (Castro, Gómez, Molina and Tejada 2017): every player is tried in
 * the first, and the number of orders that reach the n-th falls as 1 / n. Each order follows its own {@link CurveSample}. What
 * the places' means then miss the whole by has mean zero, and is shared equally.
 */
final class CurveShapleyShares implements DriverTerms {
    /** So many scenarios share their orders, which pays for the regressions. */
    private static final int SCENARIOS_TOGETHER = 16;

    /** More orders than this cost more than the scenarios that they would save. */
    private static final int MOST_ORDERS = 32;

    /**
     * An order follows this many curves times the root of its length. Early on the curves move together, and a few stand for all.
     * Later a factor moves little but its own.
     */
    private static final int CURVES_FOLLOWED = 3;

    /** Details are thinned out by the number of players over this. */
    private static final int PLAYERS_FOR_ALL_SETS = 6;
    /** With more players than this for each curve, their tables take more room than they are worth. */
    private static final int PLAYERS_TO_A_CURVE = 4;

    private final double[][] correlation;
    private final double mean;
    private final double tabulatedMean;

    /** By player here: its factors, and its entries in the table. */
    private final int[][] factorsOf;

    private final int[][] entries;
    /** By player, the loss given that player alone. Without these, every player leads an order. */
    private final List<FactorCurve> alone;

    /** By place, the number of orders that reach it. */
    private final int[] reaching;
    /** By order, the places that it reaches and the curves that it follows. */
    private final int[] lengths;

    private final CurveSample[] samples;
    /** The curves that give the loss once all factors are known. */
    private final CurveSample whole;

    private final int[] expectedLoss;
    private final int[] idiosyncratic;
    private final int thinning;

    /**
     * Takes the curves that add up to some positions' loss, and its exact mean. For a detail, which has no precision to meet, only
     * some sets of scenarios are split.
     */
    CurveShapleyShares(
            List<FactorCurve> curves,
            double mean,
            double[][] correlation,
            BitSet all,
            FactorGroups players,
            Function<String, int[]> targets,
            boolean detail) {
        this.correlation = correlation;
        this.mean = mean;
        tabulatedMean = curves.stream().mapToDouble(curve -> curve.mean).sum();
        int size = all.cardinality();
        thinning = detail ? Math.max(1, size / PLAYERS_FOR_ALL_SETS) : 1;
        factorsOf = all.stream()
                .mapToObj(player -> players.factors(FactorSubsets.flipped(new BitSet(), player)).stream()
                        .toArray())
                .toArray(int[][]::new);
        entries = all.stream().mapToObj(players.names()::get).map(targets).toArray(int[][]::new);
        alone = curves.size() * PLAYERS_TO_A_CURVE >= size
                        && Arrays.stream(factorsOf).allMatch(own -> own.length == 1)
                ? Arrays.stream(factorsOf)
                        .map(own -> FactorCurve.givenAlone(own[0], correlation[own[0]], curves))
                        .toList()
                : List.of();

        reaching = new int[size];
        Arrays.setAll(reaching, place -> Math.max(1, Math.min(size, MOST_ORDERS) / (place + 1)));
        reaching[0] = alone.isEmpty() ? size : reaching[1];
        lengths = new int[reaching[0]];
        Arrays.setAll(lengths, order ->
                (int) Arrays.stream(reaching).filter(count -> count > order).count());
        Map<Integer, CurveSample> byCount = new HashMap<>();
        IntFunction<CurveSample> sample =
                count -> byCount.computeIfAbsent(Math.min(curves.size(), count), some -> new CurveSample(curves, some));
        samples = Arrays.stream(lengths)
                .mapToObj(length -> sample.apply((int) Math.ceil(CURVES_FOLLOWED * Math.sqrt(length))))
                .toArray(CurveSample[]::new);
        whole = sample.apply(Math.max(curves.size() / thinning, CURVES_FOLLOWED * size));
        expectedLoss = targets.apply(DriverTable.EXPECTED_LOSS);
        idiosyncratic = targets.apply(DriverTable.IDIOSYNCRATIC);
    }

    @Override
    public void add(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {
        int scenarios = weights[0].length;
        double[][] shares = new double[entries.length][weights.length];
        int count = (scenarios - 1) / SCENARIOS_TOGETHER + 1;
        Conditioning law = new Conditioning(correlation);
        List<Orders> sets = new ArrayList<>();
        for (int set = random.nextInt(thinning); set < count; set += thinning) {
            CurveWalk walk =
                    new CurveWalk(law, factors, weights, scenarios * set / count, scenarios * (set + 1) / count);
            sets.add(new Orders(walk, random, shares));
        }
        evenOut(sets, shares);
        double[] values = new double[scenarios];
        for (int player = 0; player < entries.length; player++) {
            shares[player] = Vectors.times(thinning, shares[player]);
            if (!alone.isEmpty()) {
                Arrays.fill(values, -tabulatedMean);
                alone.get(player).add(factors[factorsOf[player][0]], 0, 1, values);
                Vectors.addTo(shares[player], 1.0 / entries.length, DriverTerms.weightedSums(values, weights));
            }
        }
        Arrays.fill(values, mean);
        double[] before = DriverTerms.weightedSums(values, weights);
        double[] gains = DriverTerms.weightedSums(aboveMean(factors, scenarios, random), weights);
        for (int row = 0; row < weights.length; row++) {
            double gap = gains[row];
            for (double[] share : shares) {
                gap -= share[row];
            }
            for (int player = 0; player < entries.length; player++) {
                DriverTable.add(entries[player], shares[player][row] + gap / entries.length, sums[row]);
            }
            DriverTable.add(expectedLoss, before[row], sums[row]);
            DriverTable.add(idiosyncratic, -before[row] - gains[row], sums[row]);
        }
    }

    /** Returns E[X | Z] − E[X] in each scenario. */
    private double[] aboveMean(double[][] factors, int scenarios, RandomGenerator random) {
        double[] values = new double[scenarios];
        double[] index = new double[scenarios];
        double drawnMean = 0;
        for (CurveSample.Member member : whole.draw(random)) {
            member.curve().index.evaluate(factors, index);
            member.curve().add(index, 0, member.multiple(), values);
            drawnMean += member.multiple() * member.curve().mean;
        }
        for (int s = 0; s < scenarios; s++) {
            values[s] -= drawnMean;
        }
        return values;
    }

    /** The orders that one set of scenarios is split by. */
    private final class Orders {
        /** As [place][order], the player. */
        final int[][] players = new int[entries.length][];

        /** As [row][place], what a player adds there on average. */
        final double[][] typical;

        final CurveWalk walk;

        Orders(CurveWalk walk, RandomGenerator random, double[][] shares) {
            int size = players.length;
            Arrays.setAll(players, place -> new int[reaching[place]]);
            typical = new double[shares[0].length][size];
            this.walk = walk;
            int[] leaders = new int[size];
            Arrays.setAll(leaders, player -> player);
            ShapleyValues.shuffle(leaders, random);
            int[] queue = new int[size];
            for (int order = 0; order < lengths.length; order++) {
                Arrays.setAll(queue, player -> player);
                walk.start(samples[order].draw(random));
                double[] before = alone.isEmpty() ? walk.value() : new double[0];
                for (int place = 0; place < lengths[order]; place++) {
                    int chosen = place == 0 ? leaders[order] : place + random.nextInt(size - place);
                    int player = queue[chosen];
                    queue[chosen] = queue[place];
                    for (int factor : factorsOf[player]) {
                        walk.reveal(factor);
                    }
                    double[] after = walk.value();
                    players[place][order] = player;
                    for (int row = 0; row < before.length; row++) {
                        double added = (after[row] - before[row]) / reaching[place];
                        shares[player][row] += added;
                        typical[row][place] += added;
                    }
                    before = after;
                }
            }
        }
    }

    /**
     * Takes what is typical of each place off the players who came there, and gives each player its mean. That comes from
     * the other sets, whose orders are independent of a set's own, so it adds no bias. It is regressed on the sets' weights.
     */
    private static void evenOut(List<Orders> sets, double[][] shares) {
        for (int row = 0; row < shares[0].length; row++) {
            double everyone = 0;
            for (Orders set : sets) {
                double[] typical = new double[shares.length];
                double squares = 0;
                for (Orders other : sets) {
                    if (other != set) {
                        Vectors.addTo(typical, other.walk.weight(row), other.typical[row]);
                        squares += other.walk.grossWeight(row) * other.walk.grossWeight(row);
                    }
                }
                // A set that outweighs all others would only magnify their noise.
                double scale = set.walk.weight(row) / Math.max(squares, Math.pow(set.walk.grossWeight(row), 2));
                for (int place = 1; place < shares.length && squares > 0; place++) {
                    everyone += scale * typical[place] / shares.length;
                    for (int player : set.players[place]) {
                        shares[player][row] -= scale * typical[place] / set.players[place].length;
                    }
                }
            }
            for (double[] share : shares) {
                share[row] += everyone;
            }
        }
    }
}
