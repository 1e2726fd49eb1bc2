package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Book;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Finds the factors that bear on each position, where no model states them, by changing them one by one at scattered points.
 * Otherwise every set of factors would need a term. A dependence that shows at none of the points is missed.
 */
final class FactorSupports {
    private static final int POINTS = 64;
    private static final double REACH = 6;

    private FactorSupports() {}

    private static double[][] scattered(int factors, long seed) {
        RandomStream random = new RandomStream(seed, -5);
        double[][] block = new double[factors][POINTS];
        // Half are near the centre, since where all factors are far out a probability may be 0 or 1 whatever one of
        // them is.
        Arrays.stream(block)
                .forEach(row ->
                        Arrays.setAll(row, s -> (2 * random.nextDouble() - 1) * (seed == 0 && s % 2 == 0 ? 1 : REACH)));
        return block;
    }

    /** Returns for each of some items the factors that change its values, given the means to work those out in a block. */
    private static BitSet[] changing(int factors, int items, Function<double[][], IntFunction<double[]>> values) {
        double[][] points = scattered(factors, 0);
        double[][] others = scattered(factors, 1);
        BitSet[] supports = Stream.generate(BitSet::new).limit(items).toArray(BitSet[]::new);
        IntFunction<double[]> before = values.apply(points);
        IntFunction<double[]> elsewhere = values.apply(others);
        int[] moving = IntStream.range(0, items)
                .filter(item -> !Arrays.equals(before.apply(item), elsewhere.apply(item)))
                .toArray();
        for (int k = 0; k < factors && moving.length > 0; k++) {
            double[][] moved = points.clone();
            moved[k] = others[k];
            IntFunction<double[]> after = values.apply(moved);
            for (int item : moving) {
                supports[item].set(k, !Arrays.equals(before.apply(item), after.apply(item)));
            }
        }
        return supports;
    }

    /** A position has the supports of its sources, which their models may have {@code stated}, and any factors that its rules read. */
    static IntFunction<BitSet> of(KeyedBook keyed, boolean stated) {
        Book book = keyed.book;
        IntFunction<BitSet> ofRoots = stated ? keyed::support : ofRoots(keyed);
        int[] ruled = IntStream.range(0, book.positions()).filter(book::hasRule).toArray();
        BitSet[] read = ruled.length == 0
                ? new BitSet[0]
                : changing(book.factors().size(), ruled.length, block -> {
                    double[][] losses = trialLosses(keyed, ruled, block);
                    return item -> losses[item];
                });
        return position -> {
            int item = Arrays.binarySearch(ruled, position);
            BitSet support = item < 0 ? new BitSet() : (BitSet) read[item].clone();
            Arrays.stream(book.sources(position)).mapToObj(ofRoots).forEach(support::or);
            return support;
        };
    }

    /** A root whose model shows no obligors has all that model's factors. */
    private static IntFunction<BitSet> ofRoots(KeyedBook keyed) {
        Numbering<List<Integer>> kinds = new Numbering<>();
        Map<Integer, Integer> firstRoots = new HashMap<>();
        int[] kindOf = new int[keyed.book.roots()];
        for (int root = 0; root < kindOf.length; root++) {
            kindOf[root] = keyed.obligorOf(root) < 0 ? -1 : kinds.add(ConditionalMean.kind(keyed, root));
            firstRoots.putIfAbsent(kindOf[root], root);
        }
        BitSet[] supports = changing(keyed.book.factors().size(), kinds.values().size(), block -> {
            IntFunction<Cohort> cohorts = keyed.given(block, POINTS);
            return kind -> law(keyed, firstRoots.getOrDefault(kind, -1), cohorts);
        });
        return root -> kindOf[root] < 0 ? keyed.support(root) : supports[kindOf[root]];
    }

    /** Returns a root's chance and mean severity in each event, at every point. */
    private static double[] law(KeyedBook keyed, int root, IntFunction<Cohort> cohorts) {
        int obligor = keyed.obligorOf(root);
        Cohort cohort = cohorts.apply(obligor);
        double[][] law = new double[2 * POINTS][keyed.units(obligor).events];
        for (int point = 0; point < POINTS; point++) {
            int s = point;
            cohort.fillChances(s, law[s]);
            Arrays.setAll(law[POINTS + s], event -> cohort.meanSeverity(keyed.book.row(root), event, s));
        }
        return Vectors.flatten(law);
    }

    /** Returns [position][point]. Each point has a draw of the base under factors of its own, which the block does not move. */
    private static double[][] trialLosses(KeyedBook keyed, int[] positions, double[][] block) {
        Book book = keyed.book;
        double[][] losses = new double[positions.length][POINTS];
        double[][] ofBase = scattered(block.length, 2);
        Sampler sampler = book.base().sampler();
        WrappedLosses.Scenario scenario = book.scenario();
        RandomStream random = new RandomStream(3, -5);
        Losses drawn = new Losses();
        for (int point = 0; point < POINTS; point++) {
            drawn.clear();
            if (keyed.obligors() > 0 && point % 2 == 0) { // Even the safest names must be seen in default.
                for (int root = 0; root < book.roots(); root++) {
                    int obligor = keyed.obligorOf(root);
                    if (obligor >= 0 && random.nextBoolean()) {
                        double members = Double.isInfinite(keyed.count(obligor)) ? 1 : keyed.count(obligor);
                        drawn.strike(root, 0, members * keyed.units(obligor).amount(book.row(root), 0));
                    }
                }
            } else {
                sampler.draw(Vectors.scenario(ofBase, point), random, drawn);
            }
            scenario.start(Vectors.scenario(block, point), random, drawn);
            for (int item = 0; item < positions.length; item++) {
                losses[item][point] = scenario.loss(positions[item]);
            }
        }
        return losses;
    }
}
