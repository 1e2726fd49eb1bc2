package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;

/**
 * The obligors of a wrapped model's base that no rule reads or changes. An event of theirs adds to the wrapped loss just
 * what it adds to the base's, so it needs no trial. Never changed.
 */
final class UnwrappedObligors {

    private final Obligors obligors;

    /** By position of the base, the held position that loses the same; −1 if there is none, or a rule reads it. */
    private final int[] positionOf;

    UnwrappedObligors(HeldPortfolio holding, WrappedLosses wrapped, Obligors obligors) {
        this.obligors = obligors;
        positionOf = new int[obligors.portfolioSize];
        Arrays.fill(positionOf, -1);
        RuleReaders readers = new RuleReaders(wrapped, holding.positions);
        for (int position : holding.positions) {
            if (!wrapped.isChanged(position) && readers.count(wrapped.basePosition(position)) == 0) {
                positionOf[wrapped.basePosition(position)] = position;
            }
        }
    }

    boolean includes(int obligor) {
        for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
            if (positionOf[obligors.position(at)] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the wrapped model's number for a position of one of these obligors. */
    int position(int basePosition) {
        return positionOf[basePosition];
    }
}
