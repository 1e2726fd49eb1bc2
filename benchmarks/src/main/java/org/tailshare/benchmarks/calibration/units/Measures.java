package org.tailshare.benchmarks.calibration.units;

import java.util.Objects;

/**
 * The measures of a law at one level, and the Euler contributions to them, in money.
 *
 * @param points the lattice's points to a unit of money. With more than one, it stands for a continuous law
 * @param allocate the measure whose shares split the capital
 */
record Measures(Law law, int points, double level, String allocate) {
    double total(String measure) {
        return contribution(measure, Objects.requireNonNull(law.in("").desks.get("")));
    }

    double ofDesk(String measure, String desk) {
        return contribution(measure, law.desks.getOrDefault(desk, new double[law.chances.length]));
    }

    /** Takes E[X; L = k]. */
    private double contribution(String measure, double[] own) {
        return switch (measure) {
            case "el" -> mean(own) / points;
            case "sd" ->
                shareOf(
                                covariance(own),
                                Math.sqrt(covariance(
                                        Objects.requireNonNull(law.in("").desks.get("")))))
                        / points;
            case "es" -> shortfall(own) / points;
            case "var" -> atQuantile(own) / points;
            case "ec" -> capital(own);
            default -> throw new IllegalArgumentException(measure);
        };
    }

    /** Mausser and Rosen (2007), eq. 9, 11 and 13. */
    private double capital(double[] own) {
        return switch (allocate) {
            case "es" -> total("var") * shareOf(contribution("es", own), total("es")) - contribution("el", own);
            case "sd" -> (total("var") - total("el")) * shareOf(contribution("sd", own), total("sd"));
            default -> contribution("var", own) - contribution("el", own);
        };
    }

    private static double shareOf(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }

    private static double mean(double[] own) {
        return beyond(own, -1);
    }

    private static double beyond(double[] masses, int atom) {
        double sum = 0;
        for (int k = masses.length - 1; k > atom; k--) {
            sum += masses[k];
        }
        return sum;
    }

    private double covariance(double[] own) {
        double mean = 0;
        for (int k = 0; k < own.length; k++) {
            mean += k * law.chances[k];
        }
        double sum = 0;
        for (int k = 0; k < own.length; k++) {
            sum += (k - mean) * own[k];
        }
        return sum;
    }

    private int quantile() {
        int atom = law.chances.length - 1;
        for (double above = law.chances[atom]; atom > 0 && above <= 1 - level; above += law.chances[atom]) {
            atom--;
        }
        return atom;
    }

    /** Returns the share of an atom that lies in the tail. */
    private double inTail(int atom) {
        return (1 - level - beyond(law.chances, atom)) / law.chances[atom];
    }

    private double shortfall(double[] own) {
        int atom = quantile();
        return (beyond(own, atom) + inTail(atom) * own[atom]) / (1 - level);
    }

    /** An atom of a continuous law stands for the half step on each side, so the quantile lies between two. */
    private double atQuantile(double[] own) {
        int atom = quantile();
        double at = own[atom] / law.chances[atom];
        if (points == 1 || law.least + atom == 0) {
            return at;
        }
        double offset = 0.5 - inTail(atom);
        int next = offset < 0 ? atom - 1 : atom + 1;
        return at + Math.abs(offset) * (own[next] / law.chances[next] - at);
    }
}
