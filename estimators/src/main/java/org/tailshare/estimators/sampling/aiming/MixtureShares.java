package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.List;
import org.tailshare.numerics.Vectors;

/**
 * Chooses a mixture's shares to make Σ b(s) / q(s) least, where q is its density in scenario s. That sum is the variance up to a
 * constant, and is convex in the shares (He and Owen 2014). The model's own law keeps a fixed share besides.
 */
final class MixtureShares {
    private static final int SWEEPS = 16;

    /** Each component costs time in every scenario, so it must lower the variance by this share. */
    private static final double WORTH = 0.01;

    /** A pilot may have seen only the edge of what a small component draws. */
    private static final double LEAST = 0.002;

    /** A density below this share of the model's adds nothing beside the model's own law. */
    private static final double NEGLIGIBLE = 1e-2;

    private final double[] squares;
    private final double own;

    /** By component: the scenarios that it can draw, and its density over the model's in each. */
    private final int[][] places;

    private final double[][] densities;
    private final double[] shares;
    private final double[] mixture;

    MixtureShares(double[] squares, List<double[]> all, double own) {
        this.squares = squares;
        this.own = own;
        places = new int[all.size()][];
        densities = new double[places.length][];
        int[] found = new int[squares.length];
        for (int k = 0; k < places.length; k++) {
            double[] values = all.get(k);
            int size = 0;
            for (int s = 0; s < values.length; s++) {
                found[size] = s;
                size += values[s] > NEGLIGIBLE ? 1 : 0;
            }
            places[k] = Arrays.copyOf(found, size);
            densities[k] = Vectors.picked(values, places[k]);
        }
        shares = new double[places.length];
        mixture = new double[squares.length];
    }

    /** Returns the shares, most of which are 0. With the own law's they add up to 1, unless all are 0. */
    double[] solve() {
        Arrays.fill(shares, 1);
        sweep(SWEEPS);
        double variance = variance();
        for (int k : Vectors.order(shares)) {
            if (riseWithout(k) < (WORTH + shares[k]) * variance && shares[k] < (1 - own) / 2) {
                add(-shares[k], k);
                shares[k] = 0;
            }
        }
        sweep(SWEEPS / 2);
        Arrays.setAll(shares, k -> shares[k] > 0 ? Math.max(LEAST, shares[k]) : 0);
        mix();
        return shares;
    }

    /** At the optimum every component in use has the same gain, and this multiplicative step never moves away from it. */
    private void sweep(int times) {
        mix();
        double[] pressures = new double[squares.length];
        for (int time = 0; time < times; time++) {
            double scale = variance();
            for (int s = 0; s < squares.length; s++) {
                pressures[s] = squares[s] / mixture[s] / mixture[s];
            }
            for (int k = 0; k < shares.length; k++) {
                shares[k] = shares[k] > 0 && scale > 0 ? shares[k] * Math.sqrt(gain(k, pressures) / scale) : 0;
            }
            mix();
        }
    }

    private void mix() {
        double sum = Arrays.stream(shares).sum();
        Arrays.fill(mixture, own);
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] > 0) {
                shares[k] *= (1 - own) / sum;
                add(shares[k], k);
            }
        }
    }

    private void add(double share, int component) {
        int[] scenarios = places[component];
        double[] density = densities[component];
        for (int i = 0; i < scenarios.length; i++) {
            double sum = mixture[scenarios[i]] + share * density[i];
            mixture[scenarios[i]] = sum > own ? sum : own;
        }
    }

    /** Returns the sum that is made least. */
    double variance() {
        double sum = 0;
        for (int s = 0; s < squares.length; s++) {
            sum += squares[s] / mixture[s];
        }
        return sum;
    }

    private double riseWithout(int component) {
        double sum = 0;
        for (int i = 0; i < places[component].length; i++) {
            int s = places[component][i];
            double rest = Math.max(own, mixture[s] - shares[component] * densities[component][i]);
            sum += squares[s] / rest - squares[s] / mixture[s];
        }
        return sum;
    }

    /** Returns how fast the variance falls as a component's share grows. */
    private double gain(int component, double[] pressures) {
        int[] scenarios = places[component];
        double[] density = densities[component];
        double sum = 0;
        for (int i = 0; i < scenarios.length; i++) {
            sum += pressures[scenarios[i]] * density[i];
        }
        return sum;
    }
}
