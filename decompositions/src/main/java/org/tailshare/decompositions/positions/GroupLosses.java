package org.tailshare.decompositions.positions;

import java.util.List;
import java.util.Set;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.decompositions.Grouping;

/** The parts that are the groups' own losses. */
record GroupLosses(Grouping grouping) implements Breakdown, Parts {
    @Override
    public Parts parts() {
        return this;
    }

    @Override
    public int size() {
        return grouping.size();
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.POSITIONS);
    }

    @Override
    public void addPositions(double[] contributions, double[] sums) {
        grouping.addUp(contributions, sums);
    }

    @Override
    public List<Contribution> rows(Figure[][] contributions, Estimate estimate) {
        return grouping.rows(contributions);
    }
}
