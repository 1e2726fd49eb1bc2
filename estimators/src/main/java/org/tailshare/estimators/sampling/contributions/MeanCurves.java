package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.tailshare.estimators.sampling.scenarios.Bundle;
import org.tailshare.estimators.sampling.scenarios.NodeTable;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/**
 * The conditional means of a bundle's positions, as multiples of some curves. The roots of one cohort whose severities move alike form a
 * run. They share one curve for each event, unless they are fewer than the events: each then has a curve of its own. Never changed.
 */
final class MeanCurves {
    final Bundle bundle;
    final int size;
    final NodeTable table;

    private final KeyedBook book;
    private final Units units;

    /** Root by root: its row, its position, and its largest amount, which is its own curve's unit. */
    private final int[] rows;

    private final int[] positions;
    private final double[] largest;

    /** Root by root, the multiple of each of its curves. */
    private final double[] multiples;

    /** By run: where its roots begin, with one more for the end; and one of its obligors. */
    private final int[] starts;

    private final int[] obligors;

    MeanCurves(KeyedBook book, Bundle bundle, AtomicLong room) {
        this.book = book;
        this.bundle = bundle;
        units = bundle.units;
        int[] roots = roots();
        rows = new int[roots.length];
        positions = new int[roots.length];
        largest = new double[roots.length];

        int[] firsts = new int[roots.length + 1];
        int[] owners = new int[roots.length];
        int runs = 0;
        for (int at = 0; at < roots.length; at++) {
            int obligor = book.obligorOf(roots[at]);
            rows[at] = book.book.row(roots[at]);
            positions[at] = book.position(roots[at]);

            largest[at] = Double.MIN_NORMAL;
            for (int event = 0; event < units.events; event++) {
                largest[at] = Math.max(largest[at], Math.abs(units.amount(rows[at], event)));
            }
            if (at == 0
                    || !book.shareCohort(obligor, owners[runs - 1])
                    || units.group(rows[at]) != units.group(rows[at - 1])) {
                owners[runs] = obligor;
                firsts[runs++] = at;
            }
        }
        firsts[runs] = roots.length;
        starts = Arrays.copyOf(firsts, runs + 1);
        obligors = Arrays.copyOf(owners, runs);
        int curves = 0;
        DoubleStream.Builder terms = DoubleStream.builder();
        for (int run = 0; run < runs; run++) {
            for (int at = starts[run]; at < starts[run + 1]; at++) {
                double count = book.count(book.obligorOf(roots[at]));
                double held = book.share(roots[at]) * (Double.isInfinite(count) ? 1 : count);
                for (int event = 0; event < (isShared(run) ? units.events : 1); event++) {
                    terms.add(held * (isShared(run) ? units.amount(rows[at], event) : largest[at]));
                }
            }
            curves += Math.min(units.events, starts[run + 1] - starts[run]);
        }
        size = curves;
        multiples = terms.build().toArray();
        table = new NodeTable(size, this::fillNodes, room);
    }

    /** Returns the roots that the book holds, by cohort and then by group. */
    private int[] roots() {
        int most = 0;
        for (int obligor : bundle.obligors) {
            most += book.start(obligor + 1) - book.start(obligor);
        }
        long[] ranked = new long[most];
        int count = 0;
        for (int member = 0, from = 0; member < bundle.obligors.length; member++) {
            int obligor = bundle.obligors[member];
            for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
                ranked[count] = (long) units.group(book.book.row(book.root(at))) << 32 | book.root(at);
                count += book.share(book.root(at)) != 0 ? 1 : 0;
            }
            if (member + 1 == bundle.obligors.length || !book.shareCohort(obligor, bundle.obligors[member + 1])) {
                Arrays.sort(ranked, from, count);
                from = count;
            }
        }
        int[] roots = new int[count];
        for (int at = 0; at < count; at++) {
            roots[at] = (int) ranked[at];
        }
        return roots;
    }

    private void fillNodes(int from, int to, ObjIntConsumer<double[]> curves) {
        IntFunction<Cohort> atNodes = units.along(bundle.distances(from, to));
        fill(obligor -> atNodes.apply(book.cohort(obligor)), to - from, curves);
    }

    /** Passes on each curve at some points, given each obligor's cohort there. */
    void fill(IntFunction<Cohort> cohorts, int points, ObjIntConsumer<double[]> curves) {
        double[][] chances = new double[units.events][points];
        double[][] rates = chances.clone();
        Arrays.setAll(rates, event -> event < units.movingEvents() ? new double[points] : chances[event]);
        double[] means = new double[points];
        Cohort cohort = null;
        for (int run = 0, curve = 0; run < obligors.length; run++) {
            if (cohort == null || !book.shareCohort(obligors[run], obligors[run - 1])) {
                cohort = cohorts.apply(obligors[run]);
                cohort.fillChances(chances);
            }
            for (int event = 0; event < units.movingEvents(); event++) {
                for (int point = 0; point < points; point++) {
                    rates[event][point] = chances[event][point] * cohort.meanSeverity(rows[starts[run]], event, point);
                }
            }
            for (int event = 0; event < units.events && isShared(run); event++) {
                curves.accept(rates[event], curve++);
            }
            for (int at = starts[run]; at < starts[run + 1] && !isShared(run); at++) {
                Arrays.fill(means, 0);
                for (int event = 0; event < units.events; event++) {
                    Vectors.addTo(means, units.amount(rows[at], event) / largest[at], rates[event]);
                }
                curves.accept(means, curve++);
            }
        }
    }

    private boolean isShared(int run) {
        return starts[run + 1] - starts[run] >= units.events;
    }

    /** Adds each position's weighted mean to some sums, given each curve's. */
    void addPositions(double[] ofCurves, double[] sums) {
        int events = units.events;
        for (int run = 0, curve = 0, term = 0; run < obligors.length; run++) {
            boolean isShared = starts[run + 1] - starts[run] >= events;
            for (int at = starts[run]; at < starts[run + 1]; at++) {
                double mean = isShared ? 0 : multiples[term++] * ofCurves[curve++];
                for (int event = 0; event < events && isShared; event++) {
                    mean += multiples[term++] * ofCurves[curve + event];
                }
                sums[positions[at]] += mean;
            }
            curve += isShared ? events : 0;
        }
    }
}
