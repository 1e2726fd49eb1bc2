package org.tailshare.estimators.sampling.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.numerics.Vectors;

/**
 * Chooses a mixture's shares to make Σ b(s) / q(s) least, where q is its density in scenario s. That sum is the variance
 * up to a constant, and is convex in the shares (He and Owen 2014). The model's own law keeps a fixed share.
 */
final class MixtureShares {
    private static final int SWEEPS = 25;
    /** Each component costs time in every scenario, so smaller ones stay only if they draw what no other does. */
    private static final double SMALL = 0.01;

    private static final double LEAST = 0.002;
    private static final double NEEDED = 2.5;

    private final double[] squares;
    private final double own;
    /** By component: the scenarios that it can draw, and its density over the model's in each. */
    private final int[][] places;

    private final double[][] densities;
    private final double[] shares;
    private final double[] mixture;
    /** By scenario, how fast the variance falls as the mixture's density grows. */
    private final double[] pressures;

    MixtureShares(double[] squares, List<double[]> logDensities, double own) {
        this.squares = squares;
        this.own = own;
        places = new int[logDensities.size()][];
        densities = new double[places.length][];
        for (int k = 0; k < places.length; k++) {
            double[] logs = logDensities.get(k);
            places[k] = IntStream.range(0, squares.length)
                    .filter(s -> squares[s] > 0 && logs[s] > -10)
                    .toArray();
            densities[k] = Arrays.stream(places[k])
                    .mapToDouble(s -> Math.exp(Math.min(200, logs[s])))
                    .toArray();
        }
        shares = new double[places.length];
        mixture = new double[squares.length];
        pressures = new double[squares.length];
    }

    /** Returns the shares, most of which are 0. With the own law's they add up to 1, unless all are 0. */
    double[] solve() {
        Arrays.fill(shares, 1);
        sweep(SWEEPS);
        double cut = Math.min(SMALL, Arrays.stream(shares).max().orElse(0));
        Arrays.setAll(shares, k -> shares[k] < cut ? 0 : shares[k]);
        sweep(3);
        for (int added = 0; added < shares.length; added++) {
            double[] gains = IntStream.range(0, shares.length)
                    .mapToDouble(k -> shares[k] > 0 ? 0 : gain(k))
                    .toArray();
            int[] best = Vectors.highest(1, gains);
            if (best.length == 0 || gains[best[0]] < NEEDED * variance()) {
                break;
            }
            shares[best[0]] = LEAST;
            mix();
        }
        sweep(5);
        Arrays.setAll(shares, k -> shares[k] > 0 ? Math.max(LEAST, shares[k]) : 0);
        mix();
        return shares;
    }

    /** At the optimum every component in use has the same gain, and this multiplicative step never moves away from it. */
    private void sweep(int times) {
        mix();
        for (int time = 0; time < times; time++) {
            double scale = variance();
            Arrays.setAll(shares, k -> shares[k] > 0 && scale > 0 ? shares[k] * Math.sqrt(gain(k) / scale) : 0);
            mix();
        }
    }

    private void mix() {
        double sum = Arrays.stream(shares).sum();
        Arrays.fill(mixture, own);
        for (int k = 0; k < shares.length && sum > 0; k++) {
            shares[k] *= (1 - own) / sum;
            if (shares[k] > 0) {
                addToMixture(shares[k], places[k], densities[k]);
            }
        }
        for (int s = 0; s < squares.length; s++) {
            pressures[s] = squares[s] / mixture[s] / mixture[s];
        }
    }

    private void addToMixture(double share, int[] scenarios, double[] density) {
        for (int i = 0; i < scenarios.length; i++) {
            mixture[scenarios[i]] += share * density[i];
        }
    }

    private double variance() {
        double sum = 0;
        for (int s = 0; s < squares.length; s++) {
            sum += squares[s] / mixture[s];
        }
        return sum;
    }

    /** Returns how fast the variance falls as a component's share grows. */
    private double gain(int component) {
        int[] scenarios = places[component];
        double[] density = densities[component];
        double sum = 0;
        for (int i = 0; i < scenarios.length; i++) {
            sum += pressures[scenarios[i]] * density[i];
        }
        return sum;
    }
}
