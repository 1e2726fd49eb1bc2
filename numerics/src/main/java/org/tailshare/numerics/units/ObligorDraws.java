package org.tailshare.numerics.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Losses;
import org.tailshare.numerics.CohortSampler;
import org.tailshare.numerics.Draws;

/** Draws any one obligor of a book in any scenario of a block. One thread uses it. */
public final class ObligorDraws {
    /** The purposes of streams, beside the variants of a member's severities, which count up from 0. */
    static final int OTHERS = -1;

    private static final int CHOICES = -2;

    /** A variant of severities that no scenario is drawn with. Those below it are others. */
    public static final int FRESH = -3;

    public final KeyedBook book;
    public final double[][] factors;
    public final int scenarios;
    final Noise noise;
    private final IntFunction<Cohort> cohorts;
    private final Map<Long, Fates> settled;
    private final Map<Integer, Fates> translated = new HashMap<>();

    /**
     * Takes a block of scenarios.
     *
     * @param seeds for each scenario, what all its random numbers come from
     * @param settled by key, the obligors that are not drawn from their own law
     */
    public ObligorDraws(KeyedBook book, double[][] factors, long[] seeds, Map<Long, Fates> settled) {
        this.book = book;
        this.factors = factors;
        this.settled = settled;
        scenarios = seeds.length;
        noise = new Noise(seeds);
        cohorts = book.given(factors, scenarios);
    }

    /** Returns an obligor's cohort, which is worth keeping while it is needed. */
    public Cohort cohort(int obligor) {
        return cohorts.apply(obligor);
    }

    /**
     * Returns an obligor's fates, if they are settled. They hold in every book that has its key, though another model may divide the
     * same time into other events.
     */
    @SuppressWarnings({"exports", "ReferenceEquality"}) // Users should not need the annotation's module to compile.
    public @Nullable Fates settled(int obligor) {
        Fates fates = settled.isEmpty() ? null : settled.get(book.key(obligor));
        return fates == null || fates.units == book.units(obligor) || !book.isSingle(obligor)
                ? fates
                : translated.computeIfAbsent(obligor, any -> translate(obligor, fates));
    }

    private Fates translate(int obligor, Fates fates) {
        Fates own = newFates(obligor);
        Cohort cohort = cohort(obligor);
        Arrays.setAll(own.events, s -> cohort.event(uniform(obligor, fates, s), s));
        System.arraycopy(fates.variants, 0, own.variants, 0, scenarios);
        return own;
    }

    /** Returns a uniform number that would lead to a settled fate under the obligor's own law. */
    private double uniform(int obligor, Fates fates, int scenario) {
        int state = fates.events[scenario] == Losses.NO_EVENT ? fates.calm : fates.events[scenario];
        double ofCalm = 1;
        double below = 0;
        for (int event = 0; event < fates.chances.length; event++) {
            ofCalm -= fates.chances[event][scenario];
            below += event < state ? fates.chances[event][scenario] : 0;
        }
        return below
                + (state > fates.calm ? ofCalm : 0)
                + noise.uniform(~book.key(obligor), scenario)
                        * (state == fates.calm ? ofCalm : fates.chances[state][scenario]);
    }

    /** Returns room for fates that are to be settled by other chances than an obligor's own, which come as [event][scenario]. */
    public Fates settling(int obligor, Cohort cohort, double[][] chances) {
        Fates fates = newFates(obligor);
        fates.chances = chances;
        fates.calm = cohort.calm;
        return fates;
    }

    /** Returns the scenarios in which {@link #draw} may find anything for an obligor, given its summed chances in each. */
    public int[] struck(int obligor, double[] chances) {
        int[] found = new int[scenarios];
        noise.fillLeadingBits(book.key(obligor), found);
        double slack = book.count(obligor) > 1 ? 0x1p31 : 1;
        int size = 0;
        for (int s = 0; s < scenarios; s++) {
            if (found[s] <= chances[s] * 0x1p31 + slack) {
                found[size++] = s;
            }
        }
        return Arrays.copyOf(found, size);
    }

    /** Returns room for an obligor's fates. */
    public Fates newFates(int obligor) {
        return new Fates(book.units(obligor), book.isSingle(obligor), scenarios);
    }

    /** Returns the event that befalls an obligor, or its pool's one member, under its own law. */
    public int event(int obligor, Cohort cohort, int scenario) {
        return cohort.event(noise.uniform(book.key(obligor), scenario), scenario);
    }

    /** Draws a finite obligor's fate in one scenario, given each event's chance for one member. */
    public void draw(int obligor, double[] chances, int scenario, Fates fates) {
        long key = book.key(obligor);
        double left = noise.uniform(key, scenario);
        if (fates.units.isPoisson()) {
            // The uniform number gives the time of the first default, and the rest of the period gives the others.
            double first = left < chances[0] ? -Math.log1p(-left) : Double.POSITIVE_INFINITY;
            fates.events[scenario] = Losses.NO_EVENT;
            fates.others[0][scenario] =
                    first < chances[0] ? 1 + Draws.poisson(noise.stream(key, OTHERS, scenario), chances[0] - first) : 0;
            return;
        }
        int event = 0;
        while (event < chances.length && left >= chances[event]) {
            left -= chances[event++];
        }
        fates.events[scenario] = event < chances.length ? event : Losses.NO_EVENT;
        if (fates.others.length > 0) {
            for (double[] struck : fates.others) {
                struck[scenario] = 0;
            }
            CohortSampler.pool(
                    0,
                    book.count(obligor) - 1,
                    chances,
                    noise.stream(key, OTHERS, scenario),
                    (pool, kind, times) -> fates.others[kind][scenario] = times);
        }
    }

    /** Returns what a row of an obligor loses when an event strikes some members, with one variant of their severities. */
    public double loss(Units units, Cohort cohort, int row, int event, double members, int variant, int scenario) {
        double amount = units.amounts[row * units.events + event];
        if (event < units.defaultEvents && units.isRandom[row]) {
            RandomGenerator random = noise.stream(Noise.rowKey(units.loans[row]), variant, scenario);
            return amount * cohort.drawSeverity(row, event, members, scenario, random);
        }
        return amount * members * (event < units.movingEvents() ? cohort.meanSeverity(row, event, scenario) : 1);
    }

    /** Returns what one member loses on all its model's rows, so that variants rank alike in every book. */
    public double wholeLoss(int obligor, Cohort cohort, int event, int variant, int scenario) {
        double sum = 0;
        for (int row : book.rows(obligor)) {
            sum += loss(book.units(obligor), cohort, row, event, 1, variant, scenario);
        }
        return sum;
    }

    /** Returns an obligor's numbers for choices about it, which are independent of its draws. They are only lent. */
    public RandomGenerator choices(int obligor, int scenario) {
        return noise.stream(book.key(obligor), CHOICES, scenario);
    }
}
