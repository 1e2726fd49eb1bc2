package org.tailshare.estimators.sampling.scenarios;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * Finds the obligors that are too small to shape the tail, so that their summed loss needs only its mean and variance. Never changed.
 *
 * <p>With θ the inverse of the tail's scale, a wrong third cumulant κ moves the tail's probability by the share θ³·κ / 6. Equal names
 * also put the loss on a lattice, which a smooth law lacks. That does no harm if its step is within the error of VaR, or if the
 * deviation of smaller names is half a step, which damps it by exp(−π²/2).
 */
public final class SmallNames {
    /** Classes of size fall from half the scale by factors of √2. The last holds all that is smaller. */
    private static final int CLASSES = 40;

    /** So many of a class stand for it, and so many of the proposal's components for the tail. */
    private static final int TRIED = 32;

    private static final int POINTS = 4;

    /** A lattice's step may be this many tolerances. Rounding to it has a deviation of 1/√12 steps. */
    private static final double STEP = 3.5;

    private final Impacts impacts;
    private final double top;

    /** By obligor, its class, or {@link #CLASSES} if it must be drawn. */
    private final Buckets classes;

    /** By class, the conditional variance of its loss in the tail, and a bound on the third cumulant. Both are in units of the top size. */
    private final double[] variances = new double[CLASSES];

    private final double[] thirds = new double[CLASSES];

    /** Takes a book, the law of its scenarios, and about the tail's scale. */
    public SmallNames(Impacts impacts, ScenarioGenerator generator, double scale) {
        this.impacts = impacts;
        top = scale / 2;
        KeyedBook book = impacts.book;
        int[] numbers = new int[book.obligors()];
        for (int obligor = 0; obligor < numbers.length; obligor++) {
            double size = impacts.size(obligor);
            boolean isOpen = size < top
                    && book.units(obligor).index().isPresent()
                    && !book.isSampled(obligor)
                    && !book.isLinked(obligor)
                    && Double.isFinite(book.count(obligor))
                    && !generator.isTwisted(book.key(obligor));
            numbers[obligor] = isOpen ? (int) Math.min(CLASSES - 1, 2 * Math.log(top / size) / Math.log(2)) : CLASSES;
        }
        classes = new Buckets(numbers);
        List<MixtureComponent> points = Proposal.sharing(
                1,
                generator.proposal.components.stream()
                        .sorted(Comparator.comparingDouble(MixtureComponent::share)
                                .reversed())
                        .limit(POINTS)
                        .toList());
        IntFunction<Cohort> cohorts = book.given(
                Vectors.factors(
                        book.book.factors(),
                        points.stream().map(MixtureComponent::shift).toList()),
                points.size());
        for (int number = 0; number < CLASSES; number++) {
            int tried = Math.min(TRIED, count(number));
            for (int at = 0; at < tried; at++) {
                int obligor = classes.item(classes.start(number) + (int) ((at + 0.5) * count(number) / tried));
                add(number, obligor, cohorts.apply(obligor), points, book.count(obligor) * count(number) / tried);
            }
        }
    }

    private int count(int number) {
        return number < classes.size() ? classes.count(number) : 0;
    }

    private void add(int number, int obligor, Cohort cohort, List<MixtureComponent> points, double members) {
        Units units = impacts.book.units(obligor);
        double[] chances = new double[units.events];
        for (int point = 0; point < points.size(); point++) {
            cohort.fillChances(point, chances);
            for (int event = 0; event < chances.length; event++) {
                double weight = members * points.get(point).share() * chances[event] * (1 - chances[event]);
                double loss = Math.abs(impacts.of(obligor, event, true)) / top;
                // The spread is three deviations of the severities.
                double deviation = event < units.defaultEvents ? impacts.spread(obligor) / 3 / top : 0;
                variances[number] += weight * (loss * loss + deviation * deviation);
                thirds[number] += weight
                        * (loss * loss * loss + 3 * loss * deviation * deviation + deviation * deviation * deviation);
            }
        }
    }

    /** Returns the first class from which on all are small, given the tail's scale and the share by which its probability may move. */
    int firstClass(double scale, double tolerance) {
        int first = CLASSES;
        double variance = 0;
        for (int number = CLASSES - 1; number >= 0; number--) {
            boolean isSmooth = count(number) == 0
                    || size(number) <= Math.max(STEP * tolerance * scale / top, 2 * Math.sqrt(variance));
            if (!isSmooth || !(effect(number, scale) <= tolerance)) {
                break;
            }
            variance += variances[number];
            first = count(number) > 0 ? number : first;
        }
        return first;
    }

    private static double size(int number) {
        return Math.pow(2, -number / 2.0);
    }

    /** Returns a bound on the share by which the classes from one on move the tail's probability. The factor e^(θ·x) covers higher cumulants. */
    double effect(int first, double scale) {
        double twist = top / scale;
        double effect = 0;
        for (int number = first; number < CLASSES; number++) {
            effect += thirds[number] == 0
                    ? 0
                    : twist * twist * twist * thirds[number] / 6 * Math.exp(twist * size(number));
        }
        return effect;
    }

    /** Returns the obligors of the classes from one on. */
    BitSet from(int first) {
        BitSet obligors = new BitSet();
        for (int number = first; number < CLASSES; number++) {
            for (int at = 0; at < count(number); at++) {
                obligors.set(classes.item(classes.start(number) + at));
            }
        }
        return obligors;
    }
}
