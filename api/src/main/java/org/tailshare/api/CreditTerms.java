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

    /**
     * Returns the share of the exposure that is owned.
     *
     * @since 1.2
     */
    default double held(int position) {
        return 1;
    }

    /**
     * Returns for how many years of the horizon today's exposure is expected to stay lent, with later years discounted as losses are.
     * RORAC spreads the expected loss over them, to set it against a year's income.
     *
     * @since 1.2
     */
    default double years(int position) {
        return 1;
    }
}
