package org.tailshare.estimators.sampling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.sampling.ownevents.Steps;

/** A sample with each measure's weights on its atoms. */
final class Weighed {
    final Empirical sample;
    final Distribution distribution;
    /** As [measure][atom]. */
    final double[][] weights;
    /** No scenario with a smaller loss carries weight. */
    final double threshold;

    private List<Steps> steps = List.of();

    Weighed(Empirical sample, DoubleUnaryOperator sampleSize, List<Weighting> measures) {
        this.sample = sample;
        distribution = sample.distribution(sampleSize);
        weights =
                measures.stream().map(measure -> measure.weights(distribution)).toArray(double[][]::new);
        int first = distribution.size() - 1;
        for (double[] row : weights) {
            int atom = 0;
            while (atom < first && row[atom] == 0) {
                atom++;
            }
            first = atom;
        }
        threshold = sample.least(first);
    }

    double risk(int measure) {
        return distribution.risk(weights[measure]);
    }

    double noise(int measure) {
        return sample.noise(weights[measure]);
    }

    /** Returns each measure's weight as a function of any loss. */
    synchronized List<Steps> steps() {
        if (steps.isEmpty()) {
            steps = IntStream.range(0, weights.length)
                    .mapToObj(measure -> Steps.fit(distribution, weights[measure], sample::least))
                    .toList();
        }
        return steps;
    }
}
