package org.tailshare.estimators.cohorts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.Severities;

/**
 * A model's {@link FactorDependentLosses}, as conditional losses of a typical size and multipliers on those. The typical sizes
 * alone are good only for aiming; whatever gives a figure must apply the multipliers. Immutable.
 */
public final class MovingLosses extends ResizedLosses {
    /** A loss is typical where every factor is this low, unless it is larger at the centre. */
    private static final double ADVERSE = -2;

    private final FactorDependentLosses model;
    /** Groups are numbered afresh, in the model's order. */
    private final int[] groupOf;

    private final List<Integer> modelGroups;
    /** As [event][group], the model's multiplier on a typical loss. */
    private final double[][] typical;
    /** As [event][position]. */
    private final double[][] amounts;

    public MovingLosses(FactorDependentLosses model, int positions, int factors) {
        super(model.reference());
        this.model = model;
        int[] given = IntStream.range(0, positions).map(model::group).toArray();
        int[] sorted = Arrays.stream(given).sorted().distinct().toArray();
        groupOf = Arrays.stream(given)
                .map(group -> Arrays.binarySearch(sorted, group))
                .toArray();
        modelGroups = Arrays.stream(sorted).boxed().toList();
        typical = new double[events()][modelGroups.size()];
        amounts = new double[events()][positions];
        FactorDependentLosses.Multipliers multipliers = model.multipliers(
                Stream.generate(() -> new double[] {0, ADVERSE}).limit(factors).toArray(double[][]::new));
        double[] values = new double[2];
        for (int event = 0; event < typical.length; event++) {
            for (int group = 0; group < modelGroups.size(); group++) {
                multipliers.fill(modelGroups.get(group), event, values);
                typical[event][group] = values[0] + values[1] > 0 ? Math.max(values[0], values[1]) : 1;
            }
            for (int position = 0; position < positions; position++) {
                amounts[event][position] = original.loss(position, event) * typical[event][groupOf[position]];
            }
        }
    }

    private MovingLosses(MovingLosses other, double[][] amounts) {
        super(other.original);
        model = other.model;
        groupOf = other.groupOf;
        modelGroups = other.modelGroups;
        typical = other.typical;
        this.amounts = amounts;
    }

    /** Returns a model's conditional losses, whether they are fixed or move. */
    public static Optional<ConditionalLosses> orFixed(BoundModel model) {
        return model.capability(FactorDependentLosses.class)
                .<ConditionalLosses>map(moving -> new MovingLosses(
                        moving, model.positions(), model.factors().size()))
                .or(() -> model.capability(ConditionalLosses.class));
    }

    /** Returns whether {@link #orFixed} finds any. */
    public static boolean areShownBy(BoundModel model) {
        return model.capability(FactorDependentLosses.class).isPresent()
                || model.capability(ConditionalLosses.class).isPresent();
    }

    MovingLosses resized(double[][] others) {
        return new MovingLosses(this, others);
    }

    @Override
    public double loss(int position, int event) {
        return amounts[event][position];
    }

    public int groups() {
        return modelGroups.size();
    }

    public int group(int position) {
        return groupOf[position];
    }

    /** Returns the law of the severities given one scenario's factors. */
    public Optional<Severities> severities(double[] factors) {
        return model.severities(factors);
    }

    @Override
    public Block given(double[][] factors) {
        return new Block(original.given(factors), model.multipliers(factors));
    }

    /** The probabilities in a block of scenarios, and the multipliers on the typical losses. One thread uses it. */
    public final class Block implements Probabilities {
        private final Probabilities probabilities;
        private final FactorDependentLosses.Multipliers multipliers;

        private Block(Probabilities probabilities, FactorDependentLosses.Multipliers multipliers) {
            this.probabilities = probabilities;
            this.multipliers = multipliers;
        }

        @Override
        public void fill(int cohort, int event, double[] values) {
            probabilities.fill(cohort, event, values);
        }

        public void fillMultipliers(int group, int event, double[] values) {
            multipliers.fill(modelGroups.get(group), event, values);
            double scale = 1 / typical[event][group];
            for (int s = 0; s < values.length; s++) {
                values[s] *= scale;
            }
        }

        public void fillSeverityVariance(int group, double[] values) {
            multipliers.fillSeverityVariance(modelGroups.get(group), values);
        }
    }

    /** Returns the losses as they are in one scenario. One thread uses them. */
    public ConditionalLosses at(double[] factors) {
        Block block = given(
                Arrays.stream(factors).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
        Map<Integer, double[]> known = new HashMap<>();
        double[] value = new double[1];
        return new ResizedLosses(original) {
            @Override
            public double loss(int position, int event) {
                return amounts[event][position] * multipliers(position)[event];
            }

            @Override
            public double severityVariance(int position) {
                return original.severityVariance(position) * multipliers(position)[events()];
            }

            /** Returns one for each event, and then the variance's. */
            private double[] multipliers(int position) {
                return known.computeIfAbsent(groupOf[position], group -> {
                    double[] all = new double[events() + 1];
                    for (int event = 0; event < events(); event++) {
                        block.fillMultipliers(group, event, value);
                        all[event] = value[0];
                    }
                    block.fillSeverityVariance(group, value);
                    all[events()] = value[0];
                    return all;
                });
            }
        };
    }
}
