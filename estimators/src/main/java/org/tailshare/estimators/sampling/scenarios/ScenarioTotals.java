package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import org.tailshare.numerics.Vectors;

/** The book's loss and the likelihood ratio in each of some scenarios. The arrays are not changed once they are filled. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record ScenarioTotals(double[] losses, double[] ratios) {
    public static final ScenarioTotals NONE = new ScenarioTotals(new double[0], new double[0]);

    public int size() {
        return losses.length;
    }

    public ScenarioTotals slice(int from, int to) {
        return new ScenarioTotals(Arrays.copyOfRange(losses, from, to), Arrays.copyOfRange(ratios, from, to));
    }

    public ScenarioTotals followedBy(ScenarioTotals other) {
        return new ScenarioTotals(Vectors.concatenate(losses, other.losses), Vectors.concatenate(ratios, other.ratios));
    }
}
