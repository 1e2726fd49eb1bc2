package org.tailshare.estimators.sampling.distribution;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Weighting;

/** A sample with each measure's weights on its atoms. */
public final class MeasureWeights {
    public final EmpiricalDistribution sample;
    public final Distribution distribution;
    /** As [measure][atom]. */
    public final double[][] weights;
    /** No scenario with a smaller loss carries weight. */
    public final double threshold;

    public MeasureWeights(EmpiricalDistribution sample, DoubleUnaryOperator sampleSize, List<Weighting> measures) {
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

    public double noise(int measure) {
        return sample.noise(weights[measure]);
    }

    public List<Figure> risks(List<MeasureWeights> batches) {
        return IntStream.range(0, weights.length)
                .mapToObj(measure -> Figure.ofBatches(
                        risk(measure),
                        batches.stream()
                                .mapToDouble(batch -> batch.risk(measure))
                                .toArray()))
                .toList();
    }
}
