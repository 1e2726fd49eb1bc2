package org.tailshare.estimators.sampling.distribution;

import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;

/** A sample's scenarios, as a later pass needs them. */
public interface Replay {
    BatchSchedule schedule();

    /** Returns the loss in each of a task's scenarios, and then its likelihood ratio over the sample's size. Neither may be changed. */
    double[][] lossesAndProbabilities(int task);

    /** Returns some scenarios of a batch. */
    ScenarioBlock block(int batch, int[] indices);
}
