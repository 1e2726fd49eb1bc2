package org.tailshare.estimators.sampling.convergence;

import java.util.Arrays;
import org.tailshare.api.Need;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;
import org.tailshare.estimators.sampling.scenarios.Rest;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;

/**
 * The plan for one round of sampling.
 *
 * @param reach how many of the tail's scales a window about VaR may reach to each side
 * @param before the relative error of the round before
 * @param promised the one that it expects of this round
 */
public record Round(Design design, long scenarios, double reach, double before, double promised) {
    /** A first round draws at most so many obligors' outcomes, unless that is under the fewest scenarios. */
    private static final double FIRST_WORK = 4e8;

    /** With 512 to a batch, even a small book's batches are hardly skewed. A precision rougher than 1% gets fewer. */
    static final long LARGEST_FIRST = 4 * SamplingOptions.FIRST_ROUND;

    /** A loan's mean varies by about 3/4 of itself in the tail, and measures that share a sample get a quarter each. So their rows need half as many again. */
    private static final double FOR_ROWS = 1.5;

    /** Plans a round with none before it. */
    public Round(Design design, long scenarios, double reach) {
        this(design, scenarios, reach, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns the first round, in which even plain sampling puts some scenarios in every tail. */
    public static Round first(Design design) {
        SamplingOptions options = design.options;
        if (options.precision().isEmpty()) {
            return new Round(design, options.scenarios(), 0);
        }
        double tail = design.goals.tail()
                ? 1
                : 1 - Arrays.stream(MeasureForm.levels(design.measures)).max().orElse(0);
        boolean isShared = design.goals.needs().contains(Need.POSITIONS)
                && design.measures.stream().filter(measure -> !measure.isMean()).count() > 1;
        double usual = Math.min(
                LARGEST_FIRST * (isShared ? FOR_ROWS : 1) * Math.min(1, Math.pow(0.01 / options.usualPrecision(), 2)),
                FIRST_WORK / Math.max(1, design.generator.rest.map(Rest::cost).orElse(design.book.obligors())));
        double wanted = Math.max(Math.max((double) options.scenarios(), usual), 2 * Doubts.FEWEST_EFFECTIVE / tail);
        return new Round(design, 0, QuantileWindow.WIDEST).withAtLeast(wanted);
    }

    /** Returns the round with at least some scenarios, as far as the cap allows. */
    public Round withAtLeast(double wanted) {
        long whole = 1024 * (long) Math.ceil(wanted / 1024);
        return wanted <= scenarios || design.options.precision().isEmpty()
                ? this
                : new Round(design, Math.min(design.options.cap(), whole), reach, before, promised);
    }

    public Round with(Design other) {
        return new Round(other, scenarios, reach, before, promised);
    }
}
