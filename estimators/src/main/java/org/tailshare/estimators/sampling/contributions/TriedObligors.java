package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;

/** Says whose events are tried out for each position of a wrapped model. Never changed. */
final class TriedObligors {
    /** A position that reads more of the base's than this, such as a tranche, is struck often enough as it is drawn. */
    private static final int FEW_SOURCES = 8;

    private final WrappedLosses wrapped;
    private final HeldPortfolio base;
    private final Obligors obligors;
    private final BitSet oftenForced;

    /** Takes a base that shows its obligors. */
    TriedObligors(WrappedLosses wrapped, HeldPortfolio base, Proposal proposal) {
        this.wrapped = wrapped;
        this.base = base;
        obligors = base.obligors().orElseThrow();
        oftenForced = TailScale.oftenForced(proposal, obligors);
    }

    /** Returns in increasing order the positions for which nothing is tried; none unless a whole wrapped book is drawn. */
    static int[] untriedPositions(ScenarioGenerator generator) {
        HeldPortfolio holding = generator.holding;
        if (holding.wrapped.isEmpty()
                || !holding.isWhole()
                || holding.base().obligors().isEmpty()) {
            return new int[0];
        }
        TriedObligors choice = new TriedObligors(holding.wrapped.get(), holding.base(), generator.proposal);
        return Arrays.stream(holding.positions)
                .filter(position -> choice.tried(position, choice.readBy(position)).length == 0)
                .toArray();
    }

    /** Returns the obligors that a position reads, its own first; none if they are many and it has no own. */
    int[] readBy(int position) {
        int own = wrapped.basePosition(position);
        int[] sources = wrapped.isChanged(position) ? wrapped.sources(position) : new int[] {own};
        if (sources.length == 1 && sources[0] == own) {
            return new int[] {obligors.of(own)};
        }
        int[] read = IntStream.concat(IntStream.of(own).filter(row -> row >= 0), Arrays.stream(sources))
                .map(obligors::of)
                .distinct()
                .toArray();
        return own < 0 && read.length > FEW_SOURCES ? new int[0] : read;
    }

    /** Returns at most two of the obligors that a position reads. */
    int[] tried(int position, int[] read) {
        if (read.length != 1) {
            return Arrays.stream(read).filter(this::isSingle).limit(2).toArray();
        }
        return isSingle(read[0]) || (!wrapped.isChanged(position) && isSimple(read[0])) ? read : new int[0];
    }

    private boolean isSingle(int obligor) {
        return obligors.count[obligor] == 1 && base.canDraw(obligors, obligor) && !oftenForced.get(obligor);
    }

    /** A pool can be tried through one member, if all that can happen to that is a default of a known cost. */
    private boolean isSimple(int obligor) {
        return obligors.events == 1 && obligors.isDiscrete(obligor) && !oftenForced.get(obligor);
    }
}
