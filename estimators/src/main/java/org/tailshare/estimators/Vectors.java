package org.tailshare.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailshare.api.Factors;

/** Small pieces of linear algebra on the independent normal variables behind the factors. */
public final class Vectors {
    private Vectors() {}

    /** Returns the inner product. */
    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** Returns base + scale·direction. */
    public static double[] plus(double[] base, double scale, double[] direction) {
        double[] sum = base.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * direction[i];
        }
        return sum;
    }

    /** Returns the length of the difference. */
    public static double distance(double[] first, double[] second) {
        double[] gap = plus(first, -1, second);
        return Math.sqrt(dot(gap, gap));
    }

    /** Returns the factors, as [factor][scenario], for variables given as [variable][scenario]. */
    public static double[][] factors(Factors factors, double[][] variables, int scenarios) {
        double[][] block = new double[factors.size()][scenarios];
        for (int k = 0; k < block.length; k++) {
            for (int j = 0; j < variables.length; j++) {
                if (factors.root(k, j) != 0) {
                    addTo(block[k], factors.root(k, j), variables[j]);
                }
            }
        }
        return block;
    }

    /** Returns the factors, as [factor][scenario], at some points. */
    public static double[][] factors(Factors factors, List<double[]> points) {
        double[][] variables = new double[factors.dimension()][points.size()];
        for (int s = 0; s < points.size(); s++) {
            for (int j = 0; j < variables.length; j++) {
                variables[j][s] = points.get(s)[j];
            }
        }
        return factors(factors, variables, points.size());
    }

    /** Adds scale·direction to a vector. */
    public static void addTo(double[] vector, double scale, double[] direction) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] += scale * direction[i];
        }
    }

    /** Returns a point, followed by its neighbour one step along each axis. */
    public static List<double[]> stencil(double[] point, double step) {
        List<double[]> points = new ArrayList<>(List.of(point));
        for (int j = 0; j < point.length; j++) {
            points.add(point.clone());
            points.get(j + 1)[j] += step;
        }
        return points;
    }

    /** Returns one array followed by another. */
    public static double[] concatenate(double[] left, double[] right) {
        double[] both = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, both, left.length, right.length);
        return both;
    }
}
