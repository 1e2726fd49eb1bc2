package org.tailshare.models.gaussian;

import java.util.function.DoubleUnaryOperator;
import org.tailshare.numerics.Normal;

/** E[f(N)] for a standard normal N by the trapezoid rule, whose error falls exponentially for an analytic f. */
final class NormalAverage {
    private NormalAverage() {}

    static double of(DoubleUnaryOperator function, double step, double reach) {
        int last = (int) Math.ceil(reach / step);
        double sum = 0;
        for (int node = -last; node <= last; node++) {
            sum += Normal.density(node * step) * function.applyAsDouble(node * step);
        }
        return sum * step;
    }
}
