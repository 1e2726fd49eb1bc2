package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;
import org.tailshare.estimators.HeldPortfolio;

/** Turns what a base model drew into the losses of a holding in the model that wraps it. One thread uses it. */
final class WrappedDraws {
    private final WrappedLosses.Scenario scenario;
    private final boolean isWhole;
    private final BitSet held = new BitSet();
    private final Losses all = new Losses();
    private final Losses own = new Losses();

    WrappedDraws(HeldPortfolio holding) {
        scenario = holding.wrapped.orElseThrow().scenario();
        isWhole = holding.isWhole();
        if (!isWhole) {
            Arrays.stream(holding.positions).forEach(held::set);
        }
    }

    /** Returns a position's loss in the scenario that was drawn last. */
    double loss(int position) {
        return scenario.loss(position);
    }

    /** Returns losses that are only lent. If the total is enough, it may come as one entry. */
    Losses draw(double[] factors, RandomGenerator random, Losses base, boolean totalOnly) {
        scenario.start(factors, random, base);
        all.clear();
        if (isWhole && totalOnly) {
            all.add(0, scenario.total());
            return all;
        }
        scenario.addTo(all);
        if (isWhole) {
            return all;
        }
        own.clear();
        LossDraws.copyHeld(all, held, own);
        return own;
    }
}
