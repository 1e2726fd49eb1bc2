package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import org.tailshare.numerics.Vectors;

/**
 * One law in the importance-sampling mixture, aimed at one way to a large loss. The normal variables u behind the factors are
 * shifted by μ, which at width 1 multiplies their density by exp(μ·u − |μ|² / 2), and some obligors are twisted.
 *
 * @param width the variables' standard deviation along the shift; across it, it is 1
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record MixtureComponent(double share, double[] shift, double width, Twists twists) {
    public static MixtureComponent of(double[] shift, Twists twists) {
        return new MixtureComponent(1, shift, 1, twists);
    }

    public static MixtureComponent shifted(double[] shift) {
        return of(shift, Twists.NONE);
    }

    public MixtureComponent withShare(double other) {
        return new MixtureComponent(other, shift, width, twists);
    }

    public MixtureComponent movedTo(double[] otherShift, double otherWidth) {
        return new MixtureComponent(share, otherShift, otherWidth, twists);
    }

    public MixtureComponent untwisted() {
        return new MixtureComponent(share, shift, width, Twists.NONE);
    }

    /** Returns whether this law would serve in another's place, at a cost of a few percent in variance. */
    boolean isLike(MixtureComponent other) {
        return Math.abs(width - other.width) < 0.1
                && Vectors.distance(shift, other.shift) < 0.3
                && twists.isLike(other.twists);
    }

    /** Returns the variables' density over the model's, at points given as [variable][scenario]. */
    public double[] densities(double[][] variables, int scenarios) {
        double length = Vectors.length(shift);
        double[] values = Vectors.project(shift, variables, scenarios);
        if (length == 0) {
            Arrays.fill(values, 1);
            return values;
        }
        for (int s = 0; s < scenarios; s++) {
            double along = values[s] / length;
            double standardised = (along - length) / width;
            values[s] = Math.exp((along * along - standardised * standardised) / 2) / width;
        }
        return values;
    }
}
