package org.tailshare.decompositions.factors;

/**
 * The first-order expansion of g(Z) = E[L | Z] about zero: factor k's term is Zₖ·∂g/∂zₖ(0), by central differences. One
 * of the methods that Frei (2020) compares.
 */
public final class Taylor extends OneStepAttribution {
    /** Creates the provider. */
    public Taylor() {
        super("taylor", "Each factor times the loss's slope at zero factors. The rest is the residual.", true);
    }

    @Override
    double[] term(FactorMoves.Surface loss, int player, double[][] zero, double[][] factors) {
        return loss.slope(player, zero, factors);
    }
}
