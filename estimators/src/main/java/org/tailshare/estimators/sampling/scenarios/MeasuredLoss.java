package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Losses;

/** A loss that a sample measures: a function of the factors plus a sum over positions. */
public record MeasuredLoss(FactorFunction ofFactors, ToDoubleFunction<Losses> ofPositions) {
    public static final MeasuredLoss PORTFOLIO = new MeasuredLoss(MeasuredLoss::nothing, Losses::total);

    public static MeasuredLoss of(FactorFunction function) {
        return new MeasuredLoss(function, losses -> 0);
    }

    public static MeasuredLoss of(int[] positions) {
        BitSet held = new BitSet();
        Arrays.stream(positions).forEach(held::set);
        return new MeasuredLoss(MeasuredLoss::nothing, losses -> {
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
