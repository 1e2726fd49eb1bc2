package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.distribution.QuantileBandwidth;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.Vectors;

/**
 * Where and how fast the measures' weights change, which decides how an obligor's own events are integrated out.
 *
 * <p>The scale is the least over the measures of the loss over which the tail's probability changes by a factor e, or
 * of the standard deviation for a measure without a level.
 */
final class TailScale {
    /** A name that is forced in this share of the scenarios is measured better by its own defaults. */
    private static final double OFTEN_FORCED = 0.15;
    /** Beyond this share of the scale, a name's size no longer earns it more of the gap. */
    private static final double LARGE = 0.1;

    /** The distance in money over which the weights' expectation changes. */
    final double scale;
    /** The losses that are true atoms at or near a level, at which a weight changes sharply. */
    final double[] atoms;

    TailScale(SampledRisks risks) {
        Distribution loss = risks.distribution;
        scale = risks.measures.stream()
                .mapToDouble(measure -> measure.level().isEmpty()
                        ? EmpiricalDistribution.deviation(loss)
                        : QuantileBandwidth.tailScale(loss, measure.level().orElseThrow()))
                .min()
                .orElseThrow();
        atoms = risks.measures.stream()
                .flatMapToDouble(measure -> measure.level().stream())
                .mapToInt(loss::quantileAtom)
                .flatMap(atom -> IntStream.rangeClosed(Math.max(0, atom - 16), Math.min(loss.size() - 1, atom + 16)))
                .filter(risks.whole::isRepeated)
                .mapToDouble(loss::loss)
                .sorted()
                .toArray();
    }

    /** Returns the obligors that are better left as they are drawn. */
    static BitSet oftenForced(Proposal proposal, Obligors obligors) {
        BitSet forced = new BitSet();
        proposal.forcedShares().forEach((position, share) -> forced.set(obligors.of(position), share >= OFTEN_FORCED));
        return forced;
    }

    /**
     * Returns each position's share of what the contributions miss the total by; zeros if there are none. The noise of a
     * contribution grows with it and with its obligor's size, and is much the same for all, so these shares remove most of it.
     */
    double[] gapShares(double[] contributions, IntToDoubleFunction size) {
        double[] shares = IntStream.range(0, contributions.length)
                .mapToDouble(position -> Math.abs(contributions[position])
                        * (scale > 0 ? Math.max(1e-9, Math.min(LARGE, size.applyAsDouble(position) / scale)) : 1))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return sum > 0 ? Vectors.times(1 / sum, shares) : shares;
    }
}
