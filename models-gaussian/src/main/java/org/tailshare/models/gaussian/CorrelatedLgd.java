package org.tailshare.models.gaussian;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A beta LGD that shares the obligor's systematic return X: its quantile at Φ(−√q·X + √(1 − q)·η), with η the loan's own.
 *
 * @param slope turns the index b·Z into −√q·X
 */
record CorrelatedLgd(Tables tables, double slope) implements MovingLgd {
    /** More defaults than this are drawn at once, from a beta law with the same mean and variance. */
    static final int MOST_ONE_BY_ONE = 256;

    /**
     * What all rows with one law and one q share.
     *
     * @param spread √(1 − q)
     */
    record Tables(BetaSeverity law, double spread, ScoreTable quantiles, ScoreTable means, ScoreTable squares) {
        static Optional<Tables> of(BetaSeverity law, double rho) {
            double spread = Math.sqrt(1 - rho);
            return BetaQuantiles.of(law).map(quantiles -> {
                int steps = 8;
                while (steps < quantiles.stepsPerUnit && steps * spread < 4) {
                    steps *= 2;
                }
                List<ScoreTable> blurred = quantiles.blurred(spread, steps);
                return new Tables(law, spread, quantiles, blurred.get(0), blurred.get(1));
            });
        }
    }

    /** A cubic may overshoot a steep table by a hair. */
    private static double share(double value) {
        return value < 1e-12 ? 1e-12 : value > 1 ? 1 : value;
    }

    @Override
    public double mean(double multiplier, double index) {
        return share(tables.means().at(slope * index)) / tables.law().mean();
    }

    private BetaSeverity moments(double index) {
        double mean = share(tables.means().at(slope * index));
        double variance = Math.min(tables.squares().at(slope * index) - mean * mean, 0.999999 * mean * (1 - mean));
        return new BetaSeverity(mean, tables.spread() == 0 ? 0 : Math.sqrt(Math.max(0, variance)));
    }

    @Override
    public double varianceRatio(double multiplier, double index) {
        BetaSeverity given = moments(index);
        double ratio = given.deviation()
                / given.mean()
                * tables.law().mean()
                / tables.law().deviation();
        return ratio * ratio;
    }

    @Override
    public boolean isCertain() {
        return tables.spread() == 0;
    }

    @Override
    public double draw(double defaults, double multiplier, double index, RandomGenerator random) {
        if (isCertain()) {
            return defaults * mean(multiplier, index);
        }
        if (defaults > MOST_ONE_BY_ONE) {
            BetaSeverity given = moments(index);
            return (given.deviation() == 0 ? defaults : given.sum(defaults, random)) * mean(multiplier, index);
        }
        double sum = 0;
        for (int member = 0; member < defaults; member++) {
            sum += quantile(random.nextGaussian(), multiplier, index);
        }
        return sum;
    }

    @Override
    public double quantile(double score, double multiplier, double index) {
        return share(tables.quantiles().at(slope * index + tables.spread() * score))
                / tables.law().mean();
    }

    @Override
    public double width() {
        return 2.0 / tables.means().stepsPerUnit / Math.abs(slope);
    }
}
