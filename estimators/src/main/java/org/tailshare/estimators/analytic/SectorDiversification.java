package org.tailshare.estimators.analytic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailshare.numerics.Vectors;

/**
 * The diversification factor of some sectors' capital, and its marginal parts: Mausser and Rosen's eq. 27 to 31.
 *
 * <p>With the sectors' shares sₖ of the one-factor capital and their correlations Q, the index is Σ sₖ², and the
 * average correlation is Σ sⱼ·sₖ·Qⱼₖ / (1 − index) over j ≠ k. The factor is {@link DiversificationSurface} at those
 * two, and a sector's marginal factor is the derivative of factor × total capital in its own capital.
 */
final class SectorDiversification {
    private static final double STEP = 1e-6;

    final double capital;
    final double index;
    final double correlation;
    /** NaN if a sector's capital is negative. */
    final double factor;

    final double[] bySize;
    final double[] byCorrelation;

    SectorDiversification(double[] capitals, double[][] correlations, double score) {
        capital = Arrays.stream(capitals).sum();
        double[] shares = Arrays.stream(capitals)
                .map(own -> capital == 0 ? 1.0 / capitals.length : own / capital)
                .toArray();
        double[] withOthers = IntStream.range(0, shares.length)
                .mapToDouble(k -> Vectors.dot(correlations[k], shares) - correlations[k][k] * shares[k])
                .toArray();
        index = Vectors.dot(shares, shares);
        boolean alone = index > 1 - 1e-12;
        correlation = alone ? 1 : Vectors.dot(shares, withOthers) / (1 - index);
        factor = Arrays.stream(shares).anyMatch(share -> share < 0)
                ? Double.NaN
                : DiversificationSurface.at(index, correlation, score);
        double onIndex = (DiversificationSurface.at(index + STEP, correlation, score)
                        - DiversificationSurface.at(index - STEP, correlation, score))
                / (2 * STEP);
        double onCorrelation = (DiversificationSurface.at(index, correlation + STEP, score)
                        - DiversificationSurface.at(index, correlation - STEP, score))
                / (2 * STEP);
        bySize = Arrays.stream(shares)
                .map(share -> 2 * onIndex * (share - index))
                .toArray();
        byCorrelation = IntStream.range(0, shares.length)
                .mapToDouble(k ->
                        alone ? 0 : 2 * onCorrelation * (withOthers[k] - (1 - shares[k]) * correlation) / (1 - index))
                .toArray();
    }

    double marginal(int sector) {
        return factor + bySize[sector] + byCorrelation[sector];
    }
}
