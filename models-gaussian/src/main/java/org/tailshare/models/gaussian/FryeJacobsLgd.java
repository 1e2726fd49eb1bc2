package org.tailshare.models.gaussian;

import java.util.random.RandomGenerator;
import org.tailshare.numerics.BetaLaw;
import org.tailshare.numerics.Normal;

/**
 * The LGD function of Frye and Jacobs (2012): the conditional PD that the obligor would have if its PD were pd × lgd, over its
 * own. A random LGD is beta distributed about that, with the concentration α + β that it has without the link.
 *
 * <p>Under the Gaussian model, LGD = Φ(Φ⁻¹(p) − k) / p, where p is the conditional PD and k = (Φ⁻¹(pd) − Φ⁻¹(pd × lgd))
 * / √(1 − ρ).
 *
 * @param cut the obligor's cut for default by the horizon
 * @param lossCut the cut for pd × lgd
 */
record FryeJacobsLgd(double cut, double lossCut, double lgd, double deviation) implements MovingLgd {
    /** Below this score Φ nears underflow, and the ratio comes from its asymptote φ(x) / −x. */
    private static final double FAR = -35;
    /** A beta law needs a mean strictly between 0 and 1. */
    private static final double EDGE = 1e-12;

    private double conditional(double multiplier, double index) {
        double own = cut * multiplier - index;
        double ofLoss = lossCut * multiplier - index;
        return own > FAR
                ? Normal.cdf(ofLoss) / Normal.cdf(own)
                : Math.exp((own - ofLoss) * (own + ofLoss) / 2) * own / ofLoss;
    }

    private BetaSeverity law(double multiplier, double index) {
        double mean = Math.max(EDGE, Math.min(1 - EDGE, conditional(multiplier, index)));
        return new BetaSeverity(mean, deviation * Math.sqrt(mean * (1 - mean) / (lgd * (1 - lgd))));
    }

    @Override
    public double mean(double multiplier, double index) {
        return conditional(multiplier, index) / lgd;
    }

    /** It is one over the conditional PD, or 0 where that nears underflow. */
    @Override
    public double common(double multiplier, double index) {
        double own = cut * multiplier - index;
        return own > FAR ? 1 / Normal.cdf(own) : 0;
    }

    @Override
    public double mean(double multiplier, double index, double common) {
        return common == 0 ? mean(multiplier, index) : Normal.cdf(lossCut * multiplier - index) * (common / lgd);
    }

    /** The rare scenarios near underflow have a loop of their own, which keeps the first one short. */
    @Override
    public void fillMeans(double[] multipliers, double[] indices, double[] common, double[] means) {
        double scale = 1 / lgd;
        double least = 1;
        for (int s = 0; s < means.length; s++) {
            means[s] = Normal.cdf(lossCut * multipliers[s] - indices[s]) * (common[s] * scale);
            least = common[s] < least ? common[s] : least;
        }
        for (int s = 0; least == 0 && s < means.length; s++) {
            means[s] = mean(multipliers[s], indices[s], common[s]);
        }
    }

    @Override
    public boolean isCertain() {
        return deviation == 0;
    }

    @Override
    public double varianceRatio(double multiplier, double index) {
        if (deviation == 0) {
            return 1;
        }
        double mean = law(multiplier, index).mean();
        return (1 - mean) / mean * lgd / (1 - lgd);
    }

    @Override
    public double draw(double defaults, double multiplier, double index, RandomGenerator random) {
        if (deviation == 0) {
            return defaults * mean(multiplier, index);
        }
        BetaSeverity severity = law(multiplier, index);
        return severity.sum(severity.law(), defaults, random) * severity.mean() / lgd;
    }

    @Override
    public Sums given(double multiplier, double index) {
        if (deviation == 0) {
            return MovingLgd.super.given(multiplier, index);
        }
        BetaSeverity severity = law(multiplier, index);
        BetaLaw law = severity.law();
        double scale = severity.mean() / lgd;
        return (defaults, random) -> severity.sum(law, defaults, random) * scale;
    }

    @Override
    public double width() {
        return 1;
    }

    @Override
    public double quantile(double score, double multiplier, double index) {
        return mean(multiplier, index)
                * (deviation == 0 ? 1 : law(multiplier, index).quantile(score));
    }
}
