package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.estimators.cohorts.Obligors;

/**
 * The values that an obligor's loss can take given the factors, with their probabilities.
 *
 * <p>A pool of n that can only default has binomial ones, by the recursion P(k + 1) = P(k)·(n − k) / (k + 1)·p /
 * (1 − p).
 */
final class ObligorOutcomes {
    /** Marks the outcome in which nothing happens. */
    static final int NO_EVENT = -1;

    final int[] events;
    /** How many members the event strikes. */
    final double[] times;

    final double[] probabilities;

    private ObligorOutcomes(int[] events, double[] times, double[] probabilities) {
        this.events = events;
        this.times = times;
        this.probabilities = probabilities;
    }

    /** Returns the outcomes of one member: no event, then each event. */
    static ObligorOutcomes ofMember(double[] p) {
        int[] events = new int[p.length + 1];
        double[] times = new double[p.length + 1];
        double[] probabilities = new double[p.length + 1];
        events[0] = NO_EVENT;
        double any = 0;
        for (int event = 0; event < p.length; event++) {
            events[event + 1] = event;
            times[event + 1] = 1;
            probabilities[event + 1] = p[event];
            any += p[event];
        }
        probabilities[0] = Math.max(0, 1 - any);
        return new ObligorOutcomes(events, times, probabilities);
    }

    /** Returns the binomial outcomes of a pool that can only default, without those below a negligible probability. */
    static ObligorOutcomes ofPool(double count, double p, double negligible) {
        double mode = Math.min(count, Math.floor((count + 1) * p));
        double odds = p / (1 - p);
        double lowest = mode;
        double first = 1;
        while (lowest > 0 && p < 1 && first > negligible) {
            first *= lowest / (count - lowest + 1) / odds;
            lowest--;
        }
        DoubleStream.Builder relative = DoubleStream.builder().add(first);
        double term = first;
        for (double k = lowest; k < count && (k < mode || term > negligible); k++) {
            term *= (count - k) / (k + 1) * odds;
            relative.add(term);
        }
        double[] terms = relative.build().toArray();
        double sum = Arrays.stream(terms).sum();
        double start = lowest;
        return new ObligorOutcomes(
                new int[terms.length],
                IntStream.range(0, terms.length).mapToDouble(k -> start + k).toArray(),
                Arrays.stream(terms).map(value -> value / sum).toArray());
    }

    int size() {
        return events.length;
    }

    double loss(int outcome, Obligors obligors, int obligor) {
        return events[outcome] == NO_EVENT ? 0 : times[outcome] * obligors.loss[events[outcome]][obligor];
    }
}
