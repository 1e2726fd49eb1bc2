package org.tailshare.estimators.sampling.convergence;

import org.tailshare.estimators.sampling.contributions.SamplingDesign;

/** Fits a large book's wide window to the effect that a round has shown it to have. */
record WindowResizing(SamplingDesign design, PrecisionCheck precision) {
    /** A wide window is resized to give its own effect this share of the target, if that is outside the next bounds. */
    private static final double AIMED_EFFECT = 0.55;

    private static final double LEAST_EFFECT = 0.2;
    private static final double MOST_EFFECT = 0.65;

    /** The bound for an effect that is only foreseen, or whose trimming would undo the steps of a run. */
    private static final double MOST_TOLERATED_EFFECT = 0.8;

    /** The effect is read from a window twice as wide, which may reach a kink. So one round changes the width by at most this factor. */
    private static final double LARGEST_RESIZING = 2;

    /** An effect that does not fall with the width then leads to a narrow window within a few rounds. */
    private static final double SMALLEST_NARROWING = 0.8;

    /**
     * Correcting adds less noise than narrowing if the effect is above the first of these multiples of the target. One above the
     * second comes from a kink rather than a curve.
     */
    private static final double LEAST_CORRECTED = 1.5;

    private static final double MOST_CORRECTED = 4.5;

    /** A corrected window may be this many times as wide as a plain one. */
    private static final double CORRECTED_OVER_PLAIN = 1.8;

    /**
     * Returns the window that should follow a wide one: corrected or narrower if its own effect leaves too little of the
     * target to sampling, and wider if it has hardly any and many more scenarios are needed.
     */
    QuantileWindow resized(QuantileWindow wide) {
        if (precision.isSettled(wide)) {
            return wide;
        }

        RoundSizes sizes = new RoundSizes(design);
        boolean far = precision.isFarFromTarget();
        // The effect goes with the width squared, so it falls as 1/√n.
        double effect = precision.windowEffect() / (far ? Math.sqrt(sizes.margin() * precision.growth(wide, wide)) : 1);
        // In a run that is far from its end, a change of width changes the size, and that the width again.
        double factor = Math.pow(AIMED_EFFECT / effect, far ? 1 / (2 * PrecisionCheck.WINDOW_POWER) : 0.5);

        if (effect > (far || sizes.growsInSteps() ? MOST_TOLERATED_EFFECT : MOST_EFFECT)) {
            QuantileWindow narrower = narrowed(wide, factor);
            return precision.isBetterThanNarrow(narrower) ? narrower : QuantileWindow.NARROW;
        }
        QuantileWindow wider = wide.times(Math.min(LARGEST_RESIZING, factor));
        return far && effect < LEAST_EFFECT && precision.growth(wide, wider) < precision.growth(wide, wide)
                ? wider
                : wide;
    }

    /**
     * Returns a window with the effect of one that is some times as wide. Correcting it may cost less noise than that narrowing. A
     * larger effect leaves a larger remainder, so it may be narrowed somewhat as well. A correction is tried only once.
     */
    private QuantileWindow narrowed(QuantileWindow wide, double factor) {
        double effect = precision.windowEffect();
        double share = Math.max(1 / LARGEST_RESIZING, factor);
        return mayCorrect() && wide.equals(QuantileWindow.WIDE) && effect > LEAST_CORRECTED && effect < MOST_CORRECTED
                ? QuantileWindow.CORRECTED.times(Math.min(1, CORRECTED_OVER_PLAIN * share))
                : QuantileWindow.WIDE.times(wide.share() * Math.min(SMALLEST_NARROWING, share));
    }

    /** A wrapper's rules bend contributions smoothly. In a plain book only a large name bends them, and by a step. */
    private boolean mayCorrect() {
        return design.holding().wrapped.isPresent() && !design.generator().isShared();
    }
}
