package org.tailshare.api;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The value of each node of a {@link RuleGraph} in one scenario. A rule is asked only when something that it reads has
 * changed, so a draw costs in proportion to its events. Later changes go into a journal, from which they are undone.
 */
final class RuleScenario implements WrappedLosses.Scenario {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    /** Searching the unwritten entries for so many positions is quicker than writing them all. */
    private static final int FEW_SEARCHES = 6;

    private final RuleGraph graph;

    private final EntryEvents entryEvents;
    private final NodeOutcome outcome = new NodeOutcome();
    private final double[] factors;
    private long seed;
    private double total;

    /** By node. */
    private final double[] losses;

    private final int[] events;
    private final double[] lossesOfSources;
    /** The nodes that have been set since the start, each once. */
    private final int[] touched;

    private final boolean[] isTouched;
    private int touchedCount;

    /** What was drawn, if it has entries of crowds that count in the sums already and are not yet in their nodes. */
    private final Losses unwritten = new Losses();

    private int searchesLeft;

    /** Scratch space of {@link #addDrawn}: the sums by crowd, and which are in use. */
    private final double[] lossesOfCrowds;

    private final boolean[] isSummed;
    private final int[] summed;

    /** By layer, the rules that are to be asked; and by rule, whether it is among them. */
    private final int[][] waiting;

    private final int[] waitingCounts;
    private final boolean[] isWaiting;
    private boolean unsettled;

    /** For each change: its node and that node's event; and its loss, the loss of its sources and the total. */
    private int[] journalOfEvents = new int[2 * 256];

    private double[] journalOfLosses = new double[3 * 256];
    private int changes;
    private boolean keepsJournal;

    RuleScenario(RuleGraph graph) {
        this.graph = graph;

        entryEvents = new EntryEvents(graph.root);
        factors = new double[graph.factors().size()];
        losses = new double[graph.positionOf.length];
        events = new int[losses.length];
        Arrays.fill(events, Losses.NO_EVENT);
        lossesOfSources = new double[losses.length];
        touched = new int[losses.length];
        isTouched = new boolean[losses.length];
        lossesOfCrowds = new double[graph.firstOfCrowd.length];
        isSummed = new boolean[lossesOfCrowds.length];
        summed = new int[lossesOfCrowds.length];
        waiting = new int[graph.layers][graph.layerOf.length];
        waitingCounts = new int[graph.layers];
        isWaiting = new boolean[graph.layerOf.length];
    }

    @Override
    public void start(double[] values, RandomGenerator random, Losses drawn) {
        settle();
        for (int at = 0; at < touchedCount; at++) {
            int node = touched[at];
            isTouched[node] = false;
            losses[node] = 0;
            lossesOfSources[node] = 0;
            events[node] = Losses.NO_EVENT;
        }
        touchedCount = 0;
        total = 0;
        changes = 0;
        keepsJournal = false;
        System.arraycopy(values, 0, factors, 0, factors.length);
        seed = random.nextLong();
        addDrawn(drawn);
        for (int rule : graph.unprompted) {
            enqueue(rule);
        }
    }

    /**
     * Most entries only add to a sum for all positions that are read alike. Writing each to its node costs about as much as
     * drawing it, and waits until someone asks.
     */
    private void addDrawn(Losses drawn) {
        int sums = 0;
        for (int entry = 0; entry < drawn.size(); entry++) {
            int node = drawn.position(entry);
            double amount = drawn.amount(entry);
            int event = entryEvents.of(drawn, entry);
            int crowd = graph.crowdOf[node];
            if (crowd < 0) {
                change(node, lower(event, events[node]), losses[node] + amount);
            } else if (event != Losses.NO_EVENT) {

                if (!isSummed[crowd]) {
                    isSummed[crowd] = true;
                    summed[sums++] = crowd;
                }
                lossesOfCrowds[crowd] += amount;
            }
        }
        if (sums > 0) {
            unwritten.replaceWith(drawn);
            searchesLeft = FEW_SEARCHES;
        } else {
            unwritten.clear();
        }
        for (int at = 0; at < sums; at++) {
            int crowd = summed[at];
            total += graph.shareOf[graph.firstOfCrowd[crowd]] * lossesOfCrowds[crowd];
            tellReaders(graph.firstOfCrowd[crowd], lossesOfCrowds[crowd]);
            lossesOfCrowds[crowd] = 0;
            isSummed[crowd] = false;
        }
    }

    /** Of a pool's several events the lowest counts, and −1 is the highest unsigned number. */
    private static int lower(int event, int other) {
        return Integer.compareUnsigned(event, other) < 0 ? event : other;
    }

    /** Returns a node, once its loss and event are up to date. */
    private int written(int node) {
        if (unwritten.size() > 0 && graph.crowdOf[node] >= 0) {
            writeAll();
        }
        return node;
    }

    private void writeAll() {
        for (int entry = 0; entry < unwritten.size(); entry++) {
            int node = unwritten.position(entry);
            int event = entryEvents.of(unwritten, entry);
            if (graph.crowdOf[node] >= 0 && event != Losses.NO_EVENT) {
                touch(node);
                events[node] = lower(event, events[node]);
                losses[node] += unwritten.amount(entry);
            }
        }
        unwritten.clear();
    }

    @Override
    public void set(int node, int event, double loss) {
        change(written(node), event, loss);
    }

    private void change(int node, int event, double loss) {
        double change = loss - losses[node];
        if (change == 0 && event == events[node]) {
            return;
        }
        remember(node);
        losses[node] = loss;
        events[node] = event;
        if (graph.positionOf[node] >= 0) {
            total += graph.shareOf[node] * change;
        }
        if (graph.successor[node] >= 0) {
            enqueue(graph.successor[node]);
        }
        tellReaders(node, change);
    }

    private void tellReaders(int node, double change) {
        for (int at = graph.firstReader[node], end = graph.firstReader[node + 1]; at < end; at++) {
            int rule = graph.readers[at];
            if (change != 0) {
                remember(graph.roots + rule);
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

    private void touch(int node) {
        if (!isTouched[node]) {
            isTouched[node] = true;
            touched[touchedCount++] = node;
        }
    }

    private void remember(int node) {
        touch(node);
        if (keepsJournal) {
            addToJournal(node);
        }
    }

    private void addToJournal(int node) {
        if (2 * changes == journalOfEvents.length) {
            journalOfEvents = Arrays.copyOf(journalOfEvents, 4 * changes);
            journalOfLosses = Arrays.copyOf(journalOfLosses, 6 * changes);
        }
        journalOfEvents[2 * changes] = node;
        journalOfEvents[2 * changes + 1] = events[node];
        journalOfLosses[3 * changes] = losses[node];
        journalOfLosses[3 * changes + 1] = lossesOfSources[node];
        journalOfLosses[3 * changes++ + 2] = total;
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
            losses[node] = journalOfLosses[3 * changes];
            lossesOfSources[node] = journalOfLosses[3 * changes + 1];
            total = journalOfLosses[3 * changes + 2];
        }
    }

    @Override
    public void addTo(Losses list) {
        settle();
        writeAll();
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
        int node = graph.shownBy[position];
        boolean searches = unwritten.size() > 0 && graph.crowdOf[node] >= 0 && searchesLeft-- > 0;
        return graph.shareOf[node] * (searches ? unwrittenLoss(node) : losses[written(node)]);
    }

    private double unwrittenLoss(int node) {
        double loss = 0;
        for (int entry = 0; entry < unwritten.size(); entry++) {
            if (unwritten.position(entry) == node && entryEvents.of(unwritten, entry) != Losses.NO_EVENT) {
                loss += unwritten.amount(entry);
            }
        }
        return loss;
    }

    @Override
    public int baseEvent(int basePosition) {
        return events[written(basePosition)];
    }

    @Override
    public double baseLoss(int basePosition) {
        return losses[written(basePosition)];
    }

    /** What the rule in hand sees. */
    private final class NodeOutcome implements Wrapper.Outcome {
        private int rule;
        private int own;
        private int struck;

        void ask(int number) {
            rule = number;
            own = graph.ownOf[number];
            struck = event();
            double loss = graph.functions[number].loss(this);
            change(graph.roots + number, struck, loss);
        }

        @Override
        public double loss() {
            return own < 0 ? 0 : losses[own];
        }

        @Override
        public int event() {
            return own < 0 ? Losses.NO_EVENT : seen(events[own]);
        }

        @Override
        public int sourceEvent(int source) {
            return seen(events[written(graph.sourcesOf[rule][source])]);
        }

        /** To a rule every default is event 0, whenever it comes. */
        private int seen(int event) {
            return event < graph.defaultEvents ? Math.min(0, event) : event;
        }

        @Override
        public double lossOfSources() {
            return lossesOfSources[graph.roots + rule];
        }

        @Override
        public double factor(int factor) {
            return factors[factor];
        }

        /** A hash, so that a rule which is asked again gets the same number. It is Steele, Lea and Flood's SplitMix64. */
        @Override
        public double uniform(int key) {
            long bits = seed + GOLDEN * (((long) graph.layerOf[rule] << 32) + Integer.toUnsignedLong(key) + 1);
            return (new SplittableRandom(bits).nextLong() >>> 11) * 0x1p-53;
        }

        @Override
        public void strike(int event) {
            struck = event;
        }
    }
}
