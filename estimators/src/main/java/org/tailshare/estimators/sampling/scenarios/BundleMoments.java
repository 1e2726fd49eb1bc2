package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.tailshare.api.LatentIndex;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.Units;

/** The conditional mean and variance of a bundle's summed loss at some distances. One thread uses it, once. */
final class BundleMoments {
    private final KeyedBook book;
    private final Bundle bundle;
    private final Units units;
    private final LatentIndex latent;
    private final double[] distances;
    private final double unit;
    private final double[] means;
    private final double[] variances;

    /** For the obligor in hand: its chances and its mean losses as [event][node], its mean, and its mean square. */
    private final double[][] chances;

    private final double[][] losses;
    private final double[] mean;
    private final double[] square;

    /** For the row in hand, by node: its severity's mean and variance. */
    private final double[] severities;

    private final double[] spreads;

    /** Takes the distances, and the unit of loss. */
    BundleMoments(KeyedBook book, Bundle bundle, double[] distances, double unit) {
        this.book = book;
        this.bundle = bundle;
        this.distances = distances;
        this.unit = unit;
        units = bundle.units;
        latent = units.index().orElseThrow();
        int nodes = distances.length;
        means = new double[nodes];
        variances = new double[nodes];
        chances = new double[units.events][nodes];
        losses = new double[units.events][nodes];
        mean = new double[nodes];
        square = new double[nodes];
        severities = new double[nodes];
        spreads = new double[nodes];
    }

    /** Returns the means and the variances. */
    double[][] sums() {
        IntFunction<Cohort> cohorts = units.along(distances);
        int before = -1;
        for (int obligor : bundle.obligors) {
            if (before < 0 || !book.shareCohort(before, obligor)) {
                cohorts.apply(book.cohort(obligor)).fillChances(chances);
            }
            add(obligor);
            before = obligor;
        }
        return new double[][] {means, variances};
    }

    private void add(int obligor) {
        Arrays.fill(mean, 0);
        Arrays.fill(square, 0);
        for (double[] ofEvent : losses) {
            Arrays.fill(ofEvent, 0);
        }
        double slope = Vectors.length(latent.indexSlopes(book.cohort(obligor)));
        for (int at = book.start(obligor); at < book.start(obligor + 1); at++) {
            addRow(book.book.row(book.root(at)), book.share(book.root(at)) / unit, slope);
        }
        for (int event = 0; event < losses.length; event++) {
            for (int node = 0; node < mean.length; node++) {
                mean[node] += chances[event][node] * losses[event][node];
                square[node] += chances[event][node] * losses[event][node] * losses[event][node];
            }
        }
        double count = book.count(obligor);
        for (int node = 0; node < mean.length; node++) {
            means[node] += count * mean[node];
            variances[node] += count * (square[node] - mean[node] * mean[node]);
        }
    }

    /** Rows' severities are independent, so only their means meet in the square. */
    private void addRow(int row, double share, double slope) {
        Arrays.fill(severities, 1);
        Arrays.fill(spreads, units.severityVariance(row));
        for (int node = 0; node < severities.length && units.movingEvents() > 0; node++) {
            severities[node] = latent.meanSeverity(row, 1, slope * distances[node]);
            spreads[node] = latent.severityVariance(row, 1, slope * distances[node]);
        }
        for (int event = 0; event < losses.length; event++) {
            double amount = share * units.amount(row, event);
            double[] own = losses[event];
            for (int node = 0; node < own.length && event >= units.defaultEvents; node++) {
                own[node] += amount;
            }
            for (int node = 0; node < own.length && event < units.defaultEvents; node++) {
                own[node] += amount * severities[node];
                square[node] += chances[event][node] * amount * amount * spreads[node];
            }
        }
    }
}
