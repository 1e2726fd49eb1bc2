package org.tailshare.models.gaussian;

/**
 * Obligors with the same probabilities in every scenario. States run from default, 0, up to the best.
 *
 * <p>An obligor ends at or below state k with probability cdf(cutₖ·m − b·Z): see {@link LinkFunction}.
 */
final class Cohort {
    /** The unconditional probability of ending at or below each state but the best. */
    final double[] cumulative;

    /** The upper end of each state but the best; infinite where a probability is exactly 0 or 1. */
    final double[] cuts;
    /** The state in which nothing has happened. */
    final int today;

    final Loading slopes;

    /** The deviation of b·Z. */
    final double deviation;

    /** In one year, whatever the horizon. */
    final double defaultProbability;

    Cohort(double[] cumulative, double[] cuts, int today, Loading slopes, double deviation, double defaultProbability) {
        this.cumulative = cumulative;
        this.deviation = deviation;
        this.defaultProbability = defaultProbability;
        this.cuts = cuts;
        this.today = today;
        this.slopes = slopes;
    }

    /** Writes the probability of moving to each state, given the mixing multiplier and b·Z. Staying counts as 0. */
    void probabilities(LinkFunction link, double multiplier, double index, double[] events) {
        double below = 0;
        for (int state = 0; state < events.length; state++) {
            double upTo = state < cuts.length ? link.cdf(cuts[state] * multiplier - index) : 1;
            events[state] = state == today ? 0 : Math.max(0, upTo - below);
            below = upTo;
        }
    }
}
