package org.tailshare.api;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The model that a {@link Wrapper} builds. Its nodes are the innermost base's positions and then one for each rule, so
 * wrappers within wrappers make one graph, and a position that no rule changes costs nothing. The arrays are never changed.
 */
final class RuleGraph implements BoundModel, WrappedLosses {
    /** A rule, with its sources as positions of the model that it wraps. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Change(int[] sources, Wrapper.Rule rule) {}

    /**
     * A rule in the graph.
     *
     * @param layer the number of wrappers within its own
     * @param own the node of the same row one layer down, or −1
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record RuleNode(int layer, int own, int[] sources, Wrapper.Rule rule) {}

    private static final int SMALLEST_CROWD = 8;

    final BoundModel root;
    /** The number of nodes that are positions of the root. */
    final int roots;

    /** So many of the root's events are defaults. */
    final int defaultEvents;

    private final List<RuleNode> rules = new ArrayList<>();
    final int layers;
    /** By position, its node. */
    private final int[] nodeOf;

    /**
     * By position, the node that its loss is read from; and by node, that position or −1, and its share of the node's
     * loss. A {@link ShareRule} that nothing reads is passed over in this way.
     */
    final int[] shownBy;

    final int[] positionOf;
    final double[] shareOf;

    /** The rules' fields by rule, since a draw is otherwise bound by cache misses. */
    final int[] layerOf;

    final int[] ownOf;
    final int[][] sourcesOf;
    final Wrapper.Rule[] functions;
    /** The rules that have each node as a source, and by node where those begin. */
    final int[] readers;

    final int[] firstReader;
    /** By node, the rule that has it as its own, or −1. */
    final int[] successor;
    /**
     * By node its crowd, or −1; and by crowd its first node. A crowd is many positions of the root that count in the
     * total with the same share, and have the same readers.
     */
    final int[] crowdOf;

    final int[] firstOfCrowd;

    /** The rules that may give a loss though nothing struck. */
    final int[] unprompted;

    private final int[] rootPositions;
    private final Optional<CreditTerms> terms;

    RuleGraph(BoundModel base, int[] basePositions, Map<Integer, Change> changes) {
        Optional<RuleGraph> inner =
                base.capability(WrappedLosses.class).flatMap(any -> base.capability(RuleGraph.class));
        root = inner.map(graph -> graph.root).orElse(base);
        roots = root.positions();
        defaultEvents = EntryEvents.defaultEvents(root);
        inner.ifPresent(graph -> rules.addAll(graph.rules));
        int layer = inner.map(graph -> graph.layers).orElse(0);
        layers = layer + 1;
        IntUnaryOperator node = position -> position < 0 || inner.isEmpty() ? position : inner.get().nodeOf[position];
        nodeOf = Arrays.stream(basePositions).map(node).toArray();
        rootPositions = Arrays.stream(basePositions)
                .map(position -> position < 0 || inner.isEmpty() ? position : inner.get().rootPositions[position])
                .toArray();
        for (int position = 0; position < nodeOf.length; position++) {
            // A row with neither a base nor a rule still gets a node, so that an outer wrapper can read it.
            Change change = changes.get(position);
            if (change != null || nodeOf[position] < 0) {
                rules.add(
                        change == null
                                ? new RuleNode(layer, -1, new int[0], outcome -> 0)
                                : new RuleNode(
                                        layer,
                                        nodeOf[position],
                                        Arrays.stream(change.sources())
                                                .map(node)
                                                .toArray(),
                                        change.rule()));
                nodeOf[position] = roots + rules.size() - 1;
            }
        }
        int nodes = roots + rules.size();
        layerOf = rules.stream().mapToInt(RuleNode::layer).toArray();
        ownOf = rules.stream().mapToInt(RuleNode::own).toArray();
        sourcesOf = rules.stream().map(RuleNode::sources).toArray(int[][]::new);
        functions = rules.stream().map(RuleNode::rule).toArray(Wrapper.Rule[]::new);
        firstReader = new int[nodes + 1];
        readers = readers(sourcesOf, firstReader);
        successor = new int[nodes];
        Arrays.fill(successor, -1);
        IntStream.range(0, rules.size())
                .filter(rule -> ownOf[rule] >= 0)
                .forEach(rule -> successor[ownOf[rule]] = rule);
        shownBy = nodeOf.clone();
        positionOf = new int[nodes];
        shareOf = new double[nodes];
        Arrays.fill(positionOf, -1);
        for (int position = 0; position < nodeOf.length; position++) {
            show(position);
        }
        List<List<Integer>> crowds = crowds();
        crowdOf = new int[positionOf.length];
        Arrays.fill(crowdOf, -1);
        IntStream.range(0, crowds.size())
                .forEach(crowd -> crowds.get(crowd).forEach(member -> crowdOf[member] = crowd));
        firstOfCrowd = crowds.stream().mapToInt(crowd -> crowd.get(0)).toArray();
        unprompted = IntStream.range(0, rules.size())
                .filter(rule -> CalmOutcome.mayLose(rules.get(rule).rule()))
                .toArray();
        terms = base.capability(CreditTerms.class).map(known -> new BaseTerms(known, basePositions));
    }

    /** Sorts the rules by their sources, and writes where each source's begin. */
    private static int[] readers(int[][] sourcesOf, int[] starts) {
        Arrays.stream(sourcesOf).flatMapToInt(Arrays::stream).forEach(source -> starts[source]++);
        for (int node = 1; node < starts.length; node++) {
            starts[node] += starts[node - 1];
        }
        int[] readers = new int[starts[starts.length - 1]];
        for (int rule = sourcesOf.length - 1; rule >= 0; rule--) {
            for (int source : sourcesOf[rule]) {
                readers[--starts[source]] = rule;
            }
        }
        return readers;
    }

    private void show(int position) {
        int node = nodeOf[position];
        double share = 1;
        if (node >= roots
                && functions[node - roots] instanceof ShareRule rule
                && ownOf[node - roots] >= 0
                && sourcesOf[node - roots].length == 0
                && firstReader[node] == firstReader[node + 1]) {
            share = rule.share();
            node = ownOf[node - roots];
            successor[node] = -1;
        }
        shownBy[position] = node;
        positionOf[node] = position;
        shareOf[node] = share;
    }

    private List<List<Integer>> crowds() {
        Map<Map.Entry<IntBuffer, Double>, List<Integer>> byReaders = new LinkedHashMap<>();
        for (int node = 0; node < roots; node++) {
            if (positionOf[node] >= 0) {
                byReaders
                        .computeIfAbsent(
                                Map.entry(
                                        IntBuffer.wrap(
                                                readers, firstReader[node], firstReader[node + 1] - firstReader[node]),
                                        shareOf[node]),
                                any -> new ArrayList<>())
                        .add(node);
            }
        }
        return byReaders.values().stream()
                .filter(alike -> alike.size() >= SMALLEST_CROWD)
                .toList();
    }

    @Override
    public int positions() {
        return nodeOf.length;
    }

    @Override
    public Factors factors() {
        return root.factors();
    }

    @Override
    public boolean statesEvents() {
        return root.statesEvents();
    }

    @Override
    public Sampler sampler() {
        Sampler sampler = root.sampler();
        Scenario scenario = scenario();
        Losses drawn = new Losses();
        return (factors, random, losses) -> {
            drawn.clear();
            sampler.draw(factors, random, drawn);
            scenario.start(factors, random, drawn);
            scenario.addTo(losses);
        };
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return type == CreditTerms.class ? terms.map(type::cast) : BoundModel.super.capability(type);
    }

    @Override
    public BoundModel base() {
        return root;
    }

    @Override
    public int basePosition(int position) {
        return rootPositions[position];
    }

    @Override
    public boolean isChanged(int position) {
        return nodeOf[position] >= roots;
    }

    @Override
    public int[] sources(int position) {
        int node = nodeOf[position];
        while (node >= roots && ownOf[node - roots] >= 0 && sourcesOf[node - roots].length == 0) {
            node = ownOf[node - roots];
        }
        return node < roots ? new int[] {node} : beneath(node).distinct().toArray();
    }

    private IntStream beneath(int node) {
        if (node < roots) {
            return node < 0 ? IntStream.empty() : IntStream.of(node);
        }
        RuleNode rule = rules.get(node - roots);
        return IntStream.concat(IntStream.of(rule.own()), Arrays.stream(rule.sources()))
                .flatMap(this::beneath);
    }

    @Override
    public Scenario scenario() {
        return new RuleScenario(this);
    }

    /** The base's terms. A row that it lacks counts for nothing. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record BaseTerms(CreditTerms base, int[] positions) implements CreditTerms {
        @Override
        public double exposure(int position) {
            return positions[position] < 0 ? 0 : base.exposure(positions[position]);
        }

        @Override
        public double defaultProbability(int position) {
            return positions[position] < 0 ? 0 : base.defaultProbability(positions[position]);
        }

        @Override
        public double lossGivenDefault(int position) {
            return positions[position] < 0 ? 0 : base.lossGivenDefault(positions[position]);
        }
    }
}
