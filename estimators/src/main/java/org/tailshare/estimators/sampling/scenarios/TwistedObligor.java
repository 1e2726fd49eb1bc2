package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.Fates;
import org.tailshare.numerics.units.KeyedBook;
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

    final int obligor;

    /** The sets that name it, in increasing order, and its twist in each. */
    private final int[] sets;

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

    /** Returns whether another obligor of a book has the same {@link Odds}. */
    boolean isLike(TwistedObligor other, KeyedBook book) {
        return book.shareCohort(obligor, other.obligor)
                && Arrays.equals(sets, other.sets)
                && IntStream.range(0, twists.length)
                        .allMatch(at -> Arrays.equals(twists[at].growths(), other.twists[at].growths()));
    }

    /** The obligor's chances in a block, which serve every other that is like it. */
    final class Odds {
        private final Cohort cohort;

        /** As [event][scenario], under the model's law. */
        private final double[][] chances;

        /** As [twist][scenario]: Σ p·(g − 1), and a calm member's density over the model's. */
        private final double[][] excesses;

        private final double[][] ofCalm;

        /** By scenario: its twist or a negative number, and the summed chances under that. */
        private final int[] twistOf;

        private final double[] ofAny;

        /** Takes for each scenario the set that it is drawn from. */
        Odds(ObligorDraws draws, int[] setOf) {
            Units units = draws.book.units(obligor);
            cohort = draws.cohort(obligor);
            chances = new double[units.events][setOf.length];
            cohort.fillChances(chances);
            excesses = new double[twists.length][setOf.length];
            ofCalm = new double[twists.length][setOf.length];
            ofAny = new double[setOf.length];
            for (int event = 0; event < chances.length; event++) {
                Vectors.addTo(ofAny, 1, chances[event]);
                for (int at = 0; at < twists.length; at++) {
                    Vectors.addTo(excesses[at], twists[at].growth(event) - 1, chances[event]);
                }
            }
            for (int at = 0; at < twists.length; at++) {
                for (int s = 0; s < setOf.length; s++) {
                    ofCalm[at][s] = units.isPoisson() ? 1 : 1 / (1 + excesses[at][s]);
                }
            }
            twistOf = new int[setOf.length];
            for (int s = 0; s < setOf.length; s++) {
                twistOf[s] = Arrays.binarySearch(sets, setOf[s]);
                ofAny[s] = twistOf[s] < 0 ? ofAny[s] : (ofAny[s] + excesses[twistOf[s]][s]) * ofCalm[twistOf[s]][s];
            }
        }
    }

    /** The obligor as it was drawn in a block. */
    final class Drawn {
        final Fates fates;
        private final Odds odds;

        /** By scenario, how many times likelier a severe twist makes its choice of severities. */
        private final double[] ofRanks;

        /** Draws the fates, and multiplies each set's density, given as [set][scenario], by what they add to it. */
        Drawn(ObligorDraws draws, Odds odds, double[][] densities) {
            this.odds = odds;
            fates = draws.settling(obligor, odds.cohort, odds.chances);
            ofRanks = new double[anySevere ? draws.scenarios : 0];
            Arrays.fill(ofRanks, 1);
            int[] struck = draws.struck(obligor, odds.ofAny);
            double[] twisted = new double[odds.chances.length];
            for (int s : struck) {
                draw(draws, s, twisted);
            }
            for (int at = 0; at < twists.length; at++) {
                double[] ofSet = densities[sets[at]];
                Vectors.multiply(ofSet, odds.ofCalm[at]);
                for (int s : struck) {
                    ofSet[s] = Math.min(HUGE, ofSet[s] * growth(at, s));
                }
                for (int s = 0; s < ofSet.length && fates.others.length > 0; s++) {
                    ofSet[s] = Math.min(HUGE, ofSet[s] * ofOthers(draws.book, at, s));
                }
            }
        }

        private void draw(ObligorDraws draws, int s, double[] twisted) {
            int at = odds.twistOf[s];
            for (int event = 0; event < twisted.length; event++) {
                twisted[event] = odds.chances[event][s] * (at < 0 ? 1 : twists[at].growth(event) * odds.ofCalm[at][s]);
            }
            draws.draw(obligor, twisted, s, fates);
            int event = fates.events[s];
            if (anySevere && event != Losses.NO_EVENT && event < draws.book.units(obligor).defaultEvents) {
                ofRanks[s] = chooseSeverity(draws, odds.cohort, at >= 0 && twists[at].severe(), s, fates);
            }
        }

        private double growth(int at, int s) {
            return twists[at].growth(fates.events[s]) * (twists[at].severe() ? ofRanks[s] : 1);
        }

        private double ofOthers(KeyedBook book, int at, int s) {
            double excess = odds.excesses[at][s];
            double exponent =
                    book.units(obligor).isPoisson() ? -excess : (1 - book.count(obligor)) * Math.log1p(excess);
            for (int event = 0; event < fates.others.length; event++) {
                exponent +=
                        fates.others[event][s] == 0 ? 0 : fates.others[event][s] * Math.log(twists[at].growth(event));
            }
            return Math.min(HUGE, Math.exp(exponent));
        }

        int[] sets() {
            return sets;
        }

        /** Divides a set's density by the part that comes from the one member. */
        void takeOut(int set, double[] density) {
            int at = Arrays.binarySearch(sets, set);
            for (int s = 0; s < density.length && at >= 0; s++) {
                density[s] /= odds.ofCalm[at][s] * (fates.events[s] == Losses.NO_EVENT ? 1 : growth(at, s));
            }
        }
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

    /** Returns about how many numbers its odds and its draws hold for each scenario. */
    long numbersInScenario(KeyedBook book) {
        return book.units(obligor).events + 2L * twists.length + 8;
    }
}
