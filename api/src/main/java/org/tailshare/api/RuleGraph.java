package org.tailshare.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A {@link Book}'s rules in flat arrays, with the way from each node to those that read it. Never changed. */
final class RuleGraph {
    final Book book;
    final int roots;
    final RuleNode[] rules;

    /** By rule, the length of the longest chain of rules beneath it; and one more than the largest of those. */
    final int[] layerOf;

    final int layers;

    /** By node, the position that shows it or −1, and the share of its loss that counts in the total. */
    final int[] positionOf;

    final double[] shareOf;

    /** The rules that have each node as a source, and by node where those begin. */
    final int[] readers;

    final int[] firstReader;

    /** By node, the rule that has it as its own, or −1. */
    final int[] successor;

    /** The rules that may give a loss though nothing struck. */
    final int[] unprompted;

    /** By segment. */
    final EntryEvents[] events;

    /** By root, how many of its model's events are defaults. */
    final int[] defaultEvents;

    /** Whether some event is no default. */
    final boolean migrates;

    RuleGraph(Book book) {
        this.book = book;
        roots = book.roots();
        rules = book.rules.toArray(RuleNode[]::new);
        int nodes = roots + rules.length;
        layerOf = new int[rules.length];
        successor = new int[nodes];
        Arrays.fill(successor, -1);
        firstReader = new int[nodes + 1];
        for (int rule = 0; rule < rules.length; rule++) {
            layerOf[rule] = rules[rule]
                    .inputs()
                    .map(node -> node < roots ? 0 : layerOf[node - roots] + 1)
                    .max()
                    .orElse(0);
            if (rules[rule].own() >= 0) {
                successor[rules[rule].own()] = rule;
            }
            for (int source : rules[rule].sources()) {
                firstReader[source]++;
            }
        }
        layers = Arrays.stream(layerOf).max().orElse(-1) + 1;
        for (int node = 1; node <= nodes; node++) {
            firstReader[node] += firstReader[node - 1];
        }
        readers = new int[firstReader[nodes]];
        for (int rule = rules.length - 1; rule >= 0; rule--) {
            for (int source : rules[rule].sources()) {
                readers[--firstReader[source]] = rule;
            }
        }
        positionOf = new int[nodes];
        shareOf = new double[nodes];
        Arrays.fill(positionOf, -1);
        for (int position = 0; position < book.positions(); position++) {
            positionOf[book.nodeOf[position]] = position;
            shareOf[book.nodeOf[position]] = book.scales[position];
        }
        unprompted = IntStream.range(0, rules.length)
                .filter(rule -> CalmOutcome.mayLose(rules[rule].rule()))
                .toArray();
        events = book.segments().stream()
                .map(segment -> new EntryEvents(segment.model()))
                .toArray(EntryEvents[]::new);
        migrates = Arrays.stream(events).anyMatch(model -> model.migrates);
        defaultEvents = IntStream.range(0, roots)
                .map(root -> events[book.segment(root)].defaultEvents)
                .toArray();
    }
}
