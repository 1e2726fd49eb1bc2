package org.tailshare.numerics.units;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.Severities;
import org.tailshare.numerics.Vectors;

/** A cohort of a model with conditional losses, which come a whole block at a time. Its calm state is the last. */
final class TabulatedCohort extends Cohort {
    /** What the cohorts of one block share. */
    private static final class Block {
        /** The multipliers that are kept take about this many numbers at most. */
        private static final int ROOM = 1 << 20;

        final Units units;
        final double[][] factors;
        final int scenarios;
        final ConditionalLosses.Probabilities probabilities;
        final FactorDependentLosses.@Nullable Multipliers multipliers;
        final @Nullable Severities[] severities;

        /** By group, as [event][scenario]. */
        final Map<Integer, double[][]> moved = new HashMap<>();

        Block(Units units, double[][] factors, int scenarios) {
            this.units = units;
            this.factors = factors;
            this.scenarios = scenarios;
            probabilities = Objects.requireNonNull(units.conditional).given(factors);
            multipliers = units.moving == null ? null : units.moving.multipliers(factors);
            severities = new Severities[scenarios];
        }

        double[][] moved(int group, FactorDependentLosses.Multipliers given) {
            double[][] values = moved.get(group);
            if (values == null) {
                if ((long) moved.size() * units.events * scenarios > ROOM) {
                    moved.clear();
                }
                values = new double[units.events][scenarios];
                for (int event = 0; event < values.length; event++) {
                    given.fill(group, event, values[event]);
                }
                moved.put(group, values);
            }
            return values;
        }

        Severities severities(int scenario) {
            Severities law = units.moving == null ? units.severities : severities[scenario];
            if (law == null) {
                law = Objects.requireNonNull(units.moving)
                        .severities(Vectors.scenario(factors, scenario))
                        .orElseThrow();
                severities[scenario] = law;
            }
            return law;
        }
    }

    private final Block block;

    /** As [state][scenario]. */
    private final double[][] ends;

    private TabulatedCohort(Block block, int cohort) {
        super(block.units.events + 1, block.units.events);
        this.block = block;
        ends = new double[calm][block.scenarios];
        for (int event = 0; event < calm; event++) {
            block.probabilities.fill(cohort, event, ends[event]);
            if (event > 0) {
                Vectors.addTo(ends[event], 1, ends[event - 1]);
            }
        }
    }

    static IntFunction<Cohort> inBlock(Units units, double[][] factors, int scenarios) {
        Block block = new Block(units, factors, scenarios);
        return cohort -> new TabulatedCohort(block, cohort);
    }

    @Override
    public double upTo(int state, int scenario) {
        return ends[state][scenario];
    }

    @Override
    void fillLimits(int[] low, int[] high) {
        Noise.fillLimits(ends[calm - 1], low, high);
    }

    @Override
    public double meanSeverity(int row, int event, int scenario) {
        FactorDependentLosses.Multipliers given = block.multipliers;
        return given == null ? 1 : block.moved(block.units.group(row), given)[event][scenario];
    }

    @Override
    double drawSeverity(int row, int event, double members, int scenario, RandomGenerator random) {
        double sum = members;
        if (event < block.units.defaultEvents && block.units.isRandom[row]) {
            sum = 0;
            for (int member = 0; member < members; member++) {
                sum += block.severities(scenario).severity(row, random);
            }
        }
        return sum * meanSeverity(row, event, scenario);
    }
}
