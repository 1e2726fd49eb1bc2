package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.distribution.GuideTable;

/** Some of a task's scenarios in the order of falling loss, in short blocks whose last is filled up. One thread uses it. */
final class RankedScenarios {
    static final int BLOCK = 64;

    final double[] losses;

    /** As [half][rank], the probabilities in the whole sample and in the batch; 0 in what fills the last block. */
    final double[][] probabilities;

    final List<ConditionalLosses.Probabilities> blocks = new ArrayList<>();

    /** Of the negated losses, which increase. */
    private final GuideTable ranks;

    /** Takes at least one scenario, and the conditional probabilities in those of given numbers. */
    RankedScenarios(
            int[] numbers,
            double[] losses,
            double[][] probabilities,
            Function<int[], ConditionalLosses.Probabilities> given) {
        this.losses = losses;
        int padded = (losses.length + BLOCK - 1) / BLOCK * BLOCK;
        this.probabilities =
                new double[][] {Arrays.copyOf(probabilities[0], padded), Arrays.copyOf(probabilities[1], padded)};
        int[] filled = Arrays.copyOf(numbers, padded);
        Arrays.fill(filled, numbers.length, padded, numbers[numbers.length - 1]);
        for (int from = 0; from < padded; from += BLOCK) {
            blocks.add(given.apply(Arrays.copyOfRange(filled, from, from + BLOCK)));
        }
        ranks = new GuideTable(Vectors.times(-1, losses));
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
