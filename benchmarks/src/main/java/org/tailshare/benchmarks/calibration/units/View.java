package org.tailshare.benchmarks.calibration.units;

import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a law is to hold, and how finely.
 *
 * @param kept the desks whose losses count
 * @param followed whether each desk's part is wanted
 * @param points the lattice's points to a unit of money
 * @param step that of the quadrature over a sector's index
 */
record View(Predicate<String> kept, boolean followed, int points, double step) {
    /** The chance beyond is 1e-12, against tails of 1e-4. */
    private static final double REACH = 7;

    View of(Predicate<String> desks) {
        return new View(desks, false, points, step);
    }

    /** Returns a loss as this view has it, if it is all in one desk. */
    Law place(String desk, Law loss) {
        return !kept.test(desk) ? Law.ZERO : followed ? loss.in(desk) : loss;
    }

    /** Returns the nodes of the trapezoid rule, whose error on these integrands falls faster than any power of the step. */
    static double[] nodes(double step) {
        int half = (int) Math.ceil(REACH / step);
        return IntStream.rangeClosed(-half, half)
                .mapToDouble(node -> node * step)
                .toArray();
    }

    /** Returns the nodes' weights for a normal variable. */
    static double[] weights(double[] nodes, double mean, double deviation) {
        double[] weights = new double[nodes.length];
        double sum = 0;
        for (int node = 0; node < nodes.length; node++) {
            weights[node] = Math.exp(-Math.pow((nodes[node] - mean) / deviation, 2) / 2);
            sum += weights[node];
        }
        for (int node = 0; node < nodes.length; node++) {
            weights[node] /= sum;
        }
        return weights;
    }
}
