package org.tailshare.estimators.sampling.contributions;

import org.tailshare.api.Weighting;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.numerics.Vectors;

/**
 * Takes the curvature of E[X | L] out of a mean over a window, by Richardson's extrapolation.
 *
 * <p>Over a window k times as wide, the mean is vₖ = v + a·k² + b·k⁴ and so on. So (4·v₁ − v₂) / 3 is v − 4·b. Every vₖ adds up
 * to the same quantile, and so does this.
 */
public record CurvatureCorrection(MeasureForm form) {
    /** The corrected weights have this many times the variance: (7/6)² within the window, and (1/6)² in the rest of the wider one. */
    public static final double VARIANCE = 50.0 / 36;

    /** Returns the measure with the corrected weights. */
    MeasureForm corrected() {
        return new MeasureForm(
                loss -> Vectors.plus(form.measure().weights(loss), 1.0 / 3, form.weightsLessResized(loss, 2)),
                form.level(),
                form.bodyWeight(),
                form.meanBesideQuantile(),
                form.isMean());
    }

    /** Returns weights that give 4·b, which the correction leaves: b is the second divided difference of vₖ in k². */
    Weighting remainder() {
        return loss -> Vectors.plus(
                Vectors.times(-4 / (3 * 1.75), form.weightsLessResized(loss, 2)),
                4 / (1.25 * 1.75),
                form.weightsLessResized(loss, 1.5));
    }
}
