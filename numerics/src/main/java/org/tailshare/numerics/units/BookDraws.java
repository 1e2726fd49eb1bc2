package org.tailshare.numerics.units;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.api.WrappedLosses;

/**
 * Draws a book in a block of scenarios, with the obligors outside and the scenarios inside. An obligor's leading bits are held
 * against limits in all scenarios at once, and only the few that may not be calm are looked at. One thread uses it.
 */
public final class BookDraws {
    /** The keys of the streams that belong to no loan. */
    private static final long SAMPLERS = 0;

    private static final int OF_SAMPLERS = 0;
    private static final int OF_RULES = 1;
    private static final int OF_OTHERS = 2;

    private final ObligorDraws draws;
    private final KeyedBook book;
    private final double[] totals;
    private final Entries entries;
    private final int[] bits;
    private final int[] flags;
    private final int[] low;
    private final int[] high;
    private final double[] point;
    private final Losses ofRoots = new Losses();
    private final Losses sampled = new Losses();
    private final @Nullable Sampler sampler;
    private WrappedLosses.@Nullable Scenario scenario;

    /** The obligor in hand: its rows with their roots, and by event what it loses if that is fixed, else NaN. */
    private int[] rows = new int[4];

    private int[] roots = new int[4];
    private int size;
    private double[] fixedLosses = new double[0];
    private boolean isListed;

    /**
     * Draws the obligors that are wanted. The losses of those that are listed are kept root by root, and the others' added up. A book
     * that is all left to samplers gives its positions' losses at once, unless its roots' are needed.
     */
    private BookDraws(ObligorDraws draws, IntPredicate wanted, IntPredicate listed, boolean needsRoots) {
        this.draws = draws;
        book = draws.book;
        totals = new double[draws.scenarios];
        entries = new Entries(totals.length);
        bits = new int[totals.length];
        flags = new int[totals.length + 1];
        low = new int[totals.length];
        high = new int[totals.length];
        point = new double[draws.factors.length];
        sampler = book.isSampled() && !needsRoots
                ? book.book.sampler()
                : book.sampledRoots.length == 0
                        ? null
                        : book.book.base().select(book.sampledRoots).sampler();
        Cohort cohort = null;
        for (int obligor = 0, before = -1; obligor < book.obligors() && !book.isSampled(); obligor++) {
            if (wanted.test(obligor) && !book.isSampled(obligor)) {
                if (cohort == null || !book.shareCohort(obligor, before)) {
                    cohort = draws.cohort(obligor);
                    cohort.fillLimits(low, high);
                }
                before = obligor;
                turnTo(obligor, listed.test(obligor));
                draw(obligor, cohort);
            }
        }
    }

    /** Returns the book's loss in each scenario. */
    public static double[] totals(ObligorDraws draws) {
        return totals(draws, any -> true);
    }

    /** Returns the same with only some obligors, among which are all that rules link. */
    public static double[] totals(ObligorDraws draws, IntPredicate wanted) {
        KeyedBook book = draws.book;
        BookDraws drawn = new BookDraws(draws, wanted, book::isLinked, false);
        for (int s = 0; s < drawn.totals.length && (book.hasRules() || book.sampledRoots.length > 0); s++) {
            drawn.totals[s] +=
                    book.isSampled() ? drawn.sample(s).total() : drawn.linked(s).total();
        }
        return drawn.totals;
    }

    /** Returns the numbers with which to draw the other obligors all at once. They are only lent. */
    public static RandomGenerator ofOthers(ObligorDraws draws, int scenario) {
        return draws.noise.stream(SAMPLERS, OF_OTHERS, scenario);
    }

    /** Returns the book's loss in each scenario, less a share of the loss of each root that a rule reads or a sampler draws. */
    public static double[] totalsLess(ObligorDraws draws, double[] shares) {
        BookDraws drawn = new BookDraws(draws, any -> true, draws.book::isLinked, true);
        for (int s = 0; s < drawn.totals.length; s++) {
            drawn.totals[s] += drawn.linkedLess(shares, s);
        }
        return drawn.totals;
    }

    private double linkedLess(double[] shares, int s) {
        double total = linked(s).total();
        for (int entry = 0; entry < ofRoots.size(); entry++) {
            total -= shares[ofRoots.position(entry)] * ofRoots.amount(entry);
        }
        return total;
    }

    /** Passes on each scenario's losses by position, which are only lent. */
    public static void forEachScenario(ObligorDraws draws, ObjIntConsumer<Losses> visitor) {
        BookDraws drawn = new BookDraws(draws, any -> true, any -> true, false);
        Losses losses = new Losses();
        for (int s = 0; s < draws.scenarios; s++) {
            if (draws.book.isSampled()) {
                visitor.accept(drawn.sample(s), s);
            } else {
                losses.clear();
                drawn.linked(s).addTo(losses);
                visitor.accept(losses, s);
            }
        }
    }

    /** Returns each scenario with only the roots that rules read or samplers draw, so that other outcomes can be tried. It is only lent. */
    public static IntFunction<WrappedLosses.Scenario> linkedScenarios(ObligorDraws draws) {
        return new BookDraws(draws, draws.book::isLinked, any -> true, true)::linked;
    }

    private Losses sample(int s) {
        for (int k = 0; k < point.length; k++) {
            point[k] = draws.factors[k][s];
        }
        sampled.clear();
        if (sampler != null) {
            sampler.draw(point, draws.noise.stream(SAMPLERS, OF_SAMPLERS, s), sampled);
        }
        return sampled;
    }

    private WrappedLosses.Scenario linked(int s) {
        scenario = scenario == null ? book.book.scenario() : scenario;
        sample(s);
        ofRoots.clear();
        for (int entry = 0; entry < sampled.size(); entry++) {
            ofRoots.strike(book.sampledRoots[sampled.position(entry)], sampled.event(entry), sampled.amount(entry));
        }
        entries.addTo(ofRoots, s);
        scenario.start(point, draws.noise.stream(SAMPLERS, OF_RULES, s), ofRoots);
        return scenario;
    }

    private void turnTo(int obligor, boolean listed) {
        Units units = book.units(obligor);
        isListed = listed;
        size = book.start(obligor + 1) - book.start(obligor);
        if (size > rows.length) {
            rows = new int[size];
            roots = new int[size];
        }
        fixedLosses = fixedLosses.length == units.events ? fixedLosses : new double[units.events];
        Arrays.fill(fixedLosses, listed ? Double.NaN : 0);
        for (int at = 0; at < size; at++) {
            roots[at] = book.root(book.start(obligor) + at);
            rows[at] = book.book.row(roots[at]);
            int varying = Math.max(units.movingEvents(), units.isRandom[rows[at]] ? units.defaultEvents : 0);
            for (int event = 0; event < units.events; event++) {
                fixedLosses[event] +=
                        event < varying ? Double.NaN : book.shares[roots[at]] * units.amount(rows[at], event);
            }
        }
    }

    private void draw(int obligor, Cohort cohort) {
        Units units = book.units(obligor);
        Fates settled = draws.settled(obligor);
        if (settled != null) {
            for (int s = 0; s < totals.length; s++) {
                strike(units, settled, cohort, s);
            }
        } else if (book.isSingle(obligor)) {
            long key = book.key(obligor);
            strikeSingle(units, cohort, key, candidates(key));
        } else if (Double.isInfinite(book.count(obligor))) {
            addMeans(units, cohort);
        } else {
            drawPool(obligor, cohort);
        }
    }

    /** Lists in {@link #flags} the scenarios in which an obligor may not be calm. Sign bits stand in for branches, which would be mispredicted. */
    private int candidates(long key) {
        draws.noise.fillLeadingBits(key, bits);
        flag(bits, low, high, flags);
        return compact(flags, bits.length);
    }

    private static void flag(int[] bits, int[] low, int[] high, int[] flags) {
        for (int s = 0; s < bits.length; s++) {
            flags[s] = ~((low[s] - bits[s]) & (bits[s] - high[s])) >>> 31;
        }
    }

    private static int compact(int[] flags, int scenarios) {
        int count = 0;
        for (int s = 0; s < scenarios; s++) {
            int flag = flags[s];
            flags[count] = s;
            count += flag;
        }
        return count;
    }

    private void strikeSingle(Units units, Cohort cohort, long key, int candidates) {
        for (int i = 0; i < candidates; i++) {
            int s = flags[i];
            int event = cohort.event(draws.noise.uniform(key, s, bits[s]), s);
            if (event != Losses.NO_EVENT) {
                strike(units, cohort, event, 1, 0, s);
            }
        }
    }

    /** A Poisson obligor's first default shows in its leading bits, and a pool's may be any member's. */
    private void drawPool(int obligor, Cohort cohort) {
        Fates fates = draws.newFates(obligor);
        double[] chances = new double[fates.units.events];
        boolean isPoisson = fates.units.isPoisson();
        for (int i = 0, end = isPoisson ? candidates(book.key(obligor)) : totals.length; i < end; i++) {
            int s = isPoisson ? flags[i] : i;
            cohort.fillChances(s, chances);
            draws.draw(obligor, chances, s, fates);
            strike(fates.units, fates, cohort, s);
        }
    }

    private void strike(Units units, Fates fates, Cohort cohort, int s) {
        if (fates.events[s] != Losses.NO_EVENT) {
            strike(units, cohort, fates.events[s], 1, fates.variants[s], s);
        }
        for (int event = 0; event < fates.others.length; event++) {
            if (fates.others[event][s] > 0) {
                strike(units, cohort, event, fates.others[event][s], ObligorDraws.OTHERS, s);
            }
        }
    }

    private void strike(Units units, Cohort cohort, int event, double members, int variant, int s) {
        if (Double.isNaN(fixedLosses[event])) {
            for (int at = 0; at < size; at++) {
                add(roots[at], event, draws.loss(units, cohort, rows[at], event, members, variant, s), s);
            }
        } else {
            totals[s] += members * fixedLosses[event];
        }
    }

    private void addMeans(Units units, Cohort cohort) {
        double[] chances = new double[units.events];
        for (int s = 0; s < totals.length; s++) {
            cohort.fillChances(s, chances);
            for (int event = 0; event < chances.length; event++) {
                for (int at = 0; at < size && chances[event] > 0; at++) {
                    double severity = cohort.meanSeverity(rows[at], event, s);
                    add(roots[at], event, chances[event] * units.amount(rows[at], event) * severity, s);
                }
            }
        }
    }

    private void add(int root, int event, double amount, int s) {
        if (isListed) {
            entries.add(s, root, event, amount);
        } else {
            totals[s] += book.shares[root] * amount;
        }
    }
}
