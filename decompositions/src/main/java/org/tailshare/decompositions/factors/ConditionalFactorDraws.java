package org.tailshare.decompositions.factors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tailshare.api.Conditioning;
import org.tailshare.api.Factors;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/**
 * Draws normal factors from their law given that those in a set A keep their values z. An unconditional draw Y is
 * corrected by regression, one kept factor at a time, to Y + cov(Y, Y_A)·var(Y_A)⁻¹·(z − Y_A). Immutable.
 */
final class ConditionalFactorDraws {
    private final Factors law;
    /** The factors that are read or kept, and the variables behind them. No other is drawn. */
    private final int[] needed;

    private final int[] variables;
    /** Among the needed factors, by their places there. */
    private final Conditioning conditioning;

    ConditionalFactorDraws(Factors law, BitSet given, BitSet read) {
        this.law = law;
        needed = IntStream.concat(given.stream(), read.stream()).distinct().toArray();
        variables = IntStream.range(0, law.dimension())
                .filter(j -> Arrays.stream(needed).anyMatch(k -> law.root(k, j) != 0))
                .toArray();
        double[][] correlation = new double[needed.length][needed.length];
        for (int i = 0; i < needed.length; i++) {
            for (int j = 0; j <= i; j++) {
                correlation[i][j] = law.correlation(needed[i], needed[j]);
                correlation[j][i] = correlation[i][j];
            }
        }
        conditioning = new Conditioning(correlation);
        IntStream.range(0, given.cardinality()).forEach(conditioning::reveal);
    }

    /** Returns a block like the one given. Each variable has a stream of its own, so it is the same whatever else is drawn. */
    double[][] draw(double[][] factors, long[] keys) {
        double[][] fresh = new double[factors.length][];
        Arrays.fill(fresh, new double[keys.length]);
        Arrays.stream(needed).forEach(k -> fresh[k] = new double[keys.length]);
        double[] values = new double[keys.length];
        for (int variable : variables) {
            RandomStream random = new RandomStream(variable, -2);
            for (int s = 0; s < keys.length; s++) {
                values[s] = random.moveTo(keys[s]).nextGaussian();
            }
            Arrays.stream(needed).forEach(k -> addTo(fresh[k], law.root(k, variable), values));
        }
        double[][] rows = Arrays.stream(needed).mapToObj(k -> fresh[k]).toArray(double[][]::new);
        for (int step = 0; step < conditioning.steps(); step++) {
            conditioning.update(step, Arrays.copyOf(factors[needed[conditioning.revealed(step)]], keys.length), rows);
        }
        return fresh;
    }

    private static void addTo(double[] sums, double scale, double[] terms) {
        if (scale != 0) {
            Vectors.addTo(sums, scale, terms);
        }
    }
}
