package org.tailshare.estimators.sampling.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.numerics.Vectors;

/**
 * Makes a sampled distribution show the known mean, as a control variate would, and leaves its tail as it is.
 *
 * <p>Below the lowest level, P(l) is multiplied by 1 + b·(l − c), where c is the mean of those losses, and b = (known
 * mean − sample mean) / Σ P(l)·(l − c)².
 */
public final class MeanMatching {
    /** A sample that needs a larger change in any probability lacks part of its mean, and is left as it is. */
    private static final double LARGEST_CHANGE = 0.5;

    private MeanMatching() {}

    /** Tilts the probabilities below every measure's level linearly in the loss, which keeps their sum. */
    public static Distribution of(Distribution loss, List<MeasureForm> measures, double mean) {
        int end = measures.stream()
                .flatMapToDouble(measure -> measure.level().stream())
                .mapToInt(loss::quantileAtom)
                .min()
                .orElse(loss.size());
        double[] losses =
                IntStream.range(0, loss.size()).mapToDouble(loss::loss).toArray();
        double[] probabilities =
                IntStream.range(0, loss.size()).mapToDouble(loss::probability).toArray();
        double[] body = Arrays.copyOf(probabilities, end);
        double centre = Vectors.dot(body, losses) / Arrays.stream(body).sum();
        double slope = (mean - loss.mean())
                / IntStream.range(0, end)
                        .mapToDouble(atom -> body[atom] * Math.pow(losses[atom] - centre, 2))
                        .sum();
        if (end < 2 || !(Math.abs(slope) * Math.max(centre - losses[0], losses[end - 1] - centre) <= LARGEST_CHANGE)) {
            return loss;
        }
        IntStream.range(0, end).forEach(atom -> probabilities[atom] *= 1 + slope * (losses[atom] - centre));
        return Distribution.sampled(losses, probabilities, loss::sampleSize).withBandwidth(loss::bandwidth);
    }
}
