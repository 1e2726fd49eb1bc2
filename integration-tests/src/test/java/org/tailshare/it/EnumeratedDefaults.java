package org.tailshare.it;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The exact law of a few obligors' states on one normal factor, worked out with none of the product's code. */
final class EnumeratedDefaults {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final double STEP = 0.05;

    /** An obligor, with its chance of each state or a lower one, given the factor. It survives in the state after those. */
    record Obligor(List<DoubleUnaryOperator> upTo) {
        /** Takes the cumulative PD at each date. */
        static Obligor of(double rho, double... pds) {
            return on(z -> z, rho, pds);
        }

        /** The same, where the obligor's factor is a function of the one that is random. */
        static Obligor on(DoubleUnaryOperator factor, double rho, double... pds) {
            return new Obligor(IntStream.range(0, pds.length)
                    .mapToDouble(date -> NORMAL.inverseCumulativeProbability(pds[date]))
                    .<DoubleUnaryOperator>mapToObj(cut -> z -> NORMAL.cumulativeProbability(
                            (cut - Math.sqrt(rho) * factor.applyAsDouble(z)) / Math.sqrt(1 - rho)))
                    .toList());
        }

        private double chance(int state, double z) {
            return (state == upTo.size() ? 1 : upTo.get(state).applyAsDouble(z))
                    - (state == 0 ? 0 : upTo.get(state - 1).applyAsDouble(z));
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Outcome(int[] states, double chance) {}

    private final List<Outcome> outcomes = new ArrayList<>();

    EnumeratedDefaults(Obligor... obligors) {
        add(obligors, new int[obligors.length], 0);
    }

    private void add(Obligor[] obligors, int[] states, int next) {
        if (next < obligors.length) {
            for (int state = 0; state <= obligors[next].upTo().size(); state++) {
                states[next] = state;
                add(obligors, states, next + 1);
            }
            return;
        }
        double chance = 0;
        for (double z = -8; z < 8; z += STEP) {
            double joint = STEP * NORMAL.density(z);
            for (int obligor = 0; obligor < states.length; obligor++) {
                joint *= obligors[obligor].chance(states[obligor], z);
            }
            chance += joint;
        }
        outcomes.add(new Outcome(states.clone(), chance));
    }

    double mean(ToDoubleFunction<int[]> loss) {
        return outcomes.stream()
                .mapToDouble(outcome -> outcome.chance() * loss.applyAsDouble(outcome.states()))
                .sum();
    }

    double deviation(ToDoubleFunction<int[]> loss) {
        return Math.sqrt(mean(states -> Math.pow(loss.applyAsDouble(states), 2)) - Math.pow(mean(loss), 2));
    }

    double shortfall(ToDoubleFunction<int[]> loss, double level) {
        double left = 1 - level;
        double sum = 0;
        for (Outcome outcome : outcomes.stream()
                .sorted(Comparator.comparingDouble(one -> -loss.applyAsDouble(one.states())))
                .toList()) {
            double taken = Math.min(left, outcome.chance());
            sum += taken * loss.applyAsDouble(outcome.states());
            left -= taken;
        }
        return sum / (1 - level);
    }
}
