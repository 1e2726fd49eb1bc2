package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tailshare.api.Factors;
import org.tailshare.numerics.Vectors;

/** A point of the variables behind the factors as scenario 0, and after it its neighbour along each of some factors. */
final class Stencil {
    static final double STEP = 1e-3;

    final int size;

    /** As [factor][scenario]. */
    final double[][] block;

    private final Factors factors;
    private final int[] moved;

    Stencil(Factors factors, double[] point, BitSet along) {
        this.factors = factors;
        moved = along.stream().toArray();
        size = moved.length + 1;
        double[][] centre = Vectors.factors(factors, List.of(point));
        block = new double[factors.size()][size];
        for (int k = 0; k < block.length; k++) {
            Arrays.fill(block[k], centre[k][0]);
        }
        for (int at = 0; at < moved.length; at++) {
            block[moved[at]][at + 1] += STEP;
        }
    }

    /** Returns the scenario in which a factor has moved. */
    int scenario(int factor) {
        return Arrays.binarySearch(moved, factor) + 1;
    }

    /** Returns the gradient in the variables, given each scenario's value less the first one's. */
    double[] gradient(double[] changes) {
        double[] gradient = new double[factors.dimension()];
        for (int at = 0; at < moved.length; at++) {
            for (int j = 0; j < gradient.length && changes[at + 1] != 0; j++) {
                gradient[j] += changes[at + 1] / STEP * factors.root(moved[at], j);
            }
        }
        return gradient;
    }
}
