package org.tailshare.estimators.analytic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.Factors;
import org.tailshare.estimators.cohorts.GaussianCohorts;
import org.tailshare.estimators.cohorts.MovingLosses;
import org.tailshare.estimators.cohorts.ResizedLosses;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.Vectors;

/** A Gaussian book whose losses move, as if it had one factor: every obligor's own direction worsens at the same pace. */
final class MergedFactors implements FactorDependentLosses {
    static final Factors ONE = Factors.independent(List.of("ONE"));

    private record Group(int sector, int inModel) {}

    private final Factors factors;
    private final GaussianCohorts probits;
    private final MovingLosses model;
    private final Numbering<Group> groups = new Numbering<>();
    private final int[] groupOf;

    MergedFactors(Factors factors, GaussianCohorts probits) {
        this.factors = factors;
        this.probits = probits;
        model = probits.obligors.moving().orElseThrow();
        groupOf = IntStream.range(0, probits.obligors.portfolioSize)
                .map(position -> groups.add(new Group(probits.sector[cohort(position)], model.group(position))))
                .toArray();
    }

    private int cohort(int position) {
        return probits.obligors.cohort[probits.obligors.of(position)];
    }

    /** Returns the model's block for each sector. Low values are bad. */
    private IntFunction<MovingLosses.Block> bySector(double[] values) {
        Map<Integer, MovingLosses.Block> blocks = new HashMap<>();
        return sector -> blocks.computeIfAbsent(
                sector,
                any -> model.given(Vectors.ray(factors, probits.directions.get(sector), Vectors.times(-1, values))));
    }

    @Override
    public ConditionalLosses reference() {
        return new ResizedLosses(model) {
            @Override
            public double loss(int position, int event) {
                return model.loss(position, event);
            }

            @Override
            public int cohort(int position) {
                return MergedFactors.this.cohort(position);
            }

            @Override
            public Probabilities given(double[][] one) {
                IntFunction<MovingLosses.Block> blocks = bySector(one[0]);
                return (cohort, event, values) ->
                        blocks.apply(probits.sector[cohort]).fill(probits.obligors.modelCohort(cohort), event, values);
            }
        };
    }

    @Override
    public int group(int position) {
        return groupOf[position];
    }

    @Override
    public Multipliers multipliers(double[][] one) {
        IntFunction<MovingLosses.Block> blocks = bySector(one[0]);
        return new Multipliers() {
            @Override
            public void fill(int number, int event, double[] values) {
                Group group = groups.values().get(number);
                blocks.apply(group.sector()).fillMultipliers(group.inModel(), event, values);
            }

            @Override
            public void fillSeverityVariance(int number, double[] values) {
                Group group = groups.values().get(number);
                blocks.apply(group.sector()).fillSeverityVariance(group.inModel(), values);
            }
        };
    }
}
