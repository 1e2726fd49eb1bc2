package org.tailshare.estimators.sampling.distribution;

/**
 * How many times wider than a narrow window a wide one is.
 *
 * @param usual what the book's largest name allows
 * @param most what the sample's density alone allows
 */
public record Widening(double usual, double most) {
    /** Returns the widening of a window that is to be some times as wide as usual. */
    public double times(double share) {
        return usual > 1 ? Math.max(1, Math.min(share * usual, Math.max(usual, most))) : 1;
    }
}
