package org.tailshare.estimators.sampling.comparisons;

import java.util.Set;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;

/** The parts that are the groups' own losses. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record GroupParts(int[] groups, @Override int size) implements Parts {
    @Override
    public Set<Need> needs() {
        return Set.of(Need.POSITIONS);
    }

    @Override
    public void addPositions(double[] contributions, double[] sums) {
        for (int position = 0; position < groups.length; position++) {
            sums[groups[position]] += contributions[position];
        }
    }
}
