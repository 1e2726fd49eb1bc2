package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Draws some of many curves to stand for all, each scaled by the inverse of its chance, so that their sum is unbiased (Horvitz and
 * Thompson). Chances go with the curves' swings. The draw is systematic, so it spreads evenly along the list. Immutable.
 */
final class CurveSample {
    /** Every curve counts for at least this share of the mean swing, since it may move where the swing was not measured. */
    private static final double FLOOR = 0.05;

    /** A curve, and how many like it it stands for. */
    record Member(FactorCurve curve, double multiple) {}

    private final List<Member> certain = new ArrayList<>();
    private final List<Member> others = new ArrayList<>();
    /** The running sum of the others' chances. */
    private final double[] ends;

    /** Draws about {@code count} curves at a time, or all if there are no more. */
    CurveSample(List<FactorCurve> curves, int count) {
        double floor = FLOOR
                * curves.stream().mapToDouble(curve -> curve.swing).average().orElse(0);
        double[] sizes = curves.stream()
                .mapToDouble(curve -> floor > 0 ? curve.swing + floor : 1)
                .toArray();
        double sure = sizes.length <= count ? 0 : sureSize(sizes, count);
        double[] sums = new double[sizes.length];
        double sum = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] >= sure) {
                certain.add(new Member(curves.get(i), 1));
            } else {
                sum += sizes[i] / sure;
                sums[others.size()] = sum;
                others.add(new Member(curves.get(i), sure / sizes[i]));
            }
        }
        ends = Arrays.copyOf(sums, others.size());
    }

    /** Returns the size t from which a curve is always drawn: Σ min(1, size / t) = count. */
    private static double sureSize(double[] sizes, int count) {
        double[] sorted = sizes.clone();
        Arrays.sort(sorted);
        double sum = Arrays.stream(sorted).sum();
        int places = count;
        for (int i = sorted.length - 1; places > 1 && sorted[i] * places > sum; i--, places--) {
            sum -= sorted[i];
        }
        return sum / places;
    }

    List<Member> draw(RandomGenerator random) {
        List<Member> drawn = new ArrayList<>(certain);
        int from = 0;
        double offset = random.nextDouble();
        for (int point = 0; ends.length > 0 && offset + point < ends[ends.length - 1]; point++) {
            int found = Arrays.binarySearch(ends, from, ends.length, offset + point);
            from = found < 0 ? -found - 1 : found;
            drawn.add(others.get(from));
        }
        return drawn;
    }
}
