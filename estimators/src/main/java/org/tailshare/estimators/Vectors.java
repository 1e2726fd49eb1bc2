package org.tailshare.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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

    /** Returns the places of up to a number of the highest positive scores, the highest first. */
    public static int[] highest(int most, double[] scores) {
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        double least = Math.max(Double.MIN_NORMAL, sorted.length == 0 ? 0 : sorted[Math.max(0, sorted.length - most)]);
        return IntStream.range(0, scores.length)
                .filter(place -> scores[place] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -scores[place]))
                .limit(most)
                .mapToInt(place -> place)
                .toArray();
    }

    /** Returns the Euclidean length. */
    public static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** Returns scale·vector. */
    public static double[] times(double scale, double[] vector) {
        return plus(new double[vector.length], scale, vector);
    }

    /** Returns the vector scaled to length 1; zero stays zero. */
    public static double[] unit(double[] vector) {
        double length = length(vector);
        return length > 0 ? times(1 / length, vector) : vector;
    }

    /** Returns the factors, as [factor][scenario], at some distances along a direction. */
    public static double[][] ray(Factors factors, double[] direction, double[] distances) {
        return Arrays.stream(factors(factors, List.of(direction)))
                .map(factor -> times(factor[0], distances))
                .toArray(double[][]::new);
    }

    /** Returns a direction's product with each of some points, given as [variable][scenario]. */
    public static double[] project(double[] direction, double[][] variables, int scenarios) {
        double[] products = new double[scenarios];
        for (int j = 0; j < direction.length; j++) {
            if (direction[j] != 0) {
                addTo(products, direction[j], variables[j]);
            }
        }
        return products;
    }

    /** Returns some arrays one after another. */
    public static double[] flatten(double[][] rows) {
        double[] flat =
                new double[Arrays.stream(rows).mapToInt(row -> row.length).sum()];
        int at = 0;
        for (double[] row : rows) {
            System.arraycopy(row, 0, flat, at, row.length);
            at += row.length;
        }
        return flat;
    }
}
