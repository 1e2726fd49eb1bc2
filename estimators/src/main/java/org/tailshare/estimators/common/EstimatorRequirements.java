package org.tailshare.estimators.common;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Distribution;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.cohorts.MovingLosses;
import org.tailshare.estimators.cohorts.Obligors;

/** Refuses, before any computing, a job that an estimator cannot do. */
public final class EstimatorRequirements {

    private EstimatorRequirements() {}

    /** Throws unless the estimator offers all that the decompositions need. */
    public static void require(Set<Need> needs, Set<Need> offered, String estimator, Settings settings) {
        InputException.throwIfAny(needs.stream()
                .filter(need -> !offered.contains(need))
                .sorted()
                .map(need -> new Fault(
                        settings.place(),
                        estimator + " cannot give " + need.description() + " (" + need
                                + ") with this model's capabilities, which the job needs."))
                .toList());
    }

    /** Returns a capability of the model, or throws. */
    public static <C> C capability(BoundModel model, Class<C> type, String estimator, Settings settings) {
        return model.capability(type)
                .orElseThrow(() -> new InputException(
                        settings.place(),
                        estimator + " needs the capability " + type.getSimpleName() + ", which the model lacks."));
    }

    /** Returns the model's obligors, whether their losses are fixed or move, or throws. */
    public static Obligors obligors(BoundModel model, String estimator, Settings settings) {
        return new Obligors(
                MovingLosses.orFixed(model)
                        .orElseGet(() -> capability(model, ConditionalLosses.class, estimator, settings)),
                model.positions());
    }

    /** Throws unless each measure is the mean, or looks at a tail from some level up: the method is wrong in the body. */
    public static void tailMeasures(List<Weighting> measures, double lowestLevel, String estimator, Settings settings) {
        Distribution probe = Distribution.exact(new double[] {0, 1, 3}, new double[] {0.5, 0.25, 0.25});
        if (measures.stream()
                .anyMatch(measure -> measure.level().orElse(0) < lowestLevel
                        && Arrays.stream(measure.weights(probe)).distinct().count() > 1)) {
            throw new InputException(
                    settings.place(),
                    estimator + " approximates the tail only, so it gives el, and measures with a level from "
                            + lowestLevel + ".");
        }
    }
}
