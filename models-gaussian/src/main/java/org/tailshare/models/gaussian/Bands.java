package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/**
 * Draws defaults, not obligors. Similar obligors form a band, in which one bound on the conditional PD holds for all.
 * Candidates are reached by geometric gaps at that bound, and each is kept with probability PD / bound. This is exact.
 */
final class Bands {
    /** A band is split while it wastes more candidates a scenario than this, about what one more band costs. */
    private static final double WASTE = 0.2;
    /** The bound is rounded up to a grid, so that its hazard comes from a table. */
    private static final int STEPS = 1024;

    private static final class Band {
        final int[] obligors;
        final int[] factors;
        /** For each obligor its cut, then its slopes. */
        final double[] points;
        /** The least and the greatest of each coordinate. */
        final double[] low;

        final double[] high;

        Band(int[] obligors, int[] factors, double[] points) {
            this.obligors = obligors;
            this.factors = factors;
            this.points = points;
            int width = factors.length + 1;
            low = Arrays.copyOf(points, width);
            high = Arrays.copyOf(points, width);
            for (int at = 0; at < points.length; at += width) {
                for (int d = 0; d < width; d++) {
                    low[d] = Math.min(low[d], points[at + d]);
                    high[d] = Math.max(high[d], points[at + d]);
                }
            }
        }
    }

    private final Link link;
    private final Band[] bands;
    private final double stepsPerUnit;
    private final double[] bound = new double[STEPS + 1];
    private final double[] hazard = new double[STEPS + 1];
    private final double[] meanGap = new double[STEPS + 1];

    Bands(Link link, int[] obligors, IntFunction<Cohort> cohortOf) {
        this.link = link;
        stepsPerUnit = STEPS / -link.floor();
        for (int step = 0; step <= STEPS; step++) {
            bound[step] = link.cdf(-step / stepsPerUnit);
            hazard[step] = -Math.log1p(-bound[step]);
            meanGap[step] = 1 / hazard[step];
        }
        Numbering<BitSet> supports = new Numbering<>();
        Buckets bySupport = new Buckets(Arrays.stream(obligors)
                .map(obligor -> supports.add(cohortOf.apply(obligor).slopes.support()))
                .toArray());
        List<Band> found = new ArrayList<>();
        for (int support = 0; support < bySupport.size(); support++) {
            int[] members = Arrays.stream(bySupport.items(support))
                    .map(i -> obligors[i])
                    .toArray();
            int[] factors = supports.values().get(support).stream().toArray();
            int width = factors.length + 1;
            double[] points = new double[members.length * width];
            for (int i = 0; i < members.length; i++) {
                Cohort cohort = cohortOf.apply(members[i]);
                points[i * width] = cohort.cuts[0];
                System.arraycopy(cohort.slopes.values, 0, points, i * width + 1, factors.length);
            }
            split(new Band(members, factors, points), found);
        }
        bands = found.toArray(Band[]::new);
    }

    /** Halves a band across its widest coordinate until its bound is tight enough. */
    private void split(Band band, List<Band> found) {
        int width = band.low.length;
        int widest = 0;
        double slack = 0;
        double variance = 1;
        for (int d = 1; d < width; d++) {
            slack += (band.high[d] - band.low[d]) / 2;
            variance += band.high[d] * band.high[d];
            widest = band.high[d] - band.low[d] > band.high[widest] - band.low[widest] ? d : widest;
        }
        double scale = 1 / Math.sqrt(variance);
        double waste = band.obligors.length * link.cdf((band.high[0] + slack) * scale);
        for (int at = 0; at < band.points.length; at += width) {
            waste -= link.cdf(band.points[at] * scale);
        }
        double middle = (band.low[widest] + band.high[widest]) / 2;
        if (waste <= WASTE || middle >= band.high[widest]) {
            found.add(band);
            return;
        }
        int across = widest;
        IntPredicate lower = i -> band.points[i * width + across] <= middle;
        for (IntPredicate side : List.of(lower, lower.negate())) {
            int[] half = IntStream.range(0, band.obligors.length).filter(side).toArray();
            double[] points = new double[half.length * width];
            for (int i = 0; i < half.length; i++) {
                System.arraycopy(band.points, half[i] * width, points, i * width, width);
                half[i] = band.obligors[half[i]];
            }
            split(new Band(half, band.factors, points), found);
        }
    }

    /** Writes the obligors that default in a scenario, and returns how many they are. */
    int draw(double[] factors, double multiplier, RandomGenerator random, int[] defaulted) {
        int defaults = 0;
        double clock = bands.length == 0 ? 0 : random.nextExponential(); // Memoryless, so it runs on across bands.
        for (Band band : bands) {
            double top = band.high[0] * multiplier;
            for (int d = 0; d < band.factors.length; d++) {
                double factor = factors[band.factors[d]];
                top -= ((band.low[d + 1] + band.high[d + 1]) * factor
                                - (band.high[d + 1] - band.low[d + 1]) * Math.abs(factor))
                        / 2;
            }
            int size = band.obligors.length;
            if (top >= 0) {
                for (int i = 0; i < size; i++) {
                    defaulted[defaults] = band.obligors[i];
                    defaults += random.nextDouble() < probability(band, i, factors, multiplier) ? 1 : 0;
                }
                continue;
            }
            int step = Math.min(STEPS, (int) (-top * stepsPerUnit));
            int next = 0;
            while (clock * meanGap[step] < size - next) {
                next += (int) (clock * meanGap[step]);
                defaulted[defaults] = band.obligors[next];
                defaults += random.nextDouble() * bound[step] < probability(band, next, factors, multiplier) ? 1 : 0;
                next++;
                clock = random.nextExponential();
            }
            clock -= (size - next) * hazard[step];
        }
        return defaults;
    }

    private double probability(Band band, int member, double[] factors, double multiplier) {
        int at = member * band.low.length;
        double x = band.points[at] * multiplier;
        for (int d = 0; d < band.factors.length; d++) {
            x -= band.points[at + d + 1] * factors[band.factors[d]];
        }
        return link.cdf(x);
    }
}
