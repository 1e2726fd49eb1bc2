package org.tailshare.estimators.conditional;

import java.util.Arrays;
import org.tailshare.estimators.cohorts.Obligors;

/**
 * Obligors that are carried beside the lattice, because their losses are off it or far beyond the rest. Every
 * combination of their outcomes is a state, with one digit for each obligor and the first lowest.
 *
 * <p>Given the factors, a state's probability is the product of its outcomes' probabilities, and its loss their sum.
 */
final class OffLatticeNames {
    private final Obligors obligors;
    private final int[] names;
    /** By state. */
    final double[] losses;

    OffLatticeNames(Obligors obligors, int[] names) {
        this.obligors = obligors;
        this.names = names;
        losses = new double[(int) states(obligors, names)];
        forEachEvent((state, name, event, times) -> losses[state] += times * obligors.loss[event][name]);
    }

    /** Returns the number of states; infinity for a pool that has several kinds of event. */
    static double states(Obligors obligors, int[] names) {
        return Arrays.stream(names)
                .mapToDouble(name -> outcomes(obligors, name))
                .reduce(1, (a, b) -> a * b);
    }

    private static double outcomes(Obligors obligors, int name) {
        return obligors.events == 1 || obligors.count[name] == 1
                ? 1 + obligors.events * obligors.count[name]
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the probability of each state, given each cohort's as [cohort][event]. */
    double[] chances(double[][] probabilities) {
        double[] chances = new double[losses.length];
        chances[0] = 1;
        int size = 1;
        for (int name : names) {
            double[] p = probabilities[obligors.cohort[name]];
            ObligorOutcomes kernel = obligors.count[name] == 1
                    ? ObligorOutcomes.ofMember(p)
                    : ObligorOutcomes.ofPool(obligors.count[name], p[0], 1e-30);
            double[] own = new double[(int) outcomes(obligors, name)];
            System.arraycopy(kernel.probabilities, 0, own, (int) kernel.times[0], kernel.size());
            for (int digit = own.length - 1; digit >= 0; digit--) {
                for (int state = 0; state < size; state++) {
                    chances[digit * size + state] = chances[state] * own[digit];
                }
            }
            size *= own.length;
        }
        return chances;
    }

    /** Adds each position's E[X·w(L)] to its sum, given E[w(L); state] for each state. */
    void credit(double[] weightOfState, double[] sums) {
        forEachEvent((state, name, event, times) ->
                obligors.credit(name, event, weightOfState[state] * times / obligors.count[name], sums));
    }

    @FunctionalInterface
    private interface EventVisitor {
        void accept(int state, int name, int event, int times);
    }

    private void forEachEvent(EventVisitor visitor) {
        for (int state = 0; state < losses.length; state++) {
            for (int i = 0, rest = state; rest > 0; rest /= (int) outcomes(obligors, names[i++])) {
                int digit = rest % (int) outcomes(obligors, names[i]);
                if (digit > 0) {
                    visitor.accept(
                            state, names[i], obligors.events == 1 ? 0 : digit - 1, obligors.events == 1 ? digit : 1);
                }
            }
        }
    }
}
