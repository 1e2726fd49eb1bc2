package org.tailshare.estimators.cohorts;

import java.util.function.IntPredicate;
import org.tailshare.api.ConditionalLosses;

/** The mean and variance of a loss given the factors. */
@FunctionalInterface
public interface ConditionalMoments {
    /** Returns the moments of some obligors; above a number of cohorts, those of a sample that is good enough to aim with. */
    static ConditionalMoments of(Obligors obligors, IntPredicate included, int mostCohorts) {
        return obligors.moving()
                .<ConditionalMoments>map(moving -> new MovingMoments(obligors, moving, included, mostCohorts))
                .orElseGet(() -> new CohortMoments(obligors, included, mostCohorts));
    }

    /** Returns the means and the variances in a block of scenarios. */
    double[][] given(ConditionalLosses.Probabilities given, int scenarios);
}
