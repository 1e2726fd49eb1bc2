package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.Obligors;

/** Some positions whose contributions come from trying out one obligor's events. It is filled in once, and then only read. */
final class TrialTerm {
    private static final double ROUNDING = 1e-9;

    /** Asking so many rules takes about as long as the rest of a trial. */
    private static final double RULES_IN_TRIAL = 5;

    final int obligor;
    final boolean isPool;
    final int[] positions;
    /** For each position, its own in the base if that is this obligor's, else −1. */
    final int[] own;
    /** For each position, its place among the {@link TrialCondition#columns}, or −1. */
    final int[] columns;
    /** {@link Losses#NO_EVENT} if a position may lose though the obligor suffers nothing, else 0. */
    final int firstEvent;

    /** The only position in the base of a single obligor that no rule changes, and whose severity is certain; else −1. */
    final int plainPosition;

    /** Whether a rule reads one of the obligor's positions. */
    final boolean isRead;

    /** What a trial costs, in those of one event that no rule reads. */
    final double cost;

    final int cohort;

    /** By {@link #slot}, the position's loss over its own in the base; NaN until that has been seen. */
    private final double[] shares;

    private final int events;

    /** Whether each position always loses its share. */
    boolean isSteady;
    /** The most that a trial was seen to move the portfolio's loss. */
    double span;

    TrialTerm(
            int obligor,
            Obligors obligors,
            WrappedLosses wrapped,
            int[] positions,
            boolean readsOthers,
            RuleReaders readers) {
        int rules = readers.count(obligors, obligor);
        isRead = rules > 0;
        cost = obligors.events * cost(rules);
        cohort = obligors.cohort[obligor];
        this.obligor = obligor;
        this.positions = positions;
        isPool = obligors.count[obligor] > 1;
        events = obligors.events;
        own = new int[positions.length];
        columns = new int[positions.length];
        boolean anyChanged = false;
        for (int i = 0; i < positions.length; i++) {
            int inBase = wrapped.basePosition(positions[i]);
            own[i] = inBase >= 0 && obligors.of(inBase) == obligor ? inBase : -1;
            anyChanged |= wrapped.isChanged(positions[i]);
        }
        firstEvent = anyChanged ? Losses.NO_EVENT : 0;
        shares = new double[2 * positions.length * events];
        Arrays.fill(shares, anyChanged ? Double.NaN : 1);
        isSteady = !readsOthers;
        boolean alone = positions.length == 1 && obligors.start(obligor + 1) - obligors.start(obligor) == 1;
        plainPosition = alone && !anyChanged && !isPool && obligors.lossVariance[obligor] == 0 ? own[0] : -1;
    }

    /** Returns what it costs to force an obligor that some rules read. */
    static double cost(int rules) {
        return 1 + rules / RULES_IN_TRIAL;
    }

    /** Returns how far a trial moves the loss; infinity if none may be skipped. */
    double spanIfSteady() {
        return isSteady ? span : Double.POSITIVE_INFINITY;
    }

    /** Returns whether any position has a share in a state of the condition. */
    boolean hasShares(int state) {
        for (int member = 0; member < positions.length; member++) {
            for (int event = 0; event < events; event++) {
                if (share(member, state, event) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether every position loses just what it does in the base. */
    boolean isUnchanged() {
        return firstEvent == 0;
    }

    private int slot(int member, int state, int event) {
        return (2 * member + state) * events + event;
    }

    /** Returns a position's share in a state of the condition, and an event. */
    double share(int member, int state, int event) {
        double share = event == Losses.NO_EVENT ? 0 : shares[slot(member, state, event)];
        return Double.isNaN(share) ? 0 : share;
    }

    void force(EventTrials trials, int event) {
        if (isPool) {
            trials.forceMember(obligor);
        } else {
            trials.force(obligor, event);
        }
    }

    /** Returns a position's loss after {@link #force}. For a pool, each member is taken to be the one that was forced. */
    double loss(EventTrials trials, int member) {
        return isPool ? trials.meanLoss(own[member], 0) : trials.scenario.loss(positions[member]);
    }

    double lossInBase(EventTrials trials, int member) {
        return isPool ? trials.meanLoss(own[member], 0) : own[member] < 0 ? 0 : trials.scenario.baseLoss(own[member]);
    }

    /** Learns the shares, the span and whether the term is steady from one more scenario. */
    void probe(EventTrials trials, int state) {
        int mark = trials.scenario.mark();
        double before = trials.change();
        for (int event = firstEvent; event < events; event++) {
            force(trials, event);
            span = Math.max(span, Math.abs(trials.change() - before));
            for (int member = 0; member < positions.length; member++) {
                double loss = loss(trials, member);
                double inBase = lossInBase(trials, member);
                if (inBase != 0 && Double.isNaN(shares[slot(member, state, event)])) {
                    shares[slot(member, state, event)] = loss / inBase;
                }
                isSteady &= Math.abs(loss - share(member, state, event) * inBase) <= ROUNDING * Math.abs(loss);
            }
            trials.scenario.undo(mark);
        }
    }
}
