package org.tailshare.estimators.sampling.contributions;

import org.tailshare.estimators.sampling.distribution.Sampled;

/** The positions' expected losses, where those are known better than the sample would show them. */
public interface KnownMeans {
    /** Returns the expected loss of some positions together. */
    Sampled of(int[] positions);

    /** Returns each position's expected loss. The array is never changed. */
    double[] byPosition();

    /** Returns what one batch adds to those, or no entries if none is sampled. */
    double[] deviations(int batch);
}
