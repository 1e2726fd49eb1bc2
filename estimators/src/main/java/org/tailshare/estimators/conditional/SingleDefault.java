package org.tailshare.estimators.conditional;

import java.util.Optional;
import org.tailshare.estimators.cohorts.Obligors;

/**
 * The commonest step of a {@link Convolver}, in one loop: a single obligor that survives or loses a fixed amount.
 *
 * <p>With PD p and a loss of k + u units, P′(x) = (1 − p)·P(x) + p·(1 − u)·P(x − k) + p·u·P(x − k − 1).
 *
 * @param units that amount on the lattice
 * @param point the lattice point at or below it
 * @param upper the share of its probability that goes to the next point
 */
record SingleDefault(int obligor, double units, int point, double upper) {
    static Optional<SingleDefault> of(Obligors obligors, int obligor, double unit) {
        double units = obligors.loss[0][obligor] / unit;
        return obligors.events == 1 && obligors.count[obligor] == 1 && units >= 0
                ? Optional.of(
                        new SingleDefault(obligor, units, LatticeWindow.floor(units), LatticeWindow.upperShare(units)))
                : Optional.empty();
    }

    /** Returns the law after this step, up to the last point that matters. */
    LatticeWindow add(LatticeWindow before, double pd, int ceiling) {
        double[] source = before.values;
        double[] after =
                new double[(int) Math.min(source.length + point + 1, Math.max(1, 1L + ceiling - before.first))];
        double survival = Math.max(0, 1 - pd);
        for (int i = 0, end = Math.min(source.length, after.length); i < end; i++) {
            after[i] = survival * source[i];
        }
        double atPoint = pd * (1 - upper);
        double atNext = pd * upper;
        double carried = 0;
        for (int i = 0, end = Math.min(source.length, after.length - point); i < end; i++) {
            after[i + point] += atPoint * source[i] + carried;
            carried = atNext * source[i];
        }
        if (source.length + point < after.length) {
            after[source.length + point] = carried;
        }
        return new LatticeWindow(before.first, after);
    }

    /** Returns the weight before this step, and adds a multiple of the contributions to their sums. */
    LatticeWindow remove(
            Obligors obligors, LatticeWindow before, LatticeWindow after, double pd, double scale, double[] sums) {
        LatticeWindow weight = before.blank();
        weight.add(after, 0, Math.max(0, 1 - pd));
        double[] later = after.values;
        int offset = before.first + point - after.first;
        int from = Math.max(0, -offset - 1);
        double atPoint = pd * (1 - upper);
        double atNext = pd * upper;
        double below = 0;
        double above = 0;
        double here = after.at(before.first + point + from);
        for (int i = from, end = Math.min(before.values.length, later.length - offset); i < end; i++) {
            double next = offset + i + 1 < later.length ? later[offset + i + 1] : 0;
            weight.values[i] += atPoint * here + atNext * next;
            below += before.values[i] * here;
            above += before.values[i] * next;
            here = next;
        }
        // The loss that counts is the lattice's, which the obligor's positions share in proportion.
        double mean = upper == 0 ? below : ((1 - upper) * below * point + upper * above * (point + 1)) / units;
        obligors.credit(obligor, 0, scale * pd * mean, sums);
        return weight;
    }
}
