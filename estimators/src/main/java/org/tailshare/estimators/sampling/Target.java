package org.tailshare.estimators.sampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Losses;

/** A loss that a sample measures: a function of the factors plus a sum over positions. */
record Target(FactorFunction ofFactors, ToDoubleFunction<Losses> ofPositions) {
    static final Target PORTFOLIO = new Target(Target::nothing, Losses::total);

    static Target of(FactorFunction function) {
        return new Target(function, losses -> 0);
    }

    static Target of(int[] positions) {
        BitSet held = new BitSet();
        Arrays.stream(positions).forEach(held::set);
        return new Target(Target::nothing, losses -> {
            double sum = 0;
            for (int entry = 0; entry < losses.size(); entry++) {
                sum += held.get(losses.position(entry)) ? losses.amount(entry) : 0;
            }
            return sum;
        });
    }

    private static void nothing(double[][] factors, double[] values) {
        Arrays.fill(values, 0);
    }
}
