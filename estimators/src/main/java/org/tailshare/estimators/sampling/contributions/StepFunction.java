package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.tailshare.api.Distribution;

/**
 * A measure's weight as a function of any loss, not only of those in the sample: a line plus a few steps. It need only
 * be close, since what it misses is still sampled in the plain way.
 */
public final class StepFunction {
    private static final int MOST_STEPS = 48;
    private static final int LEVELS_PER_SCALE = 8;

    final double intercept;
    final double slope;
    /** The function jumps at each edge, in increasing order. */
    final double[] edges;

    final double[] jumps;

    private final double[] heights;

    private StepFunction(double intercept, double slope, double[] edges, double[] jumps) {
        this.intercept = intercept;
        this.slope = slope;
        this.edges = edges;
        this.jumps = jumps;
        heights = new double[jumps.length + 1];
        for (int step = 0; step < jumps.length; step++) {
            heights[step + 1] = heights[step] + jumps[step];
        }
    }

    /** Fits the weights w on a sample's atoms, given the least loss that fell into each atom. */
    public static StepFunction fit(Distribution loss, double[] w, IntToDoubleFunction least) {
        int last = w.length - 1;
        double slope = last == 0 ? 0 : (w[last] - w[0]) / (loss.loss(last) - loss.loss(0));
        double intercept = w[0] - slope * loss.loss(0);
        int changes = 0;
        double bend = 0;
        double mean = 0;
        double square = 0;
        for (int atom = 1; atom <= last; atom++) {
            changes += w[atom] == w[atom - 1] ? 0 : 1;
            bend = Math.max(bend, Math.abs(w[atom] - intercept - slope * loss.loss(atom)));
            mean += loss.probability(atom) * Math.abs(w[atom] - w[0]);
            square += loss.probability(atom) * (w[atom] - w[0]) * (w[atom] - w[0]);
        }
        if (changes > 2 && bend < 1e-9 * Math.abs(w[last] - w[0])) {
            return new StepFunction(intercept, slope, new double[0], new double[0]);
        }
        for (double grain = changes <= MOST_STEPS / 4 ? 0 : square / mean / LEVELS_PER_SCALE; ; grain *= 1.5) {
            DoubleStream.Builder edges = DoubleStream.builder();
            DoubleStream.Builder jumps = DoubleStream.builder();
            int steps = 0;
            double height = 0;
            for (int atom = 1; atom <= last && steps <= MOST_STEPS; atom++) {
                double next = grain == 0 ? w[atom] - w[0] : grain * Math.rint((w[atom] - w[0]) / grain);
                if (next != height) { // An edge between atoms, and off any lattice, is safe from rounding in a sum.
                    edges.add(least.applyAsDouble(atom) - 0.382 * (least.applyAsDouble(atom) - loss.loss(atom - 1)));
                    jumps.add(next - height);
                    height = next;
                    steps++;
                }
            }
            if (steps <= MOST_STEPS) {
                return new StepFunction(
                        w[0], 0, edges.build().toArray(), jumps.build().toArray());
            }
        }
    }

    double at(double loss) {
        return intercept + slope * loss + heights[below(loss)];
    }

    /** Returns the loss under which the function is zero. */
    public double start() {
        return intercept != 0 || slope != 0
                ? Double.NEGATIVE_INFINITY
                : edges.length == 0 ? Double.POSITIVE_INFINITY : edges[0];
    }

    /** Returns how far a loss can move, either way, before the function changes. */
    double clearance(double loss) {
        int below = below(loss);
        return slope != 0
                ? 0
                : Math.min(
                        below == 0 ? Double.POSITIVE_INFINITY : loss - edges[below - 1],
                        below == edges.length ? Double.POSITIVE_INFINITY : edges[below] - loss);
    }

    private int below(double loss) {
        int found = Arrays.binarySearch(edges, loss);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
