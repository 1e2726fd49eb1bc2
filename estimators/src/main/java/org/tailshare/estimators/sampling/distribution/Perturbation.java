package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.numerics.Vectors;

/**
 * The one way in which sampling error moves a measure's weights most, taken to the edge of what is likely. Probabilities p become
 * p·(1 ± a·(S − E[S])) for a statistic S: the weight itself, or for a measure that may jump the tail beyond the nearer side of its
 * quantile. A step of the distribution then shows in a figure if it is within reach, and only then.
 */
public final class Perturbation {
    /** How many standard errors of the statistic it reaches. A normal error goes further once in 4,000 times to each side. */
    public static final double REACH = 3.5;

    /** A figure's largest change within that reach counts as this many of its standard errors. */
    public static final double CHANGE_IN_ERRORS = 4;

    private static final double LEAST_MULTIPLIER = 0.1;

    /** An atom under this many standard errors of the tail's probability is the true quantile less than once in fifty times. */
    private static final double LIGHT = 0.05;

    /** By batch, the statistic's deviation in its standard errors. */
    public final double[] scores;

    private final Function<Distribution, double[]> statistic;
    /** The statistic's standard error. */
    public final double error;

    Perturbation(MeasureForm measure, Replicates replicates) {
        Stream<Function<Distribution, double[]>> choices = measure.mayJump()
                ? Stream.of(loss -> tail(loss, measure, 1), loss -> tail(loss, measure, 0))
                : Stream.of(measure.measure()::weights);
        double tail = 1 - measure.level().orElse(0);
        statistic = choices.min(Comparator.comparingDouble(choice -> {
                    Sampled mean = Sampled.ofBatches(replicates.means(choice.apply(replicates.centre)));
                    return mean.error() > 0 ? Math.abs(mean.value() - tail) / mean.error() : Double.MAX_VALUE;
                }))
                .orElseThrow();
        Sampled mean = Sampled.ofBatches(replicates.means(statistic.apply(replicates.centre)));
        error = mean.error();
        scores = Vectors.times(error > 0 ? 1 / error : 0, mean.deviations());
    }

    private static double[] tail(Distribution loss, MeasureForm measure, int beyond) {
        double[] inTail = new double[loss.size()];
        Arrays.fill(inTail, loss.quantileAtom(measure.level().orElseThrow()) + beyond, inTail.length, 1);
        return inTail;
    }

    /**
     * Returns the parts of the reach that make the quantile one of the heaviest atoms that it passes on the way to either end. Each may be
     * the true one, with contributions unlike its neighbours'.
     */
    public double[] partsToAtoms(Distribution loss, double level, int most) {
        int centre = loss.quantileAtom(level);
        DoubleStream.Builder parts = DoubleStream.builder();
        for (int sign = -1; sign <= 1; sign += 2) {
            Distribution moved = applyTo(loss, sign);
            int first = Math.min(centre, moved.quantileAtom(level)) + 1;
            double[] masses = IntStream.range(first, Math.max(centre, moved.quantileAtom(level)))
                    .mapToDouble(atom -> loss.probability(atom) - LIGHT * error)
                    .toArray();
            for (int at : Vectors.highest(most / 2, masses)) {
                double before = loss.probabilityAbove(first + at) + loss.probability(first + at) / 2;
                double after = moved.probabilityAbove(first + at) + moved.probability(first + at) / 2;
                parts.add(sign * (1 - level - before) / (after - before));
            }
        }
        return parts.build().filter(part -> Math.abs(part) < 1).toArray();
    }

    /** Returns by how many of its standard errors the statistic differs in another distribution from that in the sample's. */
    public double score(Distribution loss, Distribution other) {
        double[] values = statistic.apply(loss);
        double change = 0;
        for (int atom = 0; atom < values.length; atom++) {
            change -= loss.probability(atom) * values[atom];
        }
        for (int atom = 0, own = 0; atom < other.size(); atom++) {
            while (own + 1 < values.length && 2 * other.loss(atom) > loss.loss(own) + loss.loss(own + 1)) {
                own++;
            }
            change += other.probability(atom) * values[own];
        }
        return error > 0 ? change / error : Math.abs(change) < 1e-12 ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns a distribution of the sample with the statistic moved by a part of its reach, from −1 to 1. */
    public Distribution applyTo(Distribution loss, double part) {
        double[] values = statistic.apply(loss);
        double mean = 0;
        for (int atom = 0; atom < values.length; atom++) {
            mean += loss.probability(atom) * values[atom];
        }
        double variance = 0;
        for (int atom = 0; atom < values.length; atom++) {
            variance += loss.probability(atom) * (values[atom] - mean) * (values[atom] - mean);
        }
        // A constant statistic has only rounding for its variance.
        double slope = variance > 1e-24 * mean * mean ? part * REACH * error / variance : 0;
        double[] losses = new double[values.length];
        double[] probabilities = new double[values.length];
        double sum = 0;
        for (int atom = 0; atom < values.length; atom++) {
            losses[atom] = loss.loss(atom);
            probabilities[atom] =
                    loss.probability(atom) * Math.max(LEAST_MULTIPLIER, 1 + slope * (values[atom] - mean));
            sum += probabilities[atom];
        }
        return Distribution.sampled(losses, Vectors.times(1 / sum, probabilities), loss::sampleSize)
                .withBandwidth(loss::bandwidth);
    }
}
