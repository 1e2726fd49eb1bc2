package org.tailshare.benchmarks.calibration;

import org.apache.commons.math3.special.Beta;
import org.tailshare.api.Distribution;

/**
 * The loss of a book on a lattice and one name with a beta distributed LGD.
 *
 * @param joint the book's distribution with the name's loss set to a marker beyond all others
 * @param restShare 1 to hold the rest of the book, 0 to hold the name alone
 * @param exposure the name's; 0 to leave it out
 */
record BetaMixture(Distribution joint, double marker, double restShare, double exposure, HardBook book) {
    /** Returns P(L > x), E[L; L > x] and the name's E[X; L > x]. */
    private double[] beyond(double x) {
        double concentration = HardBook.MEAN_LGD * (1 - HardBook.MEAN_LGD) / Math.pow(book.lgdDeviation, 2) - 1;
        double alpha = HardBook.MEAN_LGD * concentration;
        double beta = concentration - alpha;
        double[] sums = new double[3];
        for (int atom = 0; atom < joint.size(); atom++) {
            boolean defaulted = joint.loss(atom) > marker / 2;
            double rest = restShare * Math.rint(joint.loss(atom) - (defaulted ? marker : 0));
            double chance = rest > x ? 1 : 0;
            double own = 0;
            if (defaulted && exposure > 0) {
                double room = Math.max(0, Math.min(1, 1 - (x - rest) / exposure));
                chance = Beta.regularizedBeta(room, beta, alpha);
                own = exposure * HardBook.MEAN_LGD * Beta.regularizedBeta(room, beta, alpha + 1);
            }
            sums[0] += joint.probability(atom) * chance;
            sums[1] += joint.probability(atom) * (rest * chance + own);
            sums[2] += joint.probability(atom) * own;
        }
        return sums;
    }

    double quantile() {
        double low = -1;
        double high = marker + exposure;
        while (high - low > 1e-13 * (1 + high)) {
            double middle = (low + high) / 2;
            if (beyond(middle)[0] > 1 - book.level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Returns the expected shortfall, and the name's part in it. The name has none in an atom, as its loss is continuous. */
    double[] shortfall() {
        double quantile = quantile();
        double[] sums = beyond(quantile);
        double tail = 1 - book.level;
        return new double[] {(sums[1] + quantile * (tail - sums[0])) / tail, sums[2] / tail};
    }
}
