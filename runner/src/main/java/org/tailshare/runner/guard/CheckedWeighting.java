package org.tailshare.runner.guard;

import java.util.OptionalDouble;
import java.util.Set;
import org.tailshare.api.Distribution;
import org.tailshare.api.Range;
import org.tailshare.api.Weighting;
import org.tailshare.runner.plugins.Installed;

/** A measure whose weights are checked, so that NaN stops the run with the measure's name. */
public record CheckedWeighting(Weighting weighting, Installed source) implements Weighting {
    @Override
    public double[] weights(Distribution distribution) {
        double[] weights = weighting.weights(distribution);
        if (weights.length != distribution.size()) {
            throw source.fault("gave " + weights.length + " weights for " + distribution.size() + " atoms");
        }
        for (double weight : weights) {
            if (!Double.isFinite(weight)) {
                throw source.fault("gave a weight of " + weight);
            }
        }
        return weights;
    }

    @Override
    public OptionalDouble level() {
        OptionalDouble level = weighting.level();
        if (!Range.open(0, 1).contains(level.orElse(0.5))) {
            throw source.fault("gave a level of " + level.orElseThrow());
        }
        return level;
    }

    @Override
    public Set<Trait> traits() {
        return weighting.traits();
    }
}
