package org.tailshare.estimators.sampling.distribution;

import java.util.List;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.MeasureForm;

/** One replicate of a sample, with each measure's weights on its atoms, less the measure's body weight. */
public final class MeasureWeights {
    public final EmpiricalDistribution sample;
    public final Distribution distribution;
    /** As [measure][atom]. */
    public final double[][] weights;
    /** No scenario with a smaller loss carries weight. */
    public final double threshold;

    /** Nor does one with this loss or more. */
    public final double ceiling;

    public MeasureWeights(SampledRisks risks, List<MeasureForm> measures, int replicate) {
        sample = risks.sample(replicate);
        distribution = risks.distribution(replicate);
        weights = measures.stream()
                .map(measure -> risks.excessWeights(measure, replicate))
                .toArray(double[][]::new);
        int first = distribution.size() - 1;
        for (double[] row : weights) {
            int atom = 0;
            while (atom < first && row[atom] == 0) {
                atom++;
            }
            first = atom;
        }
        threshold = sample.least(first);
        int last = first;
        for (double[] row : weights) {
            int atom = row.length - 1;
            while (atom > last && row[atom] == 0) {
                atom--;
            }
            last = atom;
        }
        ceiling = last + 1 < distribution.size() ? sample.least(last + 1) : Double.POSITIVE_INFINITY;
    }

    public double noise(int measure) {
        return sample.noise(weights[measure]);
    }
}
