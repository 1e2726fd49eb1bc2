package org.tailshare.estimators.sampling.convergence;

/**
 * A reason not to trust a sample.
 *
 * @param growth how many times more scenarios should lift it
 * @param isGrave whether figures may be far beyond their errors, so that the run must give none
 * @param message what the user is told if it stays
 */
public record Doubt(double growth, boolean isGrave, String message) {}
