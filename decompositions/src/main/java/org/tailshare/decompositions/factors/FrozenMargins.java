package org.tailshare.decompositions.factors;

import java.util.stream.IntStream;

/**
 * Each factor's effect with all others held at zero: its term is g(0, …, Zₖ, …, 0) − g(0), where g(Z) = E[L | Z]. One
 * of the methods that Frei (2020) compares.
 */
public final class FrozenMargins extends OneStepAttribution {
    /** Creates the provider. */
    public FrozenMargins() {
        super(
                "frozen-margins",
                "What each factor does to the loss with the others frozen at zero. The rest is the residual.",
                false);
    }

    @Override
    double[] term(FactorMoves.Surface loss, int player, double[][] zero, double[][] factors) {
        double[] start = loss.at(zero);
        double[] moved = loss.moved(player, zero, factors);
        return IntStream.range(0, moved.length)
                .mapToDouble(s -> moved[s] - start[s])
                .toArray();
    }
}
