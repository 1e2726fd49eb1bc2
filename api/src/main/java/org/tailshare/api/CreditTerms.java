package org.tailshare.api;

/**
 * Capability: the model tells what it took each position's exposure, PD and LGD to be, after ratings, defaults and
 * conversion factors. The runner adds them up to control totals. Without it, the runner takes the columns {@code ead},
 * {@code pd} and {@code lgd} where the model declares them.
 */
public interface CreditTerms {
    /** Returns the exposure at default; for a pool, that of all its members. */
    double exposure(int position);

    /** Returns the unconditional probability of default. */
    double defaultProbability(int position);

    /** Returns the mean loss in default, as a share of the exposure. */
    double lossGivenDefault(int position);
}
