package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/** The rows whose loss given default moves with the factors, in groups that move alike. Immutable. */
final class Recoveries {
    static final Recoveries FIXED = new Recoveries(List.of(), new int[0]);

    /** Rows of one cohort with one law. */
    record Group(Cohort cohort, MovingLgd lgd) {}

    private final Group[] groups;
    /** By position: 0 if its LGD does not move, else its group's number from 1. */
    private final int[] groupOf;

    /** The groups' laws; by group from 1, whether the factors fix its LGD, and the place of its cohort's slopes. */
    private final MovingLgd[] lgds;

    private final boolean[] isCertain;
    private final int[] cohortOf;

    /** Those slopes one after another, and where each cohort's begin. */
    private final int[] slopeFactors;

    private final double[] slopeValues;
    private final int[] firstSlopes;

    Recoveries(List<Group> groups, int[] groupOf) {
        // A cohort's groups are numbered together, so that whoever goes through them can keep what they share.
        Numbering<Cohort> cohorts = new Numbering<>();
        int[] numbers = new int[groups.size()];
        Arrays.setAll(numbers, group -> cohorts.add(groups.get(group).cohort()));
        Buckets byCohort = new Buckets(numbers);
        this.groups = new Group[numbers.length];
        lgds = new MovingLgd[numbers.length];
        isCertain = new boolean[numbers.length + 1];
        cohortOf = new int[numbers.length + 1];
        int[] renumbered = new int[numbers.length + 1];
        for (int place = 0; place < numbers.length; place++) {
            int given = byCohort.item(place);
            renumbered[given + 1] = place + 1;
            this.groups[place] = groups.get(given);
            lgds[place] = this.groups[place].lgd();
            isCertain[place + 1] = lgds[place].isCertain();
            cohortOf[place + 1] = numbers[given];
        }
        this.groupOf = new int[groupOf.length];
        Arrays.setAll(this.groupOf, position -> renumbered[groupOf[position]]);
        List<Cohort> distinct = cohorts.values();
        firstSlopes = new int[distinct.size() + 1];
        for (int cohort = 0; cohort < distinct.size(); cohort++) {
            firstSlopes[cohort + 1] = firstSlopes[cohort] + distinct.get(cohort).slopes.factors.length;
        }
        slopeFactors = new int[firstSlopes[distinct.size()]];
        slopeValues = new double[slopeFactors.length];
        for (int cohort = 0; cohort < distinct.size(); cohort++) {
            Loading own = distinct.get(cohort).slopes;
            System.arraycopy(own.factors, 0, slopeFactors, firstSlopes[cohort], own.factors.length);
            System.arraycopy(own.values, 0, slopeValues, firstSlopes[cohort], own.values.length);
        }
    }

    private double index(int cohort, double[] factors) {
        double index = 0;
        for (int at = firstSlopes[cohort]; at < firstSlopes[cohort + 1]; at++) {
            index += slopeValues[at] * factors[slopeFactors[at]];
        }
        return index;
    }

    boolean anyMove() {
        return groups.length > 0;
    }

    int groups() {
        return groups.length + 1;
    }

    int groupOf(int position) {
        return groups.length == 0 ? 0 : groupOf[position];
    }

    /** Returns whether a group's LGD moves, and the factors fix it. */
    boolean isCertain(int group) {
        return isCertain[group];
    }

    /** Returns a group from 1 on. */
    Group group(int number) {
        return groups[number - 1];
    }

    /** Returns the law of a group from 1 on. */
    MovingLgd lgd(int number) {
        return lgds[number - 1];
    }

    /**
     * Draws moving LGDs in one scenario after another, and works out a cohort's index and a group's law once in each. The arrays
     * are flat, since a draw is otherwise bound by cache misses. One thread uses it.
     */
    final class Draws {
        private final MovingLgd.Sums[] laws = new MovingLgd.Sums[groups()];

        private final double[] indices = new double[firstSlopes.length];
        private final double[] common = new double[firstSlopes.length];

        /** By group and by cohort, the scenario that those belong to. */
        private final long[] dates = new long[groups()];

        private final long[] indexDates = new long[firstSlopes.length];

        private double[] means = new double[0];
        private long scenario;
        private double[] factors = new double[0];
        private double multiplier;

        void start(double[] next, double nextMultiplier) {
            scenario++;
            factors = next;
            multiplier = nextMultiplier;
        }

        /** Draws the summed LGD of some defaulters of a group from 1 on, in units of their {@code lgd}. */
        double sum(int group, double defaults, RandomGenerator random) {
            MovingLgd lgd = lgds[group - 1];
            int cohort = cohortOf[group];
            turnTo(cohort, lgd);
            if (isCertain[group]) { // Working it out again is quicker than a branch on whether it is known.
                return defaults * lgd.mean(multiplier, indices[cohort], common[cohort]);
            }
            if (dates[group] != scenario) {
                dates[group] = scenario;
                laws[group] = lgd.given(multiplier, indices[cohort]);
            }
            return laws[group].draw(defaults, random);
        }

        private void turnTo(int cohort, MovingLgd lgd) {
            if (indexDates[cohort] != scenario) {
                indexDates[cohort] = scenario;
                indices[cohort] = index(cohort, factors);
                common[cohort] = lgd.common(multiplier, indices[cohort]);
            }
        }

        /**
         * Returns the LGDs of the first slots in a list, whose groups are all {@link #isCertain}. The array is only
         * lent. The second loop has no branch to guess, so its work overlaps.
         */
        double[] certain(int[] slots, int count, int[] groupOfSlot) {
            means = means.length < count ? new double[2 * count] : means;
            for (int i = 0; i < count; i++) {
                int group = groupOfSlot[slots[i]];
                turnTo(cohortOf[group], lgds[group - 1]);
            }
            for (int i = 0; i < count; i++) {
                int group = groupOfSlot[slots[i]];
                means[i] = lgds[group - 1].mean(multiplier, indices[cohortOf[group]], common[cohortOf[group]]);
            }
            return means;
        }
    }

    /** Returns any row's mean LGD in a scenario, in the same units. */
    double mean(int position, double[] factors, double multiplier) {
        if (groupOf(position) == 0) {
            return 1;
        }
        Group group = group(groupOf[position]);
        return group.lgd().mean(multiplier, group.cohort().slopes.dot(factors));
    }
}
