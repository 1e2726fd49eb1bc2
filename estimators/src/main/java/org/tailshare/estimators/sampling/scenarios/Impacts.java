package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * About how much each obligor's events move a book's loss in a bad year. Under a rule that depends on what else happens, so it is
 * tried with more and more of the others in default: a guarantor with no exposure may be the largest name in the book. The figures
 * only choose where to look, so they bias nothing. Never changed.
 */
public final class Impacts {
    /** Where every factor stands. */
    private static final double ADVERSE = -2.5;

    /** The shares of the others that default are the powers of 2 from this one to 1, and none. */
    private static final int LEAST_POWER = -6;

    /** Bisection finds a share of the sources to one in 65,536. */
    private static final int HALVINGS = 16;

    /** A severity seldom goes beyond so many of its deviations. */
    private static final double DEVIATIONS = 3;

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    public final KeyedBook book;

    /** By obligor, what one member's default adds: with no other, and where that is most and least. */
    private final double[] alone;

    private final double[] most;
    private final double[] least;

    /** By obligor: the mean severity of its default, and the factor by which a draw may exceed that. */
    private final double[] severities;

    private final double[] spreads;

    /** By position, the most that its rule was seen to lose or gain. */
    private final double[] ofRules;

    /** By obligor, the most that one member's event is likely to raise the loss by, and to lower it by. */
    private final double[] rises;

    private final double[] falls;

    public Impacts(KeyedBook book) {
        this.book = book;
        int obligors = book.obligors();
        severities = new double[obligors];
        spreads = new double[obligors];
        alone = new double[obligors];
        double[] adverse = new double[book.book.factors().size()];
        Arrays.fill(adverse, ADVERSE);
        IntFunction<Cohort> cohorts = book.given(
                Arrays.stream(adverse)
                        .mapToObj(value -> new double[] {value, 0})
                        .toArray(double[][]::new),
                2);
        for (int obligor = 0; obligor < obligors; obligor++) {
            measure(obligor, cohorts);
        }
        most = alone.clone();
        least = alone.clone();
        ofRules = new double[book.hasRules() ? book.book.positions() : 0];
        if (book.hasRules()) {
            WrappedLosses.Scenario scenario = book.book.scenario();
            int[] linked = IntStream.range(0, obligors).filter(book::isLinked).toArray();
            for (int power = LEAST_POWER - 1; power <= 0; power++) {
                tryOut(scenario, adverse, linked, power < LEAST_POWER ? 0 : Math.scalb(1.0, power));
                for (int position = 0; position < ofRules.length; position++) {
                    ofRules[position] = book.book.hasRule(position)
                            ? Math.max(ofRules[position], Math.abs(scenario.loss(position)))
                            : 0;
                }
            }
            for (int position = 0; position < ofRules.length; position++) {
                if (ofRules[position] > 0) {
                    tryHalfWay(scenario, adverse, position);
                }
            }
        }
        rises = new double[obligors];
        falls = new double[obligors];
        for (int obligor = 0; obligor < obligors; obligor++) {
            rises[obligor] = reach(obligor, 1);
            falls[obligor] = reach(obligor, -1);
        }
    }

    private void measure(int obligor, IntFunction<Cohort> cohorts) {
        Units units = book.units(obligor);
        Cohort cohort = units.movingEvents() > 0 ? cohorts.apply(obligor) : null;
        double whole = 0;
        double moved = 0;
        double variance = 0;
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            int row = book.book.row(book.root(at));
            double amount = Math.abs(units.amount(row, 0));
            whole += amount;
            moved += cohort == null
                    ? amount
                    : amount * Math.max(cohort.meanSeverity(row, 0, 0), cohort.meanSeverity(row, 0, 1));
            variance += amount * amount * units.severityVariance(row);
        }
        severities[obligor] = whole > 0 ? moved / whole : 1;
        spreads[obligor] = DEVIATIONS * Math.sqrt(variance);
        alone[obligor] = amount(obligor, 0, true);
    }

    /** Returns what a member loses in an event: on the book's shares of its roots, or on the whole of them. */
    private double amount(int obligor, int event, boolean held) {
        Units units = book.units(obligor);
        double sum = 0;
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            int root = book.root(at);
            sum += (held ? book.share(root) : 1) * units.amount(book.book.row(root), event);
        }
        return event < units.defaultEvents ? sum * severities[obligor] : sum;
    }

    /** A thin tranche may lie wholly between two of those shares. So its sources are also tried on both sides of where it loses half. */
    private void tryHalfWay(WrappedLosses.Scenario scenario, double[] factors, int position) {
        int[] sources = Arrays.stream(book.book.sources(position))
                .map(book::obligorOf)
                .filter(obligor -> obligor >= 0)
                .distinct()
                .toArray();
        if (Arrays.stream(sources).mapToDouble(book::count).sum() <= 2) {
            return;
        }
        double low = 0;
        double high = 1;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            start(scenario, factors, sources, middle);
            if (Math.abs(scenario.loss(position)) < ofRules[position] / 2) {
                low = middle;
            } else {
                high = middle;
            }
        }
        tryOut(scenario, factors, sources, Math.max(Double.MIN_NORMAL, low));
        tryOut(scenario, factors, sources, high);
    }

    /** Starts a scenario in which a share of some obligors default. */
    private void start(WrappedLosses.Scenario scenario, double[] factors, int[] linked, double share) {
        scenario.start(factors, new RandomStream(0, Double.doubleToLongBits(share)), new Losses());
        for (int obligor : linked) {
            double count = book.count(obligor);
            double members = count > 1 ? share * (Double.isInfinite(count) ? 1 : count) : 0;
            strike(scenario, obligor, members + (count == 1 && (obligor * GOLDEN + 0.5) % 1 < share ? 1 : 0));
        }
    }

    private void tryOut(WrappedLosses.Scenario scenario, double[] factors, int[] linked, double share) {
        start(scenario, factors, linked, share);
        int mark = scenario.mark();
        for (int obligor : linked) {
            // A pool is tried by doubling its defaults, since one more may be lost in rounding.
            double count = book.count(obligor);
            double scale = Double.isInfinite(count) ? 1 : count;
            double from = count > 1 ? share * scale / 2 : 0;
            double to = count > 1 ? Math.max(Double.isInfinite(count) ? 1e-4 : 1, share * scale) : 1;
            strike(scenario, obligor, from);
            double before = scenario.total();
            strike(scenario, obligor, to);
            double change = (scenario.total() - before) / (to - from);
            scenario.undo(mark);
            alone[obligor] = share == 0 ? change : alone[obligor];
            most[obligor] = share == 0 ? change : Math.max(most[obligor], change);
            least[obligor] = share == 0 ? change : Math.min(least[obligor], change);
        }
    }

    private void strike(WrappedLosses.Scenario scenario, int obligor, double members) {
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            int root = book.root(at);
            double loss = members * severities[obligor] * book.units(obligor).amount(book.book.row(root), 0);
            scenario.set(root, members > 0 ? 0 : Losses.NO_EVENT, loss);
        }
    }

    /** Returns what one member's event adds to the loss: where its default adds most, or with no other in default. */
    public double of(int obligor, int event, boolean atMost) {
        if (!book.isLinked(obligor)) {
            return event == 0 ? alone[obligor] : amount(obligor, event, true);
        }
        return scaled(obligor, event, atMost ? most[obligor] : alone[obligor]);
    }

    /** Other events are taken to count in proportion. What a name's default sets off beyond its own loss comes with no other event. */
    private double scaled(int obligor, int event, double ofDefault) {
        double own = amount(obligor, 0, false);
        double ratio = own == 0 ? 0 : ofDefault / own;
        if (event < book.units(obligor).defaultEvents) {
            return Math.abs(ratio) > 1 || own == 0 ? ofDefault : ratio * amount(obligor, event, false);
        }
        return ratio * amount(obligor, event, false);
    }

    /** Returns the most that one member's event is likely to raise the loss by. */
    public double rise(int obligor) {
        return rises[obligor];
    }

    /** Returns the most that it is likely to lower the loss by. */
    public double fall(int obligor) {
        return falls[obligor];
    }

    private double reach(int obligor, int sign) {
        double reach = 0;
        for (int event = 0; event < book.units(obligor).events; event++) {
            double spread = event < book.units(obligor).defaultEvents ? spread(obligor) : 0;
            double change = of(obligor, event, true);
            if (book.isLinked(obligor)) {
                double other = scaled(obligor, event, least[obligor]);
                change = sign * other > sign * change ? other : change;
            }
            // A loan and its hedge may net to nothing, and still lose or gain much.
            reach = Math.max(reach, sign * change + (sign * change < -spread / DEVIATIONS ? 0 : spread));
        }
        return reach;
    }

    /** Returns by how much a default's severities may take it beyond its mean. */
    public double spread(int obligor) {
        if (spreads[obligor] == 0) {
            return 0;
        }
        double own = Math.abs(amount(obligor, 0, false));
        double largest = Math.max(Math.abs(most[obligor]), Math.abs(least[obligor]));
        return spreads[obligor] * (own > 0 && largest > 0 ? largest / own : 1);
    }

    /** Returns the larger of an obligor's rise and fall. */
    public double size(int obligor) {
        return Math.max(rises[obligor], falls[obligor]);
    }

    /** Returns the most that some of one member's positions may lose or gain, where others net that away. */
    public double gross(int obligor) {
        Units units = book.units(obligor);
        double gross = 0;
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            double largest = 0;
            for (int event = 0; event < units.events; event++) {
                largest = Math.max(largest, Math.abs(units.amount(book.book.row(book.root(at)), event)));
            }
            gross += Math.abs(book.share(book.root(at))) * largest;
        }
        return gross * Math.max(1, severities[obligor]) + spread(obligor);
    }

    /** Returns its size for all its members together. */
    public double exposure(int obligor) {
        return size(obligor) * (Double.isInfinite(book.count(obligor)) ? 1 : book.count(obligor));
    }

    /** Returns the most that a position with a rule was seen to lose or gain. */
    public double ofRule(int position) {
        return ofRules[position];
    }

    /** Returns whether what some defaults add depends on the others. */
    public boolean dependOnOthers() {
        return !Arrays.equals(most, alone);
    }
}
