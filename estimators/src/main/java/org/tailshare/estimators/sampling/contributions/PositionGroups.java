package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.Set;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;

/** Parts that are sums of positions. A position whose group is −1 is in none. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PositionGroups(int[] groups, @Override int size) implements Parts {
    public static PositionGroups of(int[] groups) {
        return new PositionGroups(groups, Arrays.stream(groups).max().orElse(-1) + 1);
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.POSITIONS);
    }

    @Override
    public void addPositions(double[] contributions, double[] sums) {
        for (int position = 0; position < groups.length; position++) {
            if (groups[position] >= 0) {
                sums[groups[position]] += contributions[position];
            }
        }
    }
}
