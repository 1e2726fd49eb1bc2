package org.tailshare.estimators.sampling.contributions;

import java.util.List;
import java.util.Set;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.numerics.Vectors;

/** One part for each position. */
record EachPosition(@Override int size) implements Parts {
    /** Returns the request to split a sample by position. */
    static SplitSample.Request request(SamplingDesign design, LossSample sample, SampledRisks risks) {
        return new SplitSample.Request(
                design, sample, risks, List.of(new EachPosition(design.model().positions())), any -> 1);
    }

    static SplitSample.Request request(SamplingDesign design, long scenarios) {
        LossSample sample = design.draw(scenarios);
        return request(design, sample, sample.risks(design.measures()));
    }

    /** Returns the contributions to the first measure. */
    static Figure[] split(SplitSample.Request request) {
        return SplitSample.of(request).tables().get(0)[0];
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.POSITIONS);
    }

    @Override
    public void addPositions(double[] contributions, double[] sums) {
        Vectors.addTo(sums, 1, contributions);
    }
}
