package org.tailshare.numerics;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * Single beta, gamma, binomial and Poisson draws, for parameters that change with every scenario. A binomial with a small mean
 * counts geometric gaps between successes, and a larger one is split at a beta order statistic (Devroye 1986). A
 * Poisson with a small mean counts exponential arrivals.
 */
public final class Draws {
    private static final double FEW = 24;
    private static final double LARGEST_POISSON_MEAN = 1e9;

    private Draws() {}

    /** Draws from the beta law. */
    public static double beta(RandomGenerator random, double alpha, double beta) {
        return new BetaLaw(alpha, beta).draw(random);
    }

    /** Draws from the gamma law with scale 1. */
    public static double gamma(RandomGenerator random, double shape) {
        double less = shape + (shape < 1 ? 1 : 0) - 1.0 / 3;
        double drawn = BetaLaw.gamma(less, 1 / Math.sqrt(9 * less), random);
        return shape < 1 ? drawn * Math.exp(-random.nextExponential() / shape) : drawn;
    }

    /** Draws the number of successes in a whole number of trials. */
    public static double binomial(RandomGenerator random, double trials, double p) {
        if (!(p > 0) || trials == 0) {
            return 0;
        }
        if (p > 0.5) {
            return trials - binomial(random, trials, 1 - p);
        }
        if (trials * p > FEW) { // Split at an order statistic of the trials' uniforms (Devroye 1986, X.4.3).
            double rank = Math.floor(trials * p);
            double split = beta(random, rank, trials + 1 - rank);
            return split <= p
                    ? rank + binomial(random, trials - rank, (p - split) / (1 - split))
                    : binomial(random, rank - 1, p / split);
        }
        double hazard = -Math.log1p(-p);
        double successes = -1;
        for (double used = 0; used <= trials; used += Math.floor(random.nextExponential() / hazard) + 1) {
            successes++;
        }
        return successes;
    }

    /** Draws from the Poisson law. */
    public static double poisson(RandomGenerator random, double mean) {
        if (mean > LARGEST_POISSON_MEAN) {
            return poisson(random, mean / 2) + poisson(random, mean / 2);
        }
        if (mean > FEW) {
            return PoissonSampler.of(random::nextLong, mean).sample();
        }
        int arrivals = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            arrivals++;
        }
        return arrivals;
    }
}
