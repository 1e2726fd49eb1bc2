package org.tailshare.api;

/**
 * What a job asks of an estimate. Not every estimator can give each. Later versions may add more, so an estimator lists
 * those that it serves and refuses the rest.
 */
public enum Need {
    /** The contribution of each position, through {@link Parts#addPositions}. */
    POSITIONS,
    /** The contributions of sums of the model's {@link Projections}, through {@link Parts#addScenarios}. */
    PROJECTIONS,
    /** The contributions of any functions of the factors, through {@link Parts#addScenarios}. */
    FACTORS,
    /** Standard errors for parts that use the random numbers given to {@link Parts#addScenarios}. */
    RANDOM_PARTS,
    /** The risk of sub-portfolios: {@link Estimate#standAlone} and {@link Estimate#incremental}. */
    SUB_PORTFOLIOS,
    /** The risk of functions of the factors: {@link Estimate#risksOf}. */
    FACTOR_RISKS,
    /** The risk that one more position would add: {@link Estimate#quoter}. */
    QUOTES
}
