package org.tailshare.api;

/** A function of the factors, evaluated for a block of scenarios at once. It may be called from several threads. */
@FunctionalInterface
public interface FactorFunction {
    /**
     * Evaluates the function.
     *
     * @param factors {@code factors[k][s]} is the value of factor k in scenario s
     * @param values the output, overwritten; its length is the number of scenarios
     */
    void evaluate(double[][] factors, double[] values);
}
