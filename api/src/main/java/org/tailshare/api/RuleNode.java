package org.tailshare.api;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rule in a {@link Book}, whose nodes are its roots and then its rules. A rule reads only earlier nodes.
 *
 * @param own the node of the same row beneath the rule, or −1
 * @param stream shared by one wrapper's rules, which get the same random numbers
 * @param onFault is told of a result that is not finite
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record RuleNode(
        int own,
        int[] sources,
        Wrapper.Rule rule,
        int stream,
        FactorMap factors,
        @Nullable DoubleConsumer onFault) {
    IntStream inputs() {
        return IntStream.concat(IntStream.of(own), Arrays.stream(sources)).filter(node -> node >= 0);
    }

    RuleNode renumbered(IntUnaryOperator node, int moreStreams) {
        return new RuleNode(
                own < 0 ? own : node.applyAsInt(own),
                Arrays.stream(sources).map(node).toArray(),
                rule,
                stream + moreStreams,
                factors,
                onFault);
    }

    RuleNode after(FactorMap outer) {
        return new RuleNode(own, sources, rule, stream, factors.after(outer), onFault);
    }

    RuleNode guarded(DoubleConsumer guard) {
        return onFault != null ? this : new RuleNode(own, sources, rule, stream, factors, guard);
    }
}
