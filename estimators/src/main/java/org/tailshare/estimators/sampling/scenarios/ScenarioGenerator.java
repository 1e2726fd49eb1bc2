package org.tailshare.estimators.sampling.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.ObligorDraws;

/** A way to draw a book's scenarios. A scenario is a pure function of its batch and its index, so it can be drawn again. */
public final class ScenarioGenerator {
    public final KeyedBook book;
    public final Proposal proposal;

    /** About how many numbers a block holds for each of its scenarios. */
    public final long numbersInScenario;

    public final Randomness randomness;

    /** The obligors that are not drawn one by one for the book's own loss. */
    public final Optional<Rest> rest;

    /** The number of distinct sets of twists, and by component its set. */
    final int sets;

    final int[] setOf;
    final List<TwistedObligor> twisted = new ArrayList<>();
    private final Set<Long> twistedKeys = new HashSet<>();
    private final FactorDraws factorDraws;

    /** By batch and its size. */
    private final Map<List<Integer>, ControlVariate> controls = new ConcurrentHashMap<>();

    /** Makes a generator that draws every obligor. */
    public ScenarioGenerator(KeyedBook book, Proposal proposal, Randomness randomness) {
        this(book, proposal, randomness, Optional.empty());
    }

    private ScenarioGenerator(KeyedBook book, Proposal proposal, Randomness randomness, Optional<Rest> wanted) {
        this.book = book;
        this.proposal = proposal;
        this.randomness = randomness;
        factorDraws = new FactorDraws(proposal, randomness);
        Numbering<Twists> distinct = new Numbering<>();
        setOf = proposal.components.stream()
                .mapToInt(component -> distinct.add(component.twists()))
                .toArray();
        sets = distinct.values().size();
        Map<Long, SortedMap<Integer, Twists.Twist>> byKey = new HashMap<>();
        for (int set = 0; set < sets; set++) {
            int number = set;
            distinct.values()
                    .get(set)
                    .byKey
                    .forEach((key, twist) ->
                            byKey.computeIfAbsent(key, any -> new TreeMap<>()).put(number, twist));
        }
        for (int obligor = 0; obligor < book.obligors() && !byKey.isEmpty(); obligor++) {
            SortedMap<Integer, Twists.Twist> own = canTwist(book, obligor) ? byKey.remove(book.key(obligor)) : null;
            if (own != null) {
                twisted.add(new TwistedObligor(obligor, own));
                twistedKeys.add(book.key(obligor));
            }
        }
        numbersInScenario = book.book.factors().size()
                + book.book.factors().dimension()
                + 4L * proposal.components.size()
                + twisted.stream().mapToLong(own -> own.numbersInScenario(book)).sum();
        rest = wanted.filter(own -> twisted.stream().noneMatch(one -> own.holds(one.obligor)));
    }

    /** Returns whether an obligor's events can be given other odds. */
    public static boolean canTwist(KeyedBook book, int obligor) {
        return !book.isSampled(obligor) && Double.isFinite(book.count(obligor));
    }

    public ScenarioGenerator with(Proposal other) {
        return new ScenarioGenerator(book, other, randomness, rest);
    }

    public ScenarioGenerator with(Optional<Rest> other) {
        return new ScenarioGenerator(book, proposal, randomness, other);
    }

    /** Returns whether the proposal twists the obligor with some key. */
    public boolean isTwisted(long key) {
        return !twistedKeys.isEmpty() && twistedKeys.contains(key);
    }

    /** Draws some scenarios of a batch. */
    public ScenarioBlock block(int batch, int[] indices) {
        int[] components = new int[indices.length];
        Arrays.fill(components, -1);
        return block(batch, indices, components);
    }

    /** Draws each from a component of the caller's choice, which may have no share. */
    public ScenarioBlock block(int batch, int[] indices, int[] components) {
        RandomStream random = new RandomStream(randomness.seed(), BatchSchedule.BATCHES + batch);
        long[] seeds = new long[indices.length];
        for (int s = 0; s < seeds.length; s++) {
            seeds[s] = random.moveTo(indices[s]).nextLong();
        }
        return new ScenarioBlock(this, factorDraws.variables(batch, indices, components), components, seeds);
    }

    /** Draws the loss of this book, or another on its factors, in some scenarios of a batch. */
    public ScenarioTotals totals(KeyedBook counted, BatchSchedule schedule, int batch, int[] indices) {
        ScenarioTotals drawn = new ScenarioTotals(new double[indices.length], new double[indices.length]);
        BatchSchedule.forEachBlock(indices, (some, first) -> {
            ScenarioBlock block = block(batch, some);
            ObligorDraws draws = block.draws(counted);
            double[] losses =
                    rest.isPresent() && counted.equals(book) ? rest.get().totals(draws) : BookDraws.totals(draws);
            System.arraycopy(losses, 0, drawn.losses(), first, some.length);
            double[] ratios = block.ratios.clone();
            if (randomness.controlVariate()) {
                controls.computeIfAbsent(
                                List.of(batch, schedule.batchSize(batch)),
                                key -> new ControlVariate(proposal, factorDraws, batch, key.get(1)))
                        .correct(block.variables, ratios);
            }
            System.arraycopy(ratios, 0, drawn.ratios(), first, some.length);
        });
        return drawn;
    }
}
