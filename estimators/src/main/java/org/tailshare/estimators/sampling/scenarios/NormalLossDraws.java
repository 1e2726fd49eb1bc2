package org.tailshare.estimators.sampling.scenarios;

import java.util.BitSet;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Holding;
import org.tailshare.estimators.Moments;
import org.tailshare.estimators.Obligors;

/**
 * Draws a large book's loss as one normal number with its conditional mean and variance, but for the names that are drawn
 * apart. Only pilots use it: they choose where to sample, and a rough choice biases nothing.
 */
final class NormalLossDraws implements LossDraws {
    private static final int FEWEST_OBLIGORS = 5000;
    private static final int MOST_COHORTS = 1 << 15;
    /** Drawing this many obligors takes longer than one conditional probability. */
    private static final int OBLIGORS_TO_A_PROBABILITY = 3;

    /** The moments of all but some names, and a position outside those names to book the loss on. */
    record Rest(Obligors obligors, Moments moments, int position) {
        /** Returns nothing unless the book is large enough for this to be close and quicker. */
        static Optional<Rest> of(Holding holding, BitSet apart) {
            return holding.conditionalObligors()
                    .filter(all -> all.size() >= FEWEST_OBLIGORS
                            && all.size()
                                    >= OBLIGORS_TO_A_PROBABILITY * Math.min(MOST_COHORTS, all.cohorts()) * all.events)
                    .map(all -> new Rest(
                            all,
                            new Moments(all, obligor -> !apart.get(all.position(all.start(obligor))), MOST_COHORTS),
                            apart.nextClearBit(0)));
        }
    }

    private final Rest rest;
    private double[][] moments = new double[0][];

    NormalLossDraws(Rest rest) {
        this.rest = rest;
    }

    @Override
    public void start(double[][] factors, int scenarios) {
        moments = rest.moments().given(rest.obligors().model.given(factors), scenarios);
    }

    @Override
    public void draw(int place, RandomGenerator random, Losses losses) {
        losses.add(rest.position(), moments[0][place] + Math.sqrt(moments[1][place]) * random.nextGaussian());
    }
}
