package com.example.frailty;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tailshare.api.Distribution;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Weighting;

/** The loss e at which level·E[(L − e)₊] = (1 − level)·E[(e − L)₊]. It is coherent for levels from one half. */
public final class Expectile implements RiskMeasure {
    private static final Parameter LEVEL = Parameter.number(
                    "level", new Range(0.5, true, 1, false), "How much more an excess counts than a shortfall.")
            .withDefault(0.99);

    @Override
    public String name() {
        return "expectile";
    }

    @Override
    public String summary() {
        return "The expectile of the loss.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(LEVEL);
    }

    @Override
    public Weighting configure(Settings settings) {
        double level = settings.number(LEVEL);
        return new Weighting() {
            @Override
            public double[] weights(Distribution loss) {
                return Expectile.weights(loss, level);
            }

            @Override
            public Set<Trait> traits() {
                return Set.of(Trait.TRANSLATION, Trait.MONOTONICITY, Trait.SUBADDITIVITY);
            }
        };
    }

    /** The expectile is a mean that weighs losses above it by level, and the others by 1 − level. */
    private static double[] weights(Distribution loss, double level) {
        double mass = 1 - level;
        double moment = (1 - level) * loss.mean();
        int first = loss.size();
        while (first > 0 && loss.loss(first - 1) > moment / mass) {
            first--;
            mass += (2 * level - 1) * loss.probability(first);
            moment += (2 * level - 1) * loss.probability(first) * loss.loss(first);
        }
        double[] weights = new double[loss.size()];
        Arrays.fill(weights, 0, first, (1 - level) / mass);
        Arrays.fill(weights, first, weights.length, level / mass);
        return weights;
    }
}
