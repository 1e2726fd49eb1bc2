package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/** Cohorts of obligors that load on the same factors, with the box that holds their cuts and slopes. */
final class ObligorBand {
    /** A band is split while it wastes more candidates a scenario than this, about what one more band costs. */
    private static final double WASTE = 0.08;

    final int[] cohorts;
    final int[] factors;

    /** For each cohort its cut, then its slopes. */
    final double[] points;

    /** The least and the greatest of each coordinate. */
    final double[] low;

    final double[] high;

    private ObligorBand(int[] cohorts, int[] factors, double[] points) {
        this.cohorts = cohorts;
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

    /** Sorts into bands the cohorts that have some members. */
    static List<ObligorBand> of(LinkFunction link, List<Cohort> cohorts, Buckets members) {
        int[] present = IntStream.range(0, members.size())
                .filter(cohort -> members.count(cohort) > 0)
                .toArray();
        Numbering<BitSet> supports = new Numbering<>();
        Buckets bySupport = new Buckets(Arrays.stream(present)
                .map(cohort -> supports.add(cohorts.get(cohort).slopes.support()))
                .toArray());
        List<ObligorBand> found = new ArrayList<>();
        for (int support = 0; support < bySupport.size(); support++) {
            int[] own = bySupport.items(support);
            int[] factors = supports.values().get(support).stream().toArray();
            int width = factors.length + 1;
            double[] points = new double[own.length * width];
            for (int i = 0; i < own.length; i++) {
                own[i] = present[own[i]];
                Cohort cohort = cohorts.get(own[i]);
                points[i * width] = cohort.cuts[cohort.cuts.length - 1];
                System.arraycopy(cohort.slopes.values, 0, points, i * width + 1, factors.length);
            }
            new ObligorBand(own, factors, points).split(link, members, found);
        }
        return found;
    }

    /** Halves this band across its widest coordinate until its bound is tight enough. */
    private void split(LinkFunction link, Buckets members, List<ObligorBand> found) {
        int width = low.length;
        int widest = 0;
        double slack = 0;
        double variance = 1;
        for (int d = 1; d < width; d++) {
            slack += (high[d] - low[d]) / 2;
            variance += high[d] * high[d];
            widest = high[d] - low[d] > high[widest] - low[widest] ? d : widest;
        }
        double scale = 1 / Math.sqrt(variance);
        double bound = link.cdf((high[0] + slack) * scale);
        double waste = 0;
        for (int i = 0; i < cohorts.length && waste <= WASTE; i++) {
            waste += members.count(cohorts[i]) * (bound - link.cdf(points[i * width] * scale));
        }
        double middle = (low[widest] + high[widest]) / 2;
        if (waste <= WASTE || middle >= high[widest]) {
            found.add(this);
            return;
        }
        int across = widest;
        part(i -> points[i * width + across] <= middle).split(link, members, found);
        part(i -> points[i * width + across] > middle).split(link, members, found);
    }

    private ObligorBand part(IntPredicate side) {
        int[] some = IntStream.range(0, cohorts.length).filter(side).toArray();
        double[] own = new double[some.length * low.length];
        for (int i = 0; i < some.length; i++) {
            System.arraycopy(points, some[i] * low.length, own, i * low.length, low.length);
            some[i] = cohorts[some[i]];
        }
        return new ObligorBand(some, factors, own);
    }
}
