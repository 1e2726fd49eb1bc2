package org.tailshare.api;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The systematic factors of a model: named, jointly normal variables with mean 0 and variance 1.
 *
 * <p>One common scale lets estimators shift, stratify and integrate the factors of any model. For another law, pass
 * {@link #probability(double)} of a factor through that law's quantile function. By convention low values are bad.
 */
public final class Factors {
    /** The factors of a model that exposes none. */
    public static final Factors NONE = independent(List.of());

    private final List<String> names;
    private final double[][] root;

    private Factors(List<String> names, double[][] root) {
        if (root.length != names.size() || Set.copyOf(names).size() != names.size()) {
            throw new IllegalArgumentException("each factor needs a name of its own and one row: " + names);
        }
        this.names = List.copyOf(names);
        this.root = Arrays.stream(root).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < root.length; k++) {
            if (root[k].length != root[0].length || (root[k].length > 0 && !(Math.abs(correlation(k, k) - 1) < 1e-8))) {
                throw new IllegalArgumentException("the row of " + names.get(k) + " is not a full unit vector");
            }
        }
    }

    /** Returns independent factors. */
    public static Factors independent(List<String> names) {
        double[][] identity = new double[names.size()][names.size()];
        for (int k = 0; k < identity.length; k++) {
            identity[k][k] = 1;
        }
        return new Factors(names, identity);
    }

    /** Returns the factors Z = root·U for independent standard normal U; their correlation is root·rootᵀ. */
    public static Factors correlated(List<String> names, double[][] root) {
        return new Factors(names, root);
    }

    /**
     * Returns factors of unknown law, whose values only the model has: it passes them on through {@link
     * ExactLoss.Solution#scenarios}. Their {@link #dimension()} and correlations are 0. A sampler is given zeros for
     * them, so an estimator that draws factors must refuse every need that involves them.
     */
    public static Factors observed(List<String> names) {
        return new Factors(names, new double[names.size()][0]);
    }

    /**
     * Returns some factors with the correlations that a table gives them. Its first column and its header label a matrix,
     * in any order and whatever the case. One triangle is enough, and it may list other factors too.
     *
     * @throws InputException if a name is missing, or no factors can have these correlations
     */
    public static Factors fromCorrelations(List<String> names, Table matrix) {
        return new Factors(names, new CorrelationTable(matrix).root(names));
    }

    /**
     * Returns Φ(value), the chance that a factor lies at or below the value, with full relative precision. It is fast enough
     * for an inner loop.
     */
    public static double probability(double value) {
        return StandardNormal.cdf(value);
    }

    /** Returns Φ⁻¹(probability), the inverse of {@link #probability}: infinite at 0 and 1, and NaN beyond them. */
    public static double quantile(double probability) {
        return StandardNormal.quantile(probability);
    }

    /** Returns the factors' names, in the order in which their values are passed. */
    public List<String> names() {
        return names;
    }

    /** Returns the number of factors. */
    public int size() {
        return names.size();
    }

    /** Returns the number of independent normal variables behind the factors. */
    public int dimension() {
        return root.length == 0 ? 0 : root[0].length;
    }

    /** Returns the weight of one independent variable in one factor. */
    public double root(int factor, int variable) {
        return root[factor][variable];
    }

    /** Returns the correlation of two factors. */
    public double correlation(int first, int second) {
        double sum = 0;
        for (int j = 0; j < root[first].length; j++) {
            sum += root[first][j] * root[second][j];
        }
        return sum;
    }

    /**
     * Returns a new matrix with the correlation of every pair of factors, as {@link Conditioning} takes it.
     *
     * @since 1.2
     */
    public double[][] correlations() {
        double[][] matrix = new double[root.length][root.length];
        for (int first = 0; first < matrix.length; first++) {
            for (int second = 0; second <= first; second++) {
                matrix[first][second] = correlation(first, second);
                matrix[second][first] = matrix[first][second];
            }
        }
        return matrix;
    }
}
