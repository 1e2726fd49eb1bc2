package org.tailshare.estimators.sampling.convergence;

/**
 * What a run has learnt about the window of losses over which it averages the contributions to a quantile.
 *
 * @param share of the width that its kind usually has; other than 1 only for a wide one that was resized
 */
public record QuantileWindow(Kind kind, double share) {
    public static final QuantileWindow UNTRIED = new QuantileWindow(Kind.UNTRIED, 1);
    static final QuantileWindow WIDE = new QuantileWindow(Kind.WIDE, 1);
    static final QuantileWindow CORRECTED = new QuantileWindow(Kind.CORRECTED, 1);
    static final QuantileWindow NARROW = new QuantileWindow(Kind.NARROW, 1);
    static final QuantileWindow ROUGH = new QuantileWindow(Kind.ROUGH, 1);

    /** How wide a window is, and why. */
    public enum Kind {
        /** Narrow, as in most first rounds. */
        UNTRIED,
        /** As wide as the book allows, since a narrow one was too noisy. */
        WIDE,
        /** Wide, with its contributions corrected for their curvature, since a plain wide one bent them. */
        CORRECTED,
        /** Narrow, since a wide one bent the contributions. */
        NARROW,
        /** The loss is too lumpy for any window that the run can afford, so its effect is reported and not waited out. */
        ROUGH
    }

    public boolean isWide() {
        return kind == Kind.WIDE || isCorrected();
    }

    public boolean isCorrected() {
        return kind == Kind.CORRECTED;
    }

    boolean isRough() {
        return kind == Kind.ROUGH;
    }

    boolean isWiderThan(QuantileWindow other) {
        return kind == other.kind && share > other.share;
    }

    QuantileWindow times(double factor) {
        return new QuantileWindow(kind, share * factor);
    }
}
