package org.tailshare.models.gaussian;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tailshare.numerics.Normal;

/**
 * The mean loss in default under a moving LGD, Σ amountₖ·Φ(cutₖ·m − x) × the mean LGD at x. PD and LGD depend on the same
 * index x, so their product is integrated along it.
 */
final class LossAlongIndex {
    private static final double REACH = 9;
    private static final double STEP_OF_MIXING = 0.125;

    private final LinkFunction link;
    private final @Nullable MovingLgd lgd;
    private final double[] cuts;
    private final double[] amounts;

    /** Takes an amount for each of the first cuts, and no law for an LGD that does not move. */
    LossAlongIndex(LinkFunction link, @Nullable MovingLgd lgd, double[] cuts, double[] amounts) {
        this.link = link;
        this.lgd = lgd;
        this.cuts = cuts;
        this.amounts = amounts;
    }

    /** Returns the mean over the mixing variable, if any, and over a normal index. */
    double mean(double index, double deviation) {
        if (link.mixing().isEmpty()) {
            return given(1, index, deviation);
        }
        DoubleUnaryOperator mixing = link.mixing().get();
        return NormalAverage.of(z -> given(mixing.applyAsDouble(z), index, deviation), STEP_OF_MIXING, REACH);
    }

    /** Returns the mean over a normal index alone. */
    double given(double multiplier, double index, double deviation) {
        return deviation == 0
                ? at(multiplier, index)
                : NormalAverage.of(
                        z -> at(multiplier, index + deviation * z),
                        Math.min(0.5, Math.min(0.5, lgd == null ? 1 : 2 * lgd.width()) / deviation),
                        REACH);
    }

    private double at(double multiplier, double index) {
        double sum = 0;
        for (int state = 0; state < amounts.length; state++) {
            if (amounts[state] != 0) {
                sum += amounts[state] * Normal.cdf(cuts[state] * multiplier - index);
            }
        }
        return lgd == null ? sum : sum * lgd.mean(multiplier, index);
    }
}
