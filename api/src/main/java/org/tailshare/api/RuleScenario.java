package org.tailshare.api;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The value of each node of a {@link RuleGraph} in one scenario. A rule is asked only when something that it reads has changed, so
 * a draw costs in proportion to its events. Later changes go into a journal, from which they are undone.
 */
final class RuleScenario implements WrappedLosses.Scenario {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final RuleGraph graph;
    private final NodeOutcome outcome = new NodeOutcome();
    private final double[] factors;
    private long seed;
    private double total;

    /** By node. */
    private final double[] losses;

    private final double[] lossesOfSources;
    private final int[] events;

    /** The parts of those losses that come from defaults. Where every event is one, they are the same arrays. */
    private final double[] defaultLosses;

    private final double[] defaultLossesOfSources;

    /** The nodes that have been set since the start, each once. */
    private final int[] touched;

    private final boolean[] isTouched;
    private int touchedCount;

    /** By layer, the rules that are to be asked; and by rule, whether it is among them. */
    private final int[][] waiting;

    private final int[] waitingCounts;
    private final boolean[] isWaiting;
    private boolean unsettled;

    /** For each change: its node and that node's event; and its loss and that of its sources, their parts from defaults, and the total. */
    private int[] journalOfEvents = new int[2 * 16];

    private double[] journalOfLosses = new double[5 * 16];
    private int changes;
    private boolean keepsJournal;

    RuleScenario(RuleGraph graph) {
        this.graph = graph;
        factors = new double[graph.book.factors().size()];
        losses = new double[graph.positionOf.length];
        events = new int[losses.length];
        Arrays.fill(events, Losses.NO_EVENT);
        lossesOfSources = new double[losses.length];
        defaultLosses = graph.migrates ? new double[losses.length] : losses;
        defaultLossesOfSources = graph.migrates ? new double[losses.length] : lossesOfSources;
        touched = new int[losses.length];
        isTouched = new boolean[losses.length];
        waiting = new int[graph.layers][graph.rules.length];
        waitingCounts = new int[graph.layers];
        isWaiting = new boolean[graph.rules.length];
    }

    @Override
    public void start(double[] values, RandomGenerator random, Losses drawn) {
        settle();
        for (int at = 0; at < touchedCount; at++) {
            int node = touched[at];
            isTouched[node] = false;
            losses[node] = 0;
            lossesOfSources[node] = 0;
            defaultLosses[node] = 0;
            defaultLossesOfSources[node] = 0;
            events[node] = Losses.NO_EVENT;
        }
        touchedCount = 0;
        total = 0;
        changes = 0;
        keepsJournal = false;
        System.arraycopy(values, 0, factors, 0, factors.length);
        seed = random.nextLong();
        for (int entry = 0; entry < drawn.size(); entry++) {
            int root = drawn.position(entry);
            double amount = drawn.amount(entry);
            int event = drawn.event(entry);
            if (event == Losses.NO_EVENT && amount != 0) {
                event = graph.events[graph.book.segment(root)].guess(graph.book.row(root), amount);
            }
            // Of a pool's several events the lowest counts, and −1 is the highest unsigned number.
            set(
                    root,
                    Integer.compareUnsigned(event, events[root]) < 0 ? event : events[root],
                    losses[root] + amount,
                    defaultLosses[root] + (event < graph.defaultEvents[root] ? amount : 0));
        }
        for (int rule : graph.unprompted) {
            enqueue(rule);
        }
    }

    @Override
    public void set(int root, int event, double loss) {
        set(root, event, loss, event < graph.defaultEvents[root] ? loss : 0);
    }

    @Override
    public void set(int node, int event, double loss, double defaultLoss) {
        double change = loss - losses[node];
        double changeByDefaults = graph.migrates ? defaultLoss - defaultLosses[node] : 0;
        if (change == 0 && changeByDefaults == 0 && event == events[node]) {
            return;
        }
        remember(node);
        defaultLosses[node] = defaultLoss;
        losses[node] = loss;
        events[node] = event;
        total += graph.shareOf[node] * change;
        if (graph.successor[node] >= 0) {
            enqueue(graph.successor[node]);
        }
        for (int at = graph.firstReader[node], end = graph.firstReader[node + 1]; at < end; at++) {
            int rule = graph.readers[at];
            if (change != 0 || changeByDefaults != 0) {
                remember(graph.roots + rule);
                defaultLossesOfSources[graph.roots + rule] += changeByDefaults;
                lossesOfSources[graph.roots + rule] += change;
            }
            enqueue(rule);
        }
    }

    private void enqueue(int rule) {
        if (!isWaiting[rule]) {
            isWaiting[rule] = true;
            unsettled = true;
            int layer = graph.layerOf[rule];
            waiting[layer][waitingCounts[layer]++] = rule;
        }
    }

    private void remember(int node) {
        if (!isTouched[node]) {
            isTouched[node] = true;
            touched[touchedCount++] = node;
        }
        if (keepsJournal) {
            addToJournal(node);
        }
    }

    private void addToJournal(int node) {
        if (2 * changes == journalOfEvents.length) {
            journalOfEvents = Arrays.copyOf(journalOfEvents, 4 * changes);
            journalOfLosses = Arrays.copyOf(journalOfLosses, 10 * changes);
        }
        journalOfEvents[2 * changes] = node;
        journalOfEvents[2 * changes + 1] = events[node];
        journalOfLosses[5 * changes] = losses[node];
        journalOfLosses[5 * changes + 1] = lossesOfSources[node];
        journalOfLosses[5 * changes + 2] = defaultLosses[node];
        journalOfLosses[5 * changes + 3] = defaultLossesOfSources[node];
        journalOfLosses[5 * changes++ + 4] = total;
    }

    /** A rule reads only lower layers, so each is asked once. */
    private void settle() {
        for (int layer = 0; unsettled && layer < waiting.length; layer++) {
            for (int place = 0; place < waitingCounts[layer]; place++) {
                int rule = waiting[layer][place];
                isWaiting[rule] = false;
                outcome.ask(rule);
            }
            waitingCounts[layer] = 0;
        }
        unsettled = false;
    }

    @Override
    public int mark() {
        settle();
        keepsJournal = true;
        return changes;
    }

    @Override
    public void undo(int mark) {
        settle();
        while (changes > mark) {
            int node = journalOfEvents[2 * --changes];
            events[node] = journalOfEvents[2 * changes + 1];
            losses[node] = journalOfLosses[5 * changes];
            lossesOfSources[node] = journalOfLosses[5 * changes + 1];
            defaultLosses[node] = journalOfLosses[5 * changes + 2];
            defaultLossesOfSources[node] = journalOfLosses[5 * changes + 3];
            total = journalOfLosses[5 * changes + 4];
        }
    }

    @Override
    public void addTo(Losses list) {
        settle();
        for (int at = 0; at < touchedCount; at++) {
            int node = touched[at];
            if (graph.positionOf[node] >= 0 && (losses[node] != 0 || events[node] != Losses.NO_EVENT)) {
                list.strike(graph.positionOf[node], events[node], graph.shareOf[node] * losses[node]);
            }
        }
    }

    @Override
    public double total() {
        settle();
        return total;
    }

    @Override
    public double loss(int position) {
        settle();
        int node = graph.book.nodeOf[position];
        return graph.shareOf[node] * losses[node];
    }

    @Override
    public int baseEvent(int basePosition) {
        return events[basePosition];
    }

    @Override
    public double baseLoss(int basePosition) {
        return losses[basePosition];
    }

    @Override
    public double baseDefaultLoss(int basePosition) {
        return defaultLosses[basePosition];
    }

    /** What the rule in hand sees. */
    private final class NodeOutcome implements Wrapper.Outcome {
        private int number;
        private int own;
        private int struck;
        private double ownLoss;

        void ask(int rule) {
            RuleNode node = graph.rules[rule];
            number = rule;
            own = node.own();
            struck = event();
            ownLoss = own < 0 ? 0 : losses[own];
            double loss = node.rule().loss(this);
            if (!Double.isFinite(loss) && node.onFault() != null) {
                node.onFault().accept(loss);
            }
            int event = struck;
            set(graph.roots + rule, event, loss, graph.migrates ? fromDefaults(node, event, loss) : loss);
        }

        /** Where some members of a pool defaulted and others migrated, it is what the rule makes of the defaults alone. */
        private double fromDefaults(RuleNode node, int event, double loss) {
            if (event > 0) {
                return 0;
            }
            if (event() != 0 || defaultLosses[own] == ownLoss) {
                return loss;
            }
            ownLoss = defaultLosses[own];
            return node.rule().loss(this);
        }

        @Override
        public double loss() {
            return ownLoss;
        }

        @Override
        public int event() {
            return own < 0 ? Losses.NO_EVENT : seen(own);
        }

        @Override
        public int sourceEvent(int source) {
            return seen(graph.rules[number].sources()[source]);
        }

        /** To a rule every default is event 0, whenever it comes. */
        private int seen(int node) {
            int event = events[node];
            return event > 0 && node < graph.roots && event < graph.defaultEvents[node] ? 0 : event;
        }

        @Override
        public double lossOfSources() {
            return lossesOfSources[graph.roots + number];
        }

        @Override
        public double defaultLossOfSources() {
            return defaultLossesOfSources[graph.roots + number];
        }

        @Override
        public double factor(int factor) {
            return graph.rules[number].factors().value(factor, factors);
        }

        /** A hash, so that a rule which is asked again gets the same number. It is Steele, Lea and Flood's SplitMix64. */
        @Override
        public double uniform(int key) {
            long bits = seed + GOLDEN * (((long) graph.rules[number].stream() << 32) + Integer.toUnsignedLong(key) + 1);
            return (new SplittableRandom(bits).nextLong() >>> 11) * 0x1p-53;
        }

        @Override
        public void strike(int event) {
            struck = event;
        }
    }
}
