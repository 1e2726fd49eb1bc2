package org.tailshare.estimators;

import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Settings;

/** Refuses, before any computing, a job that an estimator cannot do. */
public final class Needs {
    private Needs() {}

    /** Throws unless the estimator offers all that the decompositions need. */
    public static void require(Set<Need> needs, Set<Need> offered, String estimator, Settings settings) {
        InputException.throwIfAny(needs.stream()
                .filter(need -> !offered.contains(need))
                .sorted()
                .map(need -> new Fault(
                        settings.place(),
                        estimator + " cannot give " + describe(need) + " (" + need
                                + ") here, which a decomposition needs."))
                .toList());
    }

    /** Returns a capability of the model, or throws. */
    public static <C> C capability(BoundModel model, Class<C> type, String estimator, Settings settings) {
        return model.capability(type)
                .orElseThrow(() -> new InputException(
                        settings.place(),
                        estimator + " needs the capability " + type.getSimpleName() + ", which the model lacks."));
    }

    private static String describe(Need need) {
        return switch (need) {
            case POSITIONS -> "contributions of positions";
            case PROJECTIONS, FACTORS -> "contributions of factors";
            case RANDOM_PARTS -> "sampled contributions";
            case SUB_PORTFOLIOS -> "the risk of sub-portfolios";
            case FACTOR_RISKS -> "the risk of single factors";
        };
    }
}
