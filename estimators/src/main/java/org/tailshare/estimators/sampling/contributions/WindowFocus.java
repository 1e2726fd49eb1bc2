package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.distribution.QuantileBandwidth;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

/**
 * Contributions to a quantile need several times more scenarios than those to other measures, and need them only near it. So
 * where a split takes trials, and the other measures have precision to spare, only one in a stride of the scenarios far from
 * every window is drawn again for the positions that are not integrated. Never changed.
 */
final class WindowFocus {
    /** From this share of the tail's scale below a window, most loans' defaults cannot reach it. */
    private static final double REACH = 0.5;

    private static final double LARGEST_MULTIPLE = 16;

    /** The losses about one quantile at which every scenario is taken. */
    private record Band(double least, double most) {}

    private final List<Band> bands;
    private final int stride;

    /** Takes for each measure how many times its variance may grow. */
    WindowFocus(SampledRisks risks, IntToDoubleFunction slack) {
        stride = (int) IntStream.range(0, risks.measures.size())
                .filter(measure -> !risks.measures.get(measure).hasWindow())
                .mapToDouble(slack)
                .min()
                .orElse(1);
        bands = risks.measures.stream()
                .filter(measure -> stride > 1 && measure.hasWindow())
                .map(measure -> band(risks.distribution, measure.level().orElseThrow()))
                .toList();
    }

    /** A window's own effect is found from one twice as wide. */
    private static Band band(Distribution loss, double level) {
        double quantile = loss.loss(loss.quantileAtom(level));
        double width = 2 * loss.bandwidth(level);
        return new Band(quantile - width - REACH * QuantileBandwidth.tailScale(loss, level), quantile + width);
    }

    /**
     * Returns for how many scenarios each stands, or 0 if it is left out. Of every few that are neighbours in loss, one is
     * chosen by its probability and takes those of them all. So only what the total loss leaves open adds noise, and
     * that at most by the stride.
     */
    double[] multiples(double[] losses, double[] probabilities, RandomGenerator random) {
        double[] multiples = new double[losses.length];
        Arrays.setAll(multiples, s -> isNear(losses[s]) ? 1 : 0);
        int[] far = bands.isEmpty()
                ? new int[0]
                : Arrays.stream(Vectors.order(losses))
                        .filter(s -> multiples[s] == 0)
                        .toArray();
        for (int from = 0; from < far.length; from += stride) {
            chooseOne(
                    Arrays.copyOfRange(far, from, Math.min(far.length, from + stride)),
                    probabilities,
                    random,
                    multiples);
        }
        return multiples;
    }

    /** A scenario that is far less likely than its neighbours was aimed at something rare, which they do not show. */
    private static void chooseOne(
            int[] neighbours, double[] probabilities, RandomGenerator random, double[] multiples) {
        double rare = Arrays.stream(Vectors.picked(probabilities, neighbours)).sum() / LARGEST_MULTIPLE;
        double sum = 0;
        int chosen = -1;
        for (int s : neighbours) {
            if (probabilities[s] <= rare) {
                multiples[s] = 1;
            } else {
                sum += probabilities[s];
                chosen = random.nextDouble() * sum < probabilities[s] ? s : chosen;
            }
        }
        if (chosen >= 0) {
            multiples[chosen] = sum / probabilities[chosen];
        }
    }

    private boolean isNear(double loss) {
        for (Band band : bands) {
            if (loss >= band.least() && loss <= band.most()) {
                return true;
            }
        }
        return bands.isEmpty();
    }
}
