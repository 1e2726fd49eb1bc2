package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.Fates;
import org.tailshare.numerics.units.ObligorDraws;
import org.tailshare.numerics.units.Units;

/**
 * An obligor that some of a proposal's sets of {@link Twists} name. Never changed.
 *
 * <p>A severe twist needs no more of a severity's law than draws from it. Every default draws several, and takes one: at random under
 * the model's law, and that of rank k with a chance in proportion to 1 / k² under the twist.
 */
final class TwistedObligor {
    private static final int SEVERITIES = 32;

    /** By rank from the highest, the chance under a severe twist. */
    private static final double[] RANKS = ranks();

    /** A density is kept below this, so that no product is infinite. */
    private static final double HUGE = 1e150;

    private static final Twists.Twist NO_TWIST = new Twists.Twist(new double[0], false);

    final int obligor;

    /** The sets that name it, in increasing order, and its twist in each. */
    final int[] sets;

    private final Twists.Twist[] twists;
    private final boolean anySevere;

    TwistedObligor(int obligor, SortedMap<Integer, Twists.Twist> bySet) {
        this.obligor = obligor;
        sets = bySet.keySet().stream().mapToInt(set -> set).toArray();
        twists = bySet.values().toArray(Twists.Twist[]::new);
        anySevere = Arrays.stream(twists).anyMatch(Twists.Twist::severe);
    }

    private static double[] ranks() {
        double[] chances = IntStream.rangeClosed(1, SEVERITIES)
                .mapToDouble(rank -> 1.0 / rank / rank)
                .toArray();
        return Vectors.times(1 / Arrays.stream(chances).sum(), chances);
    }

    /**
     * Draws the obligor's fates, and multiplies each set's density by what they add to it.
     *
     * @param setOf by scenario, the set that it is drawn from
     * @param densities as [set][scenario]
     * @param ofMember an output, as [twist][scenario]: the part of that which comes from the one member
     */
    Fates draw(ObligorDraws draws, int[] setOf, double[][] densities, double[][] ofMember) {
        Units units = draws.book.units(obligor);
        Cohort cohort = draws.cohort(obligor);
        Fates fates = draws.newFates(obligor);
        int scenarios = setOf.length;
        double[] chances = new double[units.events];
        double[] twisted = new double[units.events];
        double[][] byEvent = new double[units.events][scenarios];
        double[] ofRanks = new double[scenarios];
        int[] twistOf = new int[densities.length];
        Arrays.setAll(twistOf, set -> Arrays.binarySearch(sets, set));
        for (int s = 0; s < scenarios; s++) {
            cohort.fillChances(s, chances);
            Twists.Twist own = twistOf[setOf[s]] < 0 ? NO_TWIST : twists[twistOf[setOf[s]]];
            double norm = units.isPoisson() ? 1 : 1 + excess(own, chances);
            for (int event = 0; event < chances.length; event++) {
                byEvent[event][s] = chances[event];
                twisted[event] = chances[event] * own.growth(event) / norm;
            }
            draws.draw(obligor, twisted, s, fates);
            draws.settle(obligor, cohort, chances, s, fates);
            int event = fates.events[s];
            ofRanks[s] = anySevere && event != Losses.NO_EVENT && event < units.defaultEvents
                    ? chooseSeverity(draws, cohort, own.severe(), s, fates)
                    : 1;
        }
        for (int at = 0; at < twists.length; at++) {
            double[] excesses = new double[scenarios];
            for (int event = 0; event < byEvent.length; event++) {
                Vectors.addTo(excesses, twists[at].growth(event) - 1, byEvent[event]);
            }
            if (units.isPoisson()) {
                Arrays.fill(ofMember[at], 1);
            } else {
                fillOfMember(twists[at], fates.events, excesses, ofRanks, ofMember[at]);
            }
            double[] ofSet = densities[sets[at]];
            Vectors.multiply(ofSet, ofMember[at]);
            for (int s = 0; s < scenarios && fates.others.length > 0; s++) {
                double logNorm =
                        units.isPoisson() ? excesses[s] : (draws.book.count(obligor) - 1) * Math.log1p(excesses[s]);
                ofSet[s] *= Math.min(HUGE, Math.exp(logGrowth(twists[at], fates.others, s) - logNorm));
            }
            bound(ofSet);
        }
        return fates;
    }

    private static void fillOfMember(
            Twists.Twist twist, int[] events, double[] excesses, double[] ofRanks, double[] values) {
        for (int s = 0; s < values.length; s++) {
            values[s] = twist.growth(events[s]) / (1 + excesses[s]);
        }
        if (twist.severe()) {
            Vectors.multiply(values, ofRanks);
        }
    }

    private static void bound(double[] densities) {
        for (int s = 0; s < densities.length; s++) {
            densities[s] = densities[s] < HUGE ? densities[s] : HUGE;
        }
    }

    private static double excess(Twists.Twist twist, double[] chances) {
        double excess = 0;
        for (int event = 0; event < chances.length; event++) {
            excess += chances[event] * (twist.growth(event) - 1);
        }
        return excess;
    }

    private static double logGrowth(Twists.Twist twist, double[][] struck, int s) {
        double sum = 0;
        for (int event = 0; event < struck.length; event++) {
            sum += struck[event][s] == 0 ? 0 : struck[event][s] * Math.log(twist.growth(event));
        }
        return sum;
    }

    /** Returns how many times likelier a severe twist makes the choice. */
    private double chooseSeverity(ObligorDraws draws, Cohort cohort, boolean severe, int s, Fates fates) {
        double[] keys = new double[SEVERITIES];
        for (int variant = 0; variant < keys.length; variant++) {
            keys[variant] = -Math.abs(draws.wholeLoss(obligor, cohort, fates.events[s], variant, s));
        }
        double left = draws.choices(obligor, s).nextDouble();
        int rank = severe ? 0 : (int) (left * SEVERITIES);
        while (severe && rank + 1 < SEVERITIES && left >= RANKS[rank]) {
            left -= RANKS[rank++];
        }
        fates.variants[s] = Vectors.order(keys)[rank];
        return SEVERITIES * RANKS[rank];
    }
}
