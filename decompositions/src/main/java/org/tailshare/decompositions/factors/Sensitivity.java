package org.tailshare.decompositions.factors;

import java.util.Arrays;

/**
 * The derivative of the risk as one factor is scaled up. Its term is Zₖ·∂g/∂zₖ at the scenario's factors Z, where g(Z)
 * = E[L | Z], by central differences.
 */
public final class Sensitivity extends OneStepAttribution {
    /** Creates the provider. */
    public Sensitivity() {
        super(
                "sensitivity",
                "How the risk grows as each factor is scaled up in the systematic loss. The rest is the residual.",
                true);
    }

    @Override
    double[] term(FactorMoves.Surface loss, int player, double[][] zero, double[][] factors) {
        return Arrays.stream(loss.slope(player, factors, zero))
                .map(shrinking -> -shrinking)
                .toArray();
    }
}
