package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.estimators.sampling.distribution.GuideTable;
import org.tailshare.numerics.Vectors;

/** Some of a task's scenarios in the order of falling loss, in short blocks whose last is filled up. One thread uses it. */
final class RankedScenarios {
    static final int BLOCK = 64;

    /** One in so many scenarios is in a {@link #thinned} sample, whose blocks are this short. */
    private static final int THINNING = 32;

    private static final int THIN_BLOCK = 8;

    final int blockLength;

    final double[] losses;

    /** As [half][rank], the probabilities in the whole sample and in the batch; 0 in what fills the last block. */
    final double[][] probabilities;

    final List<ConditionalLosses.Probabilities> blocks = new ArrayList<>();

    /** Of the negated losses, which increase. */
    private final GuideTable ranks;

    private final int[] numbers;
    private final Function<int[], ConditionalLosses.Probabilities> given;

    /** Takes at least one scenario, and the conditional probabilities in those of given numbers. */
    RankedScenarios(
            int[] numbers,
            double[] losses,
            double[][] probabilities,
            Function<int[], ConditionalLosses.Probabilities> given) {
        this(numbers, losses, probabilities, given, BLOCK);
    }

    private RankedScenarios(
            int[] numbers,
            double[] losses,
            double[][] probabilities,
            Function<int[], ConditionalLosses.Probabilities> given,
            int blockLength) {
        this.numbers = numbers;
        this.given = given;
        this.blockLength = blockLength;
        this.losses = losses;
        int padded = (losses.length + blockLength - 1) / blockLength * blockLength;
        this.probabilities =
                new double[][] {Arrays.copyOf(probabilities[0], padded), Arrays.copyOf(probabilities[1], padded)};
        int[] filled = Arrays.copyOf(numbers, padded);
        Arrays.fill(filled, numbers.length, padded, numbers[numbers.length - 1]);
        for (int from = 0; from < padded; from += blockLength) {
            blocks.add(given.apply(Arrays.copyOfRange(filled, from, from + blockLength)));
        }
        ranks = new GuideTable(Vectors.times(-1, losses));
    }

    /** Returns evenly spaced ranks from a random start, each with the probability of all that it stands for. */
    Optional<RankedScenarios> thinned(RandomGenerator random) {
        int[] kept = IntStream.iterate(
                        (int) (random.nextDouble() * THINNING), rank -> rank < losses.length, rank -> rank + THINNING)
                .toArray();
        return kept.length == 0
                ? Optional.empty()
                : Optional.of(new RankedScenarios(
                        Arrays.stream(kept).map(rank -> numbers[rank]).toArray(),
                        Vectors.picked(losses, kept),
                        Arrays.stream(probabilities)
                                .map(half -> Vectors.times(THINNING, Vectors.picked(half, kept)))
                                .toArray(double[][]::new),
                        given,
                        THIN_BLOCK));
    }

    /** Returns how many scenarios lose at least an amount. */
    int atLeast(double loss) {
        return loss <= losses[losses.length - 1] ? losses.length : ranks.floor(-loss) + 1;
    }

    /** Returns a half's probabilities times the losses. */
    double[] timesLoss(int half) {
        double[] moments = Arrays.copyOf(losses, probabilities[half].length);
        Vectors.multiply(moments, probabilities[half]);
        return moments;
    }
}
