package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;

/** A seeded block of scenarios, which can be drawn again in any order. */
final class Scenarios {
    /** {@code [factor][scenario]}. */
    final double[][] factors;

    private final long[] seeds;

    /** Draws the factors, with their spread multiplied by the stress. */
    Scenarios(Factors law, int size, double stress, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        seeds = random.longs(size).toArray();
        factors = new double[law.size()][size];
        for (int s = 0; s < size; s++) {
            for (int variable = 0; variable < law.dimension(); variable++) {
                double value = Math.max(-8, Math.min(8, stress * random.nextGaussian()));
                for (int k = 0; k < factors.length; k++) {
                    factors[k][s] += law.root(k, variable) * value;
                }
            }
        }
    }

    /** Returns a short block, for the rules that compare scenario by scenario. */
    static Scenarios block(BoundModel model) {
        return new Scenarios(model.factors(), 2000, 1, 1);
    }

    int size() {
        return seeds.length;
    }

    double[] factors(int scenario) {
        double[] values = new double[factors.length];
        Arrays.setAll(values, k -> factors[k][scenario]);
        return values;
    }

    RandomGenerator random(int scenario) {
        return new SplittableRandom(seeds[scenario]);
    }

    /** Returns {@code [position][scenario]}, drawn first to last. */
    double[][] losses(BoundModel model) {
        return losses(model, IntStream.range(0, size()));
    }

    double[][] losses(BoundModel model, IntStream order) {
        double[][] table = new double[model.positions()][size()];
        Sampler sampler = model.sampler();
        Losses losses = new Losses();
        order.forEach(s -> {
            losses.clear();
            sampler.draw(factors(s), random(s), losses);
            for (int entry = 0; entry < losses.size(); entry++) {
                int position = losses.position(entry);
                if (position < 0 || position >= table.length) {
                    throw Check.failure("a loss is booked to position " + position + ", so the positions' losses do not"
                            + " add up to the total. Number the positions from 0 to " + (table.length - 1) + ".");
                }
                table[position][s] += losses.amount(entry);
            }
        });
        return table;
    }

    /** Evaluates a function into an array that is not empty, since the function must overwrite it. */
    static double[] evaluate(FactorFunction function, double[][] factors, int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        function.evaluate(
                Arrays.stream(factors).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new), values);
        return values;
    }
}
