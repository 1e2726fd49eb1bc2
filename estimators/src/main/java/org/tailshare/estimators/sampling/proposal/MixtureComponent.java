package org.tailshare.estimators.sampling.proposal;

import org.tailshare.numerics.Vectors;

/**
 * One law in the importance-sampling mixture, aimed at one way to a large loss. The normal variables u behind the
 * factors are shifted by μ, which at width 1 multiplies their density by exp(μ·u − |μ|² / 2). Large names may also be
 * twisted, and one forced to suffer an event.
 *
 * @param shift the mean of the normal variables behind the factors
 * @param width their standard deviation along the shift; across it, it is 1
 * @param forced a position of the obligor that is made to suffer one of its large events, or −1
 * @param severityShift the mean of the normal score of that position's severity
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record MixtureComponent(
        double share, double[] shift, double width, Twist twist, int forced, double severityShift) {
    /** An exponential twist of the largest names' events, made for a value of the variables. It equals only itself. */
    public static final class Twist {
        public static final Twist NONE = new Twist(0, new double[0]);

        public final double exponent;
        public final double[] at;

        public Twist(double exponent, double[] at) {
            this.exponent = exponent;
            this.at = at;
        }
    }

    public static MixtureComponent shifted(double[] shift) {
        return new MixtureComponent(1, shift, 1, Twist.NONE, -1, 0);
    }

    public MixtureComponent withShare(double other) {
        return new MixtureComponent(other, shift, width, twist, forced, severityShift);
    }

    public MixtureComponent movedTo(double[] otherShift, double otherWidth) {
        return new MixtureComponent(share, otherShift, otherWidth, twist, forced, severityShift);
    }

    public MixtureComponent with(Twist other) {
        return new MixtureComponent(share, shift, width, other, forced, severityShift);
    }

    public MixtureComponent forcing(int position, double severity) {
        return new MixtureComponent(share, shift, width, twist, position, severity);
    }

    public MixtureComponent untwisted() {
        return with(Twist.NONE);
    }

    public MixtureComponent unforced() {
        return forcing(-1, 0);
    }

    boolean isLike(MixtureComponent other) {
        return forced == other.forced
                && severityShift == other.severityShift
                && twist.equals(other.twist)
                && Math.abs(width - other.width) < 0.05
                && Vectors.distance(shift, other.shift) < 0.1;
    }

    public boolean forces() {
        return forced >= 0;
    }

    /** Returns the logarithm of the variables' density over the model's, at points given as [variable][scenario]. */
    public double[] logDensity(double[][] variables, int scenarios) {
        double length = Vectors.length(shift);
        double[] logs = Vectors.project(shift, variables, scenarios);
        double logWidth = Math.log(width);
        for (int s = 0; s < scenarios && length > 0; s++) {
            double along = logs[s] / length;
            double standardised = (along - length) / width;
            logs[s] = (along * along - standardised * standardised) / 2 - logWidth;
        }
        return logs;
    }
}
