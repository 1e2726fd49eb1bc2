package org.tailshare.api;

import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A numerical method for the distribution of the loss and for the expectations E[X·w(L)]. */
public interface Estimator extends Plugin {
    /**
     * Checks that the method can do the job, without computing yet.
     *
     * @param measures the measures wanted, which results then refer to by index
     * @param needs what the job's decompositions will ask of the estimate
     * @return the computation, which must give the same bits each time that it runs
     * @throws InputException naming the capability that the model lacks, or the need that the method cannot meet
     */
    Function<Workers, Estimate> prepare(
            BoundModel model, List<Weighting> measures, Set<Need> needs, Settings settings, Diagnostics diagnostics);
}
