package org.tailshare.api;

import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * Additive parts X of the loss whose contributions E[X·w(L)] are wanted.
 *
 * <p>Each part is a linear mix of the whole loss, of positions' losses and of functions of the factors. The estimator
 * passes in what it knows of each, often piece by piece and on several threads, and adds up the outputs; repeating
 * that on batches of scenarios gives it the standard errors. So each method must be linear and only add to its output.
 */
public interface Parts {
    /** Returns the number of parts. */
    int size();

    /** Returns what the breakdown asks of the estimate, which decides the methods that are called here. */
    Set<Need> needs();

    /** Adds to {@code sums[part]} what follows from the risk E[L·w(L)] of the whole. Always called. */
    default void addTotal(double risk, double[] sums) {}

    /** Adds to {@code sums[part]} what follows from the contribution of each position. */
    default void addPositions(double[] contributions, double[] sums) {}

    /**
     * Adds Σₛ weights[m][s]·g(scenario s) to {@code sums[m][part]}, where g is the part's function of the factors.
     *
     * @param factors {@code factors[k][s]} is the value of factor k in scenario s
     * @param weights one row for each weighting, with one entry a scenario
     * @param random for parts that are themselves sampled; these need {@link Need#RANDOM_PARTS}
     */
    default void addScenarios(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {}

    /**
     * Returns E[g] for each part's function of the factors, if all are known. An estimator may then take a constant off the
     * weights that it passes to {@link #addScenarios}, and add that many times these, so that {@code el} costs no scenarios.
     */
    default Optional<double[]> means() {
        return Optional.empty();
    }
}
