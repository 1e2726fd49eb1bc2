package org.tailshare.estimators.sampling.convergence;

import java.util.List;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;

/**
 * One round of a run.
 *
 * @param promised the relative error that the round before leads one to expect
 * @param slacks by measure, how many times its variance may grow within the precision; empty if that is not known
 */
public record Round(
        SamplingDesign design, long scenarios, double promised, QuantileWindow window, List<Double> slacks) {
    /** Returns a first round, which has at least some size. */
    public static Round first(SamplingDesign design, long fewest) {
        RoundSizes sizes = new RoundSizes(design);
        if (!sizes.startsWide()) {
            return new Round(design, sizes.first(fewest), Double.POSITIVE_INFINITY, QuantileWindow.UNTRIED, List.of());
        }
        // The window will decide the run's size, so the other measures have precision to spare.
        List<Double> slacks = design.measures().stream()
                .map(measure -> measure.hasWindow() ? 1 : PrecisionCheck.MOST_SLACK)
                .toList();
        return new Round(design, sizes.first(fewest), Double.POSITIVE_INFINITY, QuantileWindow.WIDE, slacks);
    }

    public Round with(SamplingDesign other) {
        return new Round(
                other, scenarios, promised, window, other.measures().equals(design.measures()) ? slacks : List.of());
    }

    /** Returns whether a later round may add to this one's figures, so that they are worth their memory. */
    public boolean growsInSteps() {
        return new RoundSizes(design).growsInSteps();
    }

    /** Returns whether only the scenarios that this round adds to an earlier one need be split. */
    @SuppressWarnings("ReferenceEquality") // Two generators draw the same only if they are one.
    public boolean addsTo(Round earlier) {
        // A narrower window's figures are noisier, so they are kept only if they will be a small part.
        boolean keepsFigures = window.equals(earlier.window)
                || (window.isWiderThan(earlier.window) && scenarios >= 3 * earlier.scenarios);
        return design.generator() == earlier.design.generator()
                && keepsFigures
                && new RoundSizes(design).splitsApart(earlier.scenarios, scenarios - earlier.scenarios);
    }

    public double slack(int measure) {
        return slacks.isEmpty() ? 1 : slacks.get(measure);
    }
}
