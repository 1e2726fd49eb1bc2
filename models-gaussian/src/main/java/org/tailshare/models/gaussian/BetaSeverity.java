package org.tailshare.models.gaussian;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;
import org.tailshare.numerics.BetaLaw;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Roots;

/**
 * A beta distributed loss given default, in units of its mean.
 *
 * <p>For a mean m and a deviation s, the shapes are m·c and (1 − m)·c, with the concentration c = m·(1 − m) / s² − 1.
 */
record BetaSeverity(double mean, double deviation) {
    /** Fewer defaults than this are always drawn one by one. */
    static final int FEWEST_AT_ONCE = 64;
    /** A sum is drawn at once only where its excess kurtosis, the first cumulant that is not matched, is below this. */
    private static final double LARGEST_KURTOSIS = 0.02;

    @Override
    public boolean equals(@Nullable Object other) {
        // Written out, since linking the generated methods slows every start.
        return other instanceof BetaSeverity that && mean == that.mean && deviation == that.deviation;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(mean + 0.0) + Double.hashCode(deviation + 0.0);
    }

    double concentration() {
        return mean * (1 - mean) / (deviation * deviation) - 1;
    }

    /** Returns the law of the loss given default itself. */
    BetaLaw law() {
        return new BetaLaw(mean * concentration(), (1 - mean) * concentration());
    }

    /**
     * Draws the sum over some defaulters. For many it is a quadratic in one normal variable (Cornish and Fisher), with
     * the sum's mean, variance and skewness.
     */
    double sum(double defaults, RandomGenerator random) {
        return sum(law(), defaults, random);
    }

    /** Does the same with this severity's {@link #law} at hand. */
    double sum(BetaLaw law, double defaults, RandomGenerator random) {
        if (defaults >= FEWEST_AT_ONCE) {
            double concentration = concentration();
            double skewness =
                    2 * (1 - 2 * mean) * Math.sqrt((concentration + 1) / (mean * (1 - mean))) / (concentration + 2);
            double kurtosis = (1.5 * skewness * skewness * (concentration + 2) - 6) / (concentration + 3);
            if (Math.max(Math.abs(kurtosis), skewness * skewness) <= LARGEST_KURTOSIS * defaults) {
                double bend = skewness / Math.sqrt(defaults) / 6;
                double z = random.nextGaussian();
                return defaults
                        + Math.sqrt(defaults)
                                * deviation
                                / mean
                                * (Math.sqrt(1 - 2 * bend * bend) * z + bend * (z * z - 1));
            }
        }
        double sum = 0;
        for (long i = 0; i < defaults; i++) {
            sum += law.draw(random);
        }
        return sum / mean;
    }

    /** Returns the quantile at the level Φ(score), solved from the nearer end so that both tails keep their digits. */
    double quantile(double score) {
        double alpha = mean * concentration();
        double beta = (1 - mean) * concentration();
        double odds = score > 0 ? 1 / lowerOdds(beta, alpha, -score) : lowerOdds(alpha, beta, score);
        return 1 / (1 + 1 / odds) / mean;
    }

    /** Returns x / (1 − x) where the distribution function is Φ(score); 0 or infinity if no double is that close. */
    private static double lowerOdds(double alpha, double beta, double score) {
        double level = Normal.cdf(score);
        DoubleUnaryOperator miss = logOdds -> Math.abs(logOdds) > 700
                ? logOdds
                : (logOdds < 0
                                        ? Beta.regularizedBeta(1 / (1 + Math.exp(-logOdds)), alpha, beta)
                                        : 1 - Beta.regularizedBeta(1 / (1 + Math.exp(logOdds)), beta, alpha))
                                / level
                        - 1;
        double spread = Math.sqrt(1 / alpha + 1 / beta);
        return Math.exp(Roots.ofIncreasing(miss, Math.log(alpha / beta) + score * spread, spread / 2));
    }
}
