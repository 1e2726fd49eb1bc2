package org.tailshare.estimators.conditional;

import org.tailshare.estimators.cohorts.Obligors;

/**
 * The cumulant generating function of some obligors' loss given the factors: K(s) = Σ ln(1 + Σ p·(M(s) − 1)), over
 * obligors and then their events, each with probability p. M(s) is exp(s·l) for a certain loss l. A random loss in the
 * first event, with variance v, counts as gamma distributed: M(s) = (1 − s·v / l)^(−l² / v).
 */
final class ConditionalCumulant {
    private final Obligors obligors;
    private final int[] members;
    private final double[][] probabilities;
    private final double[] tilted;

    ConditionalCumulant(Obligors obligors, int[] members, double[][] probabilities) {
        this.obligors = obligors;
        this.members = members;
        this.probabilities = probabilities;
        tilted = new double[obligors.events];
    }

    /** Returns K(s), K′(s) and K″(s); K is not finite where the expectation is not. */
    double[] at(double s) {
        double logarithm = 0;
        double product = 1;
        double mean = 0;
        double variance = 0;
        for (int obligor : members) {
            double norm = tilt(obligor, s);
            double first = 0;
            double second = 0;
            for (int event = 0; event < tilted.length; event++) {
                double stretch = stretch(obligor, event, s);
                double loss = obligors.loss[event][obligor] * stretch;
                first += tilted[event] * loss;
                second += tilted[event]
                        * (loss * loss + (event == 0 ? obligors.lossVariance[obligor] * stretch * stretch : 0));
            }
            double count = obligors.count[obligor];
            mean += count * first;
            variance += count * (second - first * first);
            if (count == 1 && product > 1e-100 && product < 1e100) { // One logarithm serves many obligors.
                product *= norm;
            } else {
                logarithm += count * Math.log(norm) + Math.log(product);
                product = 1;
            }
        }
        return new double[] {logarithm + Math.log(product), mean, variance};
    }

    /** Adds each position's mean under the law tilted by s, times a factor for each row. */
    void credit(double s, double[] scales, double[][] sums) {
        for (int obligor : members) {
            tilt(obligor, s);
            for (int event = 0; event < tilted.length; event++) {
                for (int row = 0; row < sums.length; row++) {
                    obligors.credit(
                            obligor, event, scales[row] * tilted[event] * stretch(obligor, event, s), sums[row]);
                }
            }
        }
    }

    /** Writes an obligor's tilted probabilities, and returns E[exp(s·its loss)]. */
    private double tilt(int obligor, double s) {
        double[] p = probabilities[obligors.cohort[obligor]];
        double norm = 1;
        for (int event = 0; event < p.length; event++) {
            double loss = obligors.loss[event][obligor];
            double stretch = stretch(obligor, event, s);
            tilted[event] = p[event]
                    * (stretch == 1
                            ? Math.exp(s * loss)
                            : Math.exp(Math.log(stretch) * loss * loss / obligors.lossVariance[obligor]));
            norm += tilted[event] - p[event];
        }
        for (int event = 0; event < p.length; event++) {
            tilted[event] /= norm;
        }
        return norm;
    }

    /** Returns how much the tilt scales the mean loss in an event. */
    private double stretch(int obligor, int event, double s) {
        boolean random = event == 0 && obligors.lossVariance[obligor] > 0 && obligors.loss[0][obligor] != 0;
        return random ? 1 / (1 - s * obligors.lossVariance[obligor] / obligors.loss[0][obligor]) : 1;
    }
}
