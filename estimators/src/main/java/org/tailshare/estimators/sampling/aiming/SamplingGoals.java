package org.tailshare.estimators.sampling.aiming;

import java.util.Set;
import org.tailshare.api.Need;

/**
 * What a sample is drawn for, beyond the measures' totals.
 *
 * @param tail whether to aim at all; if not, scenarios follow the model's own law
 * @param needs what will be asked of it
 * @param means whether expected losses are taken from the model, and not from the sample
 * @param compared whether its risks will be set against those of other books on the same scenarios
 */
public record SamplingGoals(boolean tail, Set<Need> needs, boolean means, boolean compared) {
    /** Returns the goals of an aimed sample that stands alone. */
    public static SamplingGoals aimed(Set<Need> needs, boolean means) {
        return new SamplingGoals(true, needs, means, false);
    }

    /** Returns whether small rows must be precise too. */
    public boolean rows() {
        return needs.stream().anyMatch(need -> need != Need.FACTORS && need != Need.LATER_SEVERITIES);
    }

    /** Returns whether small obligors may be drawn all at once. They could not then be taken out of the loss again, or shared. */
    public boolean mayHaveRest() {
        return !compared && !needs.contains(Need.SUB_PORTFOLIOS);
    }
}
