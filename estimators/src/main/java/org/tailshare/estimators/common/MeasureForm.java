package org.tailshare.estimators.common;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Distribution;
import org.tailshare.api.Weighting;
import org.tailshare.numerics.Vectors;

/**
 * What a measure is made of, found by trying it on a made-up distribution, so that a plugin's measure is treated as well
 * as ours.
 *
 * @param bodyWeight the weight on small losses if it is one constant, else 0: that many times the expected loss is
 *     known, and need not be sampled
 * @param meanBesideQuantile present if the measure is the quantile at its level plus this many times the mean
 */
public record MeasureForm(
        Weighting measure, OptionalDouble level, double bodyWeight, OptionalDouble meanBesideQuantile, boolean isMean) {
    /** The weighting of the expected loss. */
    public static final Weighting MEAN =
            loss -> DoubleStream.generate(() -> 1).limit(loss.size()).toArray();

    private static final int ATOMS = 24;

    public static MeasureForm of(Weighting measure) {
        double level = measure.level().orElse(0.5);
        Distribution probe = probe(level);
        double[] weights = measure.weights(probe);
        double multiple = (probe.risk(weights) - probe.loss(probe.quantileAtom(level))) / probe.mean();
        OptionalDouble besideQuantile = measure.level().isPresent() && Math.abs(multiple - Math.rint(multiple)) < 1e-10
                ? OptionalDouble.of(Math.rint(multiple) + 0.0)
                : OptionalDouble.empty();
        return new MeasureForm(
                measure,
                measure.level(),
                weights[0] == weights[1] && weights[0] == besideQuantile.orElse(weights[0]) ? weights[0] : 0,
                besideQuantile,
                Arrays.stream(weights).allMatch(weight -> weight == weights[0]));
    }

    private static Distribution probe(double level) {
        // Equal atoms up to the level, uneven ones beyond it, and the level inside one of them.
        double[] probabilities = new double[2 * ATOMS + 1];
        Arrays.fill(probabilities, 0, ATOMS, level / (ATOMS + 1e-3));
        Arrays.fill(probabilities, ATOMS + 1, probabilities.length, (1 - level) / (ATOMS + 1));
        probabilities[ATOMS] = level * 1e-3 / (ATOMS + 1e-3) + (1 - level) / (ATOMS + 1);
        return Distribution.sampled(
                IntStream.rangeClosed(1, probabilities.length)
                        .mapToDouble(atom -> Math.pow(atom, 1.5))
                        .toArray(),
                probabilities,
                any -> 100 / level / (1 - level));
    }

    /** Returns the form of a weighting that is taken just as it is. */
    public static MeasureForm plain(Weighting measure) {
        return new MeasureForm(measure, measure.level(), 0, OptionalDouble.empty(), false);
    }

    /** Returns the form of a measure of which it matters only that it may jump at a level. */
    public static MeasureForm jumpingAt(double level) {
        return plain(new Weighting() {
            @Override
            public double[] weights(Distribution loss) {
                return new double[loss.size()];
            }

            @Override
            public OptionalDouble level() {
                return OptionalDouble.of(level);
            }
        });
    }

    /** Returns the levels of some measures. */
    public static double[] levels(List<MeasureForm> measures) {
        return measures.stream()
                .flatMapToDouble(measure -> measure.level().stream())
                .distinct()
                .toArray();
    }

    /** Returns whether any of some measures has the expected loss as a term. */
    public static boolean useMean(List<MeasureForm> measures) {
        return measures.stream().anyMatch(measure -> measure.meanWeight() != 0);
    }

    /** Returns this form for a loss whose mean must be sampled like the rest. */
    public MeasureForm withoutKnownMean() {
        return new MeasureForm(measure, level, 0, meanBesideQuantile, isMean);
    }

    /** Returns whether the measure may jump where its level meets a step of the distribution, as no subadditive one does. */
    public boolean mayJump() {
        return level.isPresent()
                && measure.level().isPresent()
                && !measure.traits().contains(Weighting.Trait.SUBADDITIVITY);
    }

    public boolean isQuantile() {
        return meanBesideQuantile.isPresent();
    }

    /** Returns whether contributions are averaged over a window of losses, unless the quantile is a heavy atom. */
    public boolean hasWindow() {
        return isQuantile() && readsWindow(probe(level.orElseThrow()).withBandwidth(any -> ATOMS));
    }

    /**
     * Returns whether a distribution's bandwidth matters. Capital that another measure allocates takes only its total from
     * the window, which moves its weights by rounding.
     */
    public boolean readsWindow(Distribution loss) {
        double[] weights = measure.weights(loss);
        return Vectors.distance(weights, measure.weights(loss.withBandwidth(any -> 0)))
                > 1e-9 * Vectors.length(weights);
    }

    /** Returns the weights less those in a window that is some times as wide. */
    public double[] weightsLessResized(Distribution loss, double times) {
        Distribution resized = loss.withBandwidth(any -> times * loss.bandwidth(any));
        return Vectors.plus(measure.weights(loss), -1, measure.weights(resized));
    }

    /** Returns how many times the expected loss is a term of the measure's value. */
    public double meanWeight() {
        return meanBesideQuantile.orElse(bodyWeight);
    }

    /**
     * Returns the weights less the body's, given the true mean. The risk is then what they give plus the body's weight
     * times that mean. Capital that is allocated by another measure has no flat body, so its weights are scaled instead.
     */
    public double[] excessWeights(Distribution loss, double trueMean) {
        double[] weights = measure.weights(loss);
        double risk = meanWeight() == bodyWeight ? 0 : loss.risk(weights);
        double scale = risk == 0 ? 1 : 1 + meanWeight() * (trueMean - loss.mean()) / risk;
        double[] excess = new double[weights.length];
        Arrays.setAll(excess, atom -> weights[atom] * scale - bodyWeight);
        return excess;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A plugin need not say when its measures are equal.
    public boolean equals(@Nullable Object other) {
        // Written out, since linking the generated methods slows every start.
        return other instanceof MeasureForm that
                && measure == that.measure
                && level.equals(that.level)
                && bodyWeight == that.bodyWeight
                && meanBesideQuantile.equals(that.meanBesideQuantile)
                && isMean == that.isMean;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(measure);
    }
}
