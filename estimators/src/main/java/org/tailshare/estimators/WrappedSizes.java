package org.tailshare.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/**
 * How much each event of a base moves a wrapped loss, at most and at least. A guarantor with no exposure of its own may be the
 * largest name in the book, and a hedged pool no way to lose at all. The sizes only choose where to sample, so they bias nothing.
 */
final class WrappedSizes {
    /** A position that reads more of the base's than this, such as a tranche, is taken as a function of their sum. */
    private static final int FEW_SOURCES = 8;
    /** A rule may draw random numbers, so it is tried this often. */
    private static final int TRIALS = 4;

    /** Each pool that is aimed at costs a search of its own. */
    private static final int MOST_POOLS = 32;

    private static final int HALVINGS = 9;
    private static final double ADVERSE = -2.5;
    /** Bounds that differ by less than this share of the book lead to the same ways to lose. */
    private static final double SAME = 0.02;

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Obligors base;
    private final WrappedLosses.Scenario scenario;
    private final double[] factors;
    /** The share of a pool that counts as all of it. A Poisson name is one member of a vast pool. */
    private final double perPool;

    private final RandomStream random = new RandomStream(0, 0);
    /** As [event][base position]. */
    private final double[][] most;

    private final double[][] least;

    private final List<int[]> heldPools = new ArrayList<>();

    /** A changed position, with the positions of the base that it reads. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Reader(int position, int own, int[] sources) {}

    WrappedSizes(WrappedLosses wrapped, HeldPortfolio ofBase, int[] held) {

        base = ofBase.obligors().orElseThrow();
        perPool = ofBase.isPoisson() ? 1 / base.count[0] : 1;
        scenario = wrapped.scenario();
        factors = new double[wrapped.base().factors().size()];
        Arrays.fill(factors, ADVERSE);
        most = new double[base.events][base.portfolioSize];
        least = new double[base.events][base.portfolioSize];
        List<Reader> few = new ArrayList<>();
        List<Reader> many = new ArrayList<>();
        for (int position : held) {
            if (wrapped.isChanged(position)) {
                Reader reader = new Reader(position, wrapped.basePosition(position), wrapped.sources(position));
                (reader.sources().length <= FEW_SOURCES ? few : many).add(reader);
            } else {
                addShares(wrapped.basePosition(position), 1, 1);
            }
        }
        addLinked(few);
        addPooled(many);
    }

    /** Returns the losses at most, and at least if that differs much. */
    List<ConditionalLosses> bounds() {
        double gap = Vectors.length(Vectors.plus(most[0], -1, least[0]));
        return (gap > SAME * Vectors.length(most[0]) ? Stream.of(most, least) : Stream.<double[][]>of(most))
                .map(amounts -> base.moving()
                        .<ConditionalLosses>map(moving -> moving.resized(amounts))
                        .orElseGet(() -> ResizedLosses.of(base.model, amounts)))
                .toList();
    }

    /**
     * Returns the positions of the largest pools of which a reader takes losses. One such pool may reach the tail alone,
     * and within it a name weighs far more than in the whole book.
     */
    List<int[]> heldPools() {
        return heldPools.stream()
                .sorted(Comparator.comparingDouble(pool -> -Arrays.stream(pool)
                        .mapToDouble(position -> most[0][position])
                        .sum()))
                .limit(MOST_POOLS)
                .toList();
    }

    private void addShares(int position, double atMost, double atLeast) {
        for (int event = 0; event < base.events; event++) {
            most[event][position] += atMost * base.model.loss(position, event);
            least[event][position] += atLeast * base.model.loss(position, event);
        }
    }

    /** Starts a scenario in which a share of the obligors, and of each pool, default. */
    private void start(double share) {
        Losses drawn = new Losses();
        for (int position = 0; position < base.portfolioSize && share > 0; position++) {
            int obligor = base.of(position);
            if (base.count[obligor] > 1 || (obligor * GOLDEN + 0.5) % 1 < share) {
                drawn.strike(
                        position,
                        0,
                        base.model.loss(position, 0) * (base.count[obligor] == 1 || share == 1 ? 1 : share * perPool));
            }
        }
        scenario.start(factors, random, drawn);
    }

    private void addLinked(List<Reader> readers) {
        double[] together = new double[readers.size()];
        for (int trial = 0; trial < TRIALS; trial++) {
            start(1);
            Arrays.setAll(
                    together,
                    i -> larger(together[i], scenario.loss(readers.get(i).position())));
        }
        Map<Integer, List<Integer>> bySource = new TreeMap<>();
        for (int i = 0; i < readers.size(); i++) {
            for (int source : readers.get(i).sources()) {
                bySource.computeIfAbsent(source, any -> new ArrayList<>()).add(i);
            }
        }
        Map<Integer, Double> pds = new HashMap<>();
        ConditionalLosses.Probabilities given = base.model.given(
                Arrays.stream(factors).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
        IntToDoubleFunction pd = position -> position < 0
                ? 0
                : pds.computeIfAbsent(
                        base.cohort[base.of(position)], cohort -> base.probabilities(given, cohort, 1)[0][0]);
        start(0);
        int calm = scenario.mark();
        double[] atRest = readers.stream()
                .mapToDouble(reader -> scenario.loss(reader.position()))
                .toArray();
        bySource.forEach((source, its) -> {
            double loss = base.model.loss(source, 0);
            scenario.set(source, 0, loss);
            double largest = 0;
            for (int i : its) {
                Reader reader = readers.get(i);
                double alone = scenario.loss(reader.position()) - atRest[i];
                double joint = larger(alone, together[i] - atRest[i]);
                if (reader.own() == source && loss != 0) {
                    addShares(source, joint / loss, alone / loss);
                } else {
                    // Its default costs what the others then owe on average, and may complete the largest of them.
                    most[0][source] += alone + pd.applyAsDouble(reader.own()) * (joint - alone);
                    least[0][source] += alone;
                    largest = larger(largest, joint - alone);
                }
            }
            most[0][source] += largest;
            scenario.undo(calm);
        });
    }

    private static double larger(double one, double other) {
        return Math.abs(other) > Math.abs(one) ? other : one;
    }

    private void addHeldPool(int[] sources) {
        int[] pool = sources.clone();
        Arrays.sort(pool);
        if (pool.length < base.portfolioSize && heldPools.stream().noneMatch(known -> Arrays.equals(known, pool))) {
            heldPools.add(pool);
        }
    }

    /** Each source takes its readers' slopes in the summed loss, at the share of defaults at which those are steepest. */
    private void addPooled(List<Reader> readers) {
        double[] highest = new double[base.portfolioSize];
        double[] lowest = new double[base.portfolioSize];
        double[][] before = new double[readers.size()][2];
        BitSet rises = new BitSet();
        for (int halvings = HALVINGS + 1; halvings >= 0 && !readers.isEmpty(); halvings--) {
            start(halvings > HALVINGS ? 0 : Math.scalb(1.0, -halvings));
            double[] slopes = new double[base.portfolioSize];
            for (int i = 0; i < readers.size(); i++) {
                int[] sources = readers.get(i).sources();
                double[] now = {
                    Arrays.stream(sources).mapToDouble(scenario::baseLoss).sum(),
                    scenario.loss(readers.get(i).position())
                };
                for (int source = 0; source < sources.length && now[0] != before[i][0]; source++) {
                    slopes[sources[source]] += (now[1] - before[i][1]) / (now[0] - before[i][0]);
                }
                rises.set(i, rises.get(i) || (halvings <= HALVINGS && now[1] > before[i][1]));
                before[i] = now;
            }
            Arrays.setAll(highest, position -> Math.max(highest[position], slopes[position]));
            Arrays.setAll(lowest, position -> Math.min(lowest[position], slopes[position]));
        }
        rises.stream().forEach(reader -> addHeldPool(readers.get(reader).sources()));
        for (int position = 0; position < highest.length; position++) {
            double loss = base.model.loss(position, 0);
            // Protection is spent long before it would turn a loan into a hedge.
            addShares(
                    position,
                    highest[position],
                    loss == 0 ? 0 : Math.max(lowest[position], -Math.max(0, least[0][position] / loss)));
        }
    }
}
