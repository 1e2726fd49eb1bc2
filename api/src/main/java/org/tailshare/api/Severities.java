package org.tailshare.api;

import java.util.random.RandomGenerator;

/**
 * Capability, beside {@link ConditionalLosses}: the law of the factor, with mean 1, on each loss in default. With it an
 * estimator can aim at a large name whose loss given default is random, and integrate that loss out. Only positions
 * whose {@link ConditionalLosses#severityVariance} is above 0 are asked about.
 */
public interface Severities {
    /** Draws the factor for one default of a position. */
    double severity(int position, RandomGenerator random);

    /** Returns the factor's quantile at the level Φ(score), for any score from −10 to 10. */
    double severityQuantile(int position, double score);
}
