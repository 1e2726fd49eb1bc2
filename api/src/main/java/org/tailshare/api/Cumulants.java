package org.tailshare.api;

/** Capability: the model knows K(s) = log E[exp(s·L)] in closed form. The {@code saddlepoint} estimator uses it. */
public interface Cumulants {
    /** Returns K(s) and its first three derivatives; all four are infinite where the expectation is. */
    double[] cumulants(double s);

    /** Returns E[X·exp(s·L)] / E[exp(s·L)] for the loss X of each position. These add up to K′(s). */
    double[] tiltedMeans(double s);
}
