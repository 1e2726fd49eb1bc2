package org.tailshare.estimators.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * The law of many small obligors' loss given the factors, by Daniels's (1954) saddlepoint density: f(x) ∝ exp(K(s) −
 * s·x) / √K″(s), where K is the cumulant generating function and K′(s) = x.
 *
 * <p>It is scaled to the right mass beside the exact chance of no loss, and tilted to the right mean. Granular pools
 * only move it. One is made for each scenario of the factors.
 */
final class SaddlepointDensity {
    /** A random severity is followed for this many deviations. */
    static final double SEVERITY_REACH = 8;

    private static final double LEAST_EXPONENT = -26;
    private static final int MOST_KNOTS = 100;
    private static final int LEAST_POINTS = 64;

    private record Knot(double s, double loss, double exponent, double variance) {}

    private final Obligors obligors;
    private final double unit;
    private final double[][] probabilities;
    private final int[] granular;
    private final ConditionalCumulant cumulant;
    private final List<Knot> knots = new ArrayList<>();
    private final double offset;
    /** The law before the offset. Point 0 is the loss of zero. */
    private double[] losses = {0};

    private double[] masses = {1};

    SaddlepointDensity(Obligors obligors, int[] members, double unit, double[][] probabilities) {
        this.obligors = obligors;
        this.unit = unit;
        this.probabilities = probabilities;
        granular = Arrays.stream(members).filter(obligors::isGranular).toArray();
        int[] noisy = Arrays.stream(members)
                .filter(obligor -> !obligors.isGranular(obligor) && obligors.size(obligor) > 0)
                .toArray();
        cumulant = new ConditionalCumulant(obligors, noisy, probabilities);
        offset = Arrays.stream(granular)
                .mapToDouble(obligor -> IntStream.range(0, obligors.events)
                        .mapToDouble(
                                event -> probabilities[obligors.cohort[obligor]][event] * obligors.loss[event][obligor])
                        .sum())
                .sum();
        double[] k = cumulant.at(0);
        knots.add(new Knot(0, k[1], 0, k[2]));
        if (k[2] > 0) {
            spread(noisy);
        } else {
            losses[0] = k[1];
        }
    }

    private void spread(int[] noisy) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        double top = 0;
        double bottom = 0;
        double logCalm = 0;
        for (int obligor : noisy) {
            double[] p = probabilities[obligors.cohort[obligor]];
            double any = 0;
            double most = 0;
            double least = 0;
            for (int event = 0; event < p.length; event++) {
                double loss = obligors.loss[event][obligor];
                double deviation = event == 0 ? Math.sqrt(obligors.lossVariance[obligor]) : 0;
                if (loss != 0 && p[event] > 0) {
                    any += p[event];
                    smallest = Math.min(smallest, Math.abs(loss));
                    most = Math.max(most, loss + Math.copySign(SEVERITY_REACH * deviation, loss));
                    least = Math.min(least, loss + Math.copySign(SEVERITY_REACH * deviation, loss));
                }
            }
            largest = Math.max(largest, Math.max(most, -least));
            top += obligors.count[obligor] * most;
            bottom += obligors.count[obligor] * least;
            logCalm += logCalm < -50 ? 0 : obligors.count[obligor] * Math.log1p(-Math.min(1, any));
        }
        Knot centre = knots.get(0);
        walk(centre, -1, 1 / largest, bottom + smallest / 2);
        Collections.reverse(knots);
        walk(centre, 1, 1 / largest, top - smallest / 2);
        double low = Math.max(knots.get(0).loss(), bottom + smallest / 2);
        double high = Math.min(knots.get(knots.size() - 1).loss(), top - smallest / 2);
        if (!(high > low) || !discretise(low, high, bottom == 0 ? logCalm : Double.NEGATIVE_INFINITY, centre.loss())) {
            losses = new double[] {centre.loss()}; // Next to nothing is uncertain, so the mean stands for all.
            masses = new double[] {1};
        }
    }

    private void walk(Knot centre, int direction, double longestStep, double end) {
        Knot knot = centre;
        for (int count = 0;
                count < MOST_KNOTS && knot.exponent() > LEAST_EXPONENT && direction * (end - knot.loss()) > 0;
                count++) {
            double s = knot.s() + direction * Math.min(longestStep, 1.2 / Math.sqrt(knot.variance()));
            double[] k = cumulant.at(s);
            if (!Double.isFinite(k[0]) || !(k[2] > 0) || !(direction * (k[1] - knot.loss()) > 0)) {
                return;
            }
            knot = new Knot(s, k[1], k[0] - s * k[1], k[2]);
            knots.add(knot);
        }
    }

    /** Returns whether points between two losses can be weighted to have the right mean. */
    private boolean discretise(double low, double high, double logCalm, double mean) {
        double spacing = unit / Math.ceil(LEAST_POINTS * unit / (high - low));
        double start = Math.ceil(low / spacing) * spacing;
        int size = (int) ((high - start) / spacing) + 2;
        losses = new double[size];
        masses = new double[size];
        double[] logs = new double[size];
        for (int point = 1, knot = 0; point < size; point++) {
            losses[point] = start + (point - 1) * spacing;
            knot = knotBelow(losses[point], knot);
            logs[point] = logDensity(knots.get(knot), knots.get(knot + 1), losses[point]);
        }
        double struck = -Math.expm1(logCalm);
        double target = mean / struck;
        double tilt = 0;
        for (int step = 0; step < 30; step++) {
            double sum = 0;
            double first = 0;
            double second = 0;
            for (int point = 1; point < size; point++) {
                double gap = losses[point] - target;
                masses[point] = Math.exp(logs[point] + tilt * gap);
                sum += masses[point];
                first += masses[point] * gap;
                second += masses[point] * gap * gap;
            }
            if (Math.abs(first) <= 1e-12 * sum * (high - low) && sum > 0) {
                double scale = struck / sum;
                Arrays.setAll(masses, point -> point == 0 ? 1 - struck : masses[point] * scale);
                return true;
            }
            tilt -= first / second;
        }
        return false;
    }

    private int knotBelow(double loss, int from) {
        int knot = from;
        while (knot + 2 < knots.size() && knots.get(knot + 1).loss() <= loss) {
            knot++;
        }
        return knot;
    }

    /** The exponent K − s·x has slope −s in x, so a cubic through two knots fits it closely. */
    private static double logDensity(Knot left, Knot right, double loss) {
        double width = right.loss() - left.loss();
        double t = (loss - left.loss()) / width;
        double rise = right.exponent() - left.exponent();
        double exponent = left.exponent()
                + t * rise
                + t * (1 - t) * ((1 - t) * (-left.s() * width - rise) + t * (rise + right.s() * width));
        return exponent - Math.log(left.variance() + t * (right.variance() - left.variance())) / 2;
    }

    /** Returns the law on the lattice. */
    LatticeWindow window() {
        int first = LatticeWindow.floor((offset + Math.min(losses[0], losses[Math.min(1, losses.length - 1)])) / unit);
        double[] values = new double
                [LatticeWindow.floor((offset + Math.max(losses[0], losses[losses.length - 1])) / unit) + 2 - first];
        for (int point = 0; point < losses.length; point++) {
            double units = (offset + losses[point]) / unit;
            values[LatticeWindow.floor(units) - first] += masses[point] * (1 - LatticeWindow.upperShare(units));
            values[LatticeWindow.floor(units) + 1 - first] += masses[point] * LatticeWindow.upperShare(units);
        }
        return new LatticeWindow(first, values).trimmed(1e-30);
    }

    /**
     * Adds {@code scale} times each position's E[X·g], for a function g of this law's loss in each row. Given that loss,
     * a position's mean is its tilted one; taking g about its mean keeps expected losses exact.
     */
    void credit(List<LatticeWindow> functions, double scale, double[][] sums) {
        double[][] shares = new double[knots.size()][sums.length];
        int centre = IntStream.range(0, knots.size())
                .filter(knot -> knots.get(knot).s() == 0)
                .findFirst()
                .orElseThrow();
        for (int row = 0; row < sums.length; row++) {
            double[] values = new double[losses.length];
            double lattice = 0;
            for (int point = 0; point < losses.length; point++) {
                double units = (offset + losses[point]) / unit;
                double below = (1 - LatticeWindow.upperShare(units))
                        * functions.get(row).at(LatticeWindow.floor(units));
                double above =
                        LatticeWindow.upperShare(units) * functions.get(row).at(LatticeWindow.floor(units) + 1);
                values[point] = below + above;
                lattice += masses[point]
                        * unit
                        * (below * (LatticeWindow.floor(units) - units)
                                + above * (LatticeWindow.floor(units) + 1 - units));
            }
            double mean = Vectors.dot(masses, values);
            double whole = offset + knots.get(centre).loss();
            // What sharing between lattice points adds to the risk goes to the positions in proportion to their means.
            double level = scale * (mean + (whole == 0 ? 0 : lattice / whole));
            shares[centre][row] += level;
            for (int point = 1, knot = 0; point < losses.length; point++) {
                knot = knotBelow(losses[point], knot);
                double t = (losses[point] - knots.get(knot).loss())
                        / (knots.get(knot + 1).loss() - knots.get(knot).loss());
                shares[knot][row] += scale * masses[point] * (values[point] - mean) * (1 - t);
                shares[knot + 1][row] += scale * masses[point] * (values[point] - mean) * t;
            }
            for (int obligor : granular) {
                for (int event = 0; event < obligors.events; event++) {
                    obligors.credit(obligor, event, level * probabilities[obligors.cohort[obligor]][event], sums[row]);
                }
            }
        }
        for (int knot = 0; knot < shares.length; knot++) {
            if (Arrays.stream(shares[knot]).anyMatch(share -> share != 0)) {
                cumulant.credit(knots.get(knot).s(), shares[knot], sums);
            }
        }
    }
}
