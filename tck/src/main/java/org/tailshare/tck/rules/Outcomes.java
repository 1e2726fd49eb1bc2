package org.tailshare.tck.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Range;
import org.tailshare.api.Weighting;
import org.tailshare.tck.fixtures.Measures;

/** A finite probability space on which measures are checked, with outcomes on both sides of the measure's level. */
final class Outcomes {
    private static final int SIZE = 12;

    final double[] probabilities = new double[SIZE];
    private final SplittableRandom random;

    Outcomes(Weighting measure, int seed) {
        random = new SplittableRandom(seed);
        double tail = tail(measure);
        Arrays.setAll(probabilities, outcome -> random.nextDouble(0.2, 1) * (outcome < SIZE / 2 ? 1 : 1.5 * tail));
        double sum = Arrays.stream(probabilities).sum();
        Arrays.setAll(probabilities, outcome -> probabilities[outcome] / sum);
    }

    static Stream<Outcomes> many(Weighting measure, int count) {
        return IntStream.range(0, count).mapToObj(seed -> new Outcomes(measure, seed));
    }

    /** Returns the probability beyond the measure's level, kept to where distributions can be built around it. */
    static double tail(Weighting measure) {
        return Math.max(1e-9, Math.min(0.5, 1 - measure.level().orElse(0.95)));
    }

    /** Returns a new random loss. Its values are whole, so that some tie; some are gains, and rare ones are larger. */
    double[] loss() {
        return IntStream.range(0, SIZE)
                .mapToDouble(outcome -> random.nextInt(-3, outcome < SIZE / 2 ? 8 : 30))
                .toArray();
    }

    Distribution law(double[] loss) {
        return Measures.distribution(loss, probabilities);
    }

    static double[] losses(Distribution law) {
        return IntStream.range(0, law.size()).mapToDouble(law::loss).toArray();
    }

    static double[] probabilities(Distribution law) {
        return IntStream.range(0, law.size()).mapToDouble(law::probability).toArray();
    }

    /** Returns ordinary distributions, exact and sampled, and the corners: one atom, a tie at the level, a far tail. */
    static List<Distribution> awkward(Weighting measure) {
        double tail = tail(measure);
        List<Distribution> laws = new ArrayList<>(List.of(
                Distribution.exact(new double[] {0}, new double[] {1}),
                Distribution.exact(new double[] {7}, new double[] {1}),
                Distribution.exact(new double[] {0, 10}, new double[] {1 - tail, tail}),
                Distribution.exact(new double[] {-5, -2}, new double[] {0.5, 0.5}),
                Distribution.exact(new double[] {0, 1, 40}, new double[] {0.6, 0.4, 1e-30})));
        many(measure, 8).forEach(space -> laws.add(space.law(space.loss())));
        for (Distribution law : List.copyOf(laws)) {
            laws.add(Distribution.sampled(losses(law), probabilities(law), level -> 20_000));
        }
        return laws;
    }

    /** Returns the distribution with its losses changed by an increasing function. */
    static Distribution map(Distribution law, DoubleUnaryOperator function) {
        double[] losses = Arrays.stream(losses(law)).map(function).toArray();
        return Double.isInfinite(law.sampleSize(0.5))
                ? Distribution.exact(losses, probabilities(law))
                : Distribution.sampled(losses, probabilities(law), law::sampleSize);
    }

    static String show(Distribution law) {
        return IntStream.range(0, law.size())
                .mapToObj(atom ->
                        String.format(Locale.ROOT, "%s: %.3g", Range.format(law.loss(atom)), law.probability(atom)))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
