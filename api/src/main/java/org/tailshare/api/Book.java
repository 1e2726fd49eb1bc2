package org.tailshare.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Any model's loss in the one form that every operation takes and returns. Given the factors it is a sum of independent units: a
 * borrower, a pool, or the few that a rule links. Immutable.
 *
 * <p>A book's <em>roots</em> are rows of its {@link Segment}s' models. A position loses a multiple of what a root does, or of what a
 * {@link Wrapper}'s rule makes of some roots. A book offers each capability of its models that is still true of it.
 *
 * @since 1.2
 */
public final class Book implements BoundModel {
    private final Factors factors;
    private final List<Segment> segments;

    /** By root. */
    private final int[] segmentOf;

    private final int[] rowOf;
    final List<RuleNode> rules;

    /** How many wrappers made the book. Each has random numbers of its own. */
    final int wrappers;

    /** By position. */
    final int[] nodeOf;

    final double[] scales;

    /** Made when first asked for. Threads that race make equal ones. */
    private volatile @Nullable RuleGraph graph;

    private Book(
            Factors factors,
            List<Segment> segments,
            int[] segmentOf,
            int[] rowOf,
            List<RuleNode> rules,
            int wrappers,
            int[] nodeOf,
            double[] scales) {
        this.factors = factors;
        this.segments = segments;
        this.segmentOf = segmentOf;
        this.rowOf = rowOf;
        this.rules = rules;
        this.wrappers = wrappers;
        this.nodeOf = nodeOf;
        this.scales = scales;
    }

    /** Returns a model as a book: the one that it is made from, or else one with the model as its only segment. */
    public static Book of(BoundModel model) {
        return model.capability(Book.class).orElseGet(() -> {
            int[] rows = upTo(model.positions());
            Segment whole = new Segment(model, FactorMap.of(upTo(model.factors().size())));
            return new Book(
                    model.factors(), List.of(whole), new int[rows.length], rows, List.of(), 0, rows, ones(rows.length));
        });
    }

    private static int[] upTo(int size) {
        return IntStream.range(0, size).toArray();
    }

    private static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns this book's positions followed by another's, which is taken {@link #over} this one's factors. */
    public Book plus(Book added) {
        Book other = added.over(factors);
        IntUnaryOperator first = node -> node < roots() ? node : node + other.roots();
        IntUnaryOperator second = node -> node + roots() + (node < other.roots() ? 0 : rules.size());
        return new Book(
                factors,
                Stream.concat(segments.stream(), other.segments.stream()).toList(),
                IntStream.concat(
                                Arrays.stream(segmentOf),
                                Arrays.stream(other.segmentOf).map(segment -> segment + segments.size()))
                        .toArray(),
                IntStream.concat(Arrays.stream(rowOf), Arrays.stream(other.rowOf))
                        .toArray(),
                Stream.concat(
                                rules.stream().map(rule -> rule.renumbered(first, 0)),
                                other.rules.stream().map(rule -> rule.renumbered(second, wrappers)))
                        .toList(),
                wrappers + other.wrappers,
                IntStream.concat(
                                Arrays.stream(nodeOf).map(first),
                                Arrays.stream(other.nodeOf).map(second))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(scales), Arrays.stream(other.scales))
                        .toArray());
    }

    /**
     * Returns the book on other factors, of which those with its own names, whatever the case, must have the same correlations.
     * They may lack only factors that no position depends on.
     */
    public Book over(Factors others) {
        List<String> names = others.names();
        return mapped(
                others,
                FactorMap.of(factors.names().stream()
                        .mapToInt(name -> names.contains(name)
                                ? names.indexOf(name)
                                : IntStream.range(0, names.size())
                                        .filter(k -> names.get(k).equalsIgnoreCase(name))
                                        .findFirst()
                                        .orElse(FactorMap.UNREAD))
                        .toArray()));
    }

    /**
     * Returns the book given the values of some of its factors. Its factor k is then {@code means[k] + deviations[k]} times the free
     * factor {@code sources[k]}, or is fixed at its mean if that is −1.
     *
     * @param free the factors that are still random, standardised again, with their conditional correlations
     */
    public Book given(Factors free, int[] sources, double[] means, double[] deviations) {
        if (sources.length != factors.size() || Arrays.stream(sources).anyMatch(k -> k < -1 || k >= free.size())) {
            throw new IllegalArgumentException("each factor needs one of the free factors as its source, or -1");
        }
        return mapped(free, new FactorMap(sources.clone(), means.clone(), deviations.clone()));
    }

    private Book mapped(Factors others, FactorMap map) {
        return new Book(
                others,
                segments.stream()
                        .map(segment -> new Segment(segment.model(), segment.map.after(map)))
                        .toList(),
                segmentOf,
                rowOf,
                rules.stream().map(rule -> rule.after(map)).toList(),
                wrappers,
                nodeOf,
                scales);
    }

    /** Returns the book in which each position loses a multiple of what it does here. No other position's loss changes with it. */
    public Book scaled(double[] multiples) {
        if (multiples.length != positions() || !Arrays.stream(multiples).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("each position needs one finite multiple");
        }
        double[] products = new double[scales.length];
        Arrays.setAll(products, position -> scales[position] * multiples[position]);
        return new Book(factors, segments, segmentOf, rowOf, rules, wrappers, nodeOf, products);
    }

    /** Returns the book of some distinct positions, in the order given. It keeps the segments, and the roots that those rest on. */
    public Book select(int[] positions) {
        int[] kept = beneath(Arrays.stream(positions).map(position -> nodeOf[position])).stream()
                .toArray();
        IntUnaryOperator renumbered = node -> Arrays.binarySearch(kept, node);
        int[] roots = Arrays.stream(kept).filter(node -> node < roots()).toArray();
        return new Book(
                factors,
                segments,
                Arrays.stream(roots).map(root -> segmentOf[root]).toArray(),
                Arrays.stream(roots).map(root -> rowOf[root]).toArray(),
                Arrays.stream(kept, roots.length, kept.length)
                        .mapToObj(node -> rules.get(node - roots()).renumbered(renumbered, 0))
                        .toList(),
                wrappers,
                Arrays.stream(positions)
                        .map(position -> renumbered.applyAsInt(nodeOf[position]))
                        .toArray(),
                Arrays.stream(positions)
                        .mapToDouble(position -> scales[position])
                        .toArray());
    }

    private BitSet beneath(IntStream nodes) {
        BitSet reached = new BitSet();
        nodes.forEach(reached::set);
        for (int node = reached.length() - 1; node >= roots(); node = reached.previousSetBit(node - 1)) {
            rules.get(node - roots()).inputs().forEach(reached::set);
        }
        return reached;
    }

    /** Returns the book that a wrapper makes of this one. A fixed share needs no rule until another rule reads it. */
    Book linked(int[] basePositions, Map<Integer, Wrapper.Change> changes) {
        List<RuleNode> all = new ArrayList<>(rules);
        FactorMap same = FactorMap.of(upTo(factors.size()));
        Map<Integer, Integer> shares = new HashMap<>();
        IntUnaryOperator read = position -> position < 0
                ? position
                : scales[position] == 1
                        ? nodeOf[position]
                        : shares.computeIfAbsent(position, any -> {
                            all.add(new RuleNode(
                                    nodeOf[position],
                                    new int[0],
                                    new ShareRule(scales[position]),
                                    wrappers,
                                    same,
                                    null));
                            return roots() + all.size() - 1;
                        });
        int[] nodes = new int[basePositions.length];
        double[] multiples = ones(nodes.length);
        for (int position = 0; position < nodes.length; position++) {
            int own = basePositions[position];
            Wrapper.Change change = changes.getOrDefault(position, Wrapper.Change.NONE);
            if (own >= 0 && change.rule() instanceof ShareRule rule) {
                nodes[position] = nodeOf[own];
                multiples[position] = scales[own] * rule.share();
            } else {
                int[] sources = Arrays.stream(change.sources()).map(read).toArray();
                all.add(new RuleNode(read.applyAsInt(own), sources, change.rule(), wrappers, same, null));
                nodes[position] = roots() + all.size() - 1;
            }
        }
        return new Book(factors, segments, segmentOf, rowOf, List.copyOf(all), wrappers + 1, nodes, multiples);
    }

    /**
     * Returns the book as a host sees it that trusts no plugin.
     *
     * @param guard wraps each segment's model
     * @param onFault is told when a rule that nobody else watches gives a loss that is not finite
     */
    public Book guarded(UnaryOperator<BoundModel> guard, DoubleConsumer onFault) {
        return new Book(
                factors,
                segments.stream()
                        .map(segment -> new Segment(guard.apply(segment.model()), segment.map))
                        .toList(),
                segmentOf,
                rowOf,
                rules.stream().map(rule -> rule.guarded(onFault)).toList(),
                wrappers,
                nodeOf,
                scales);
    }

    /** Returns the book whose positions are this one's roots, as their models have them. */
    public Book base() {
        return new Book(factors, segments, segmentOf, rowOf, List.of(), 0, upTo(roots()), ones(roots()));
    }

    /** Returns the segments. */
    public List<Segment> segments() {
        return segments;
    }

    /** Returns the number of roots. */
    public int roots() {
        return rowOf.length;
    }

    /** Returns the number of a root's segment. */
    public int segment(int root) {
        return segmentOf[root];
    }

    /** Returns a root's position in its segment's model. */
    public int row(int root) {
        return rowOf[root];
    }

    /** Returns the root that stands for the same row as a position, or −1 if no model has that row. */
    public int root(int position) {
        int node = nodeOf[position];
        while (node >= roots()) {
            node = rules.get(node - roots()).own();
        }
        return node;
    }

    /** Returns whether a rule gives a position its loss. If not, that is its {@link #scale} times its root's. */
    public boolean hasRule(int position) {
        return nodeOf[position] >= roots();
    }

    /** Returns the multiple of its root's or its rule's loss that a position loses. */
    public double scale(int position) {
        return scales[position];
    }

    /** Returns the product of the fixed shares that lie between a position and its root. */
    double share(int position) {
        double share = scales[position];
        for (int node = nodeOf[position];
                node >= roots();
                node = rules.get(node - roots()).own()) {
            share *= rules.get(node - roots()).rule() instanceof ShareRule fixed ? fixed.share() : 1;
        }
        return share;
    }

    /** Returns the roots on which a position's loss depends, in increasing order. */
    public int[] sources(int position) {
        return hasRule(position)
                ? beneath(IntStream.of(nodeOf[position])).stream()
                        .filter(node -> node < roots())
                        .toArray()
                : new int[] {nodeOf[position]};
    }

    /** Returns a scenario in which to apply the rules to the roots' events, for one thread's use. */
    public WrappedLosses.Scenario scenario() {
        RuleGraph known = graph;
        if (known == null) {
            known = new RuleGraph(this);
            graph = known;
        }
        return new RuleScenario(known);
    }

    @Override
    public int positions() {
        return nodeOf.length;
    }

    @Override
    public Factors factors() {
        return factors;
    }

    @Override
    public boolean statesEvents() {
        return segments.stream().allMatch(segment -> segment.model().statesEvents());
    }

    @Override
    public List<Detail> details() {
        boolean isOneModel = segments.size() == 1
                && wrappers == 0
                && Arrays.equals(rowOf, upTo(segments.get(0).model().positions()))
                && Arrays.equals(scales, ones(roots()));
        return isOneModel
                ? segments.get(0)
                        .map
                        .fixed()
                        .map(segments.get(0).model()::detailsGiven)
                        .orElse(List.of())
                : List.of();
    }

    @Override
    public Sampler sampler() {
        return new BookSampler(this);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return type == Book.class
                ? Optional.of(type.cast(this))
                : new BookCapabilities(this).find(type).map(type::cast);
    }
}
