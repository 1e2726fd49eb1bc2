package org.tailshare.models.gaussian;

import java.util.function.DoubleUnaryOperator;
import org.tailshare.numerics.Normal;

/** E[f(N)] for a standard normal N by the trapezoid rule, whose error falls exponentially for an analytic f. */
final class NormalAverage {
    private static final double PEAK = Normal.density(0);

    private NormalAverage() {}

    static double of(DoubleUnaryOperator function, double step, double reach) {
        int last = (int) Math.ceil(reach / step);
        // From node n to n + 1 the density falls by exp(−(2n + 1)·step² / 2), so one exponential gives all weights.
        double fall = Math.exp(-step * step / 2);
        double quickening = fall * fall;
        double weight = PEAK;
        double sum = weight * function.applyAsDouble(0);
        for (int node = 1; node <= last; node++) {
            weight *= fall;
            fall *= quickening;
            sum += weight * (function.applyAsDouble(-node * step) + function.applyAsDouble(node * step));
        }
        return sum * step;
    }
}
