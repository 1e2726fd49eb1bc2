package org.tailshare.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;

/** Small pieces of linear algebra on the independent normal variables behind the factors. */
public final class Vectors {
    /** So many of the highest scores, or the root of their number, are found faster by insertion than by sorting all. */
    private static final int FEW = 128;

    private Vectors() {}

    /** Returns the inner product. */
    public static double dot(double[] first, double[] second) {
        double even = 0; // Two sums at once hide each other's latency.
        double odd = 0;
        int i = 0;
        for (; i + 1 < first.length; i += 2) {
            even += first[i] * second[i];
            odd += first[i + 1] * second[i + 1];
        }
        return even + odd + (i < first.length ? first[i] * second[i] : 0);
    }

    /** Returns the sum of the entries. */
    public static double sum(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += entry;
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
        double[][] block = new double[factors.size()][];
        double[] root = new double[variables.length];
        for (int k = 0; k < block.length; k++) {
            for (int j = 0; j < root.length; j++) {
                root[j] = factors.root(k, j);
            }
            block[k] = project(root, variables, scenarios);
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

    /** Returns one scenario of a block that is given as [factor][scenario]. */
    public static double[] scenario(double[][] block, int place) {
        double[] point = new double[block.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = block[k][place];
        }
        return point;
    }

    /** Adds scale·direction to a vector. */
    public static void addTo(double[] vector, double scale, double[] direction) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] += scale * direction[i];
        }
    }

    /** Adds a multiple of each of some chosen rows to a vector. Taking four at once spares loads and stores, and rounds the same. */
    public static void addTo(double[] vector, double[] scales, double[][] rows, int[] chosen) {
        int term = 0;
        for (; term + 4 <= chosen.length; term += 4) {
            addFour(
                    vector,
                    scales,
                    term,
                    rows[chosen[term]],
                    rows[chosen[term + 1]],
                    rows[chosen[term + 2]],
                    rows[chosen[term + 3]]);
        }
        for (; term < chosen.length; term++) {
            addTo(vector, scales[term], rows[chosen[term]]);
        }
    }

    private static void addFour(
            double[] vector, double[] scales, int term, double[] a, double[] b, double[] c, double[] d) {
        double onA = scales[term];
        double onB = scales[term + 1];
        double onC = scales[term + 2];
        double onD = scales[term + 3];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = vector[i] + onA * a[i] + onB * b[i] + onC * c[i] + onD * d[i];
        }
    }

    /** Multiplies a vector by another, entry by entry. */
    public static void multiply(double[] vector, double[] other) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= other[i];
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

    /** Returns the entries at some places. */
    public static double[] picked(double[] all, int[] places) {
        double[] some = new double[places.length];
        for (int i = 0; i < some.length; i++) {
            some[i] = all[places[i]];
        }
        return some;
    }

    /** Returns one array followed by another. */
    public static double[] concatenate(double[] left, double[] right) {
        double[] both = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, both, left.length, right.length);
        return both;
    }

    /** Returns the places of up to a number of the highest positive scores, the highest first. */
    public static int[] highest(int most, double[] scores) {
        int[] best = new int[Math.min(most, scores.length)];
        if (best.length > FEW && (long) best.length * best.length > scores.length) {
            return highestBySorting(best.length, scores);
        }
        int size = 0;
        for (int place = 0; place < scores.length && best.length > 0; place++) {
            if (size < best.length ? scores[place] >= Double.MIN_NORMAL : scores[place] > scores[best[size - 1]]) {
                size = Math.min(best.length, size + 1);
                int rank = size - 1;
                for (; rank > 0 && scores[best[rank - 1]] < scores[place]; rank--) {
                    best[rank] = best[rank - 1];
                }
                best[rank] = place;
            }
        }
        return Arrays.copyOf(best, size);
    }

    private static int[] highestBySorting(int most, double[] scores) {
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        int end = sorted.length;
        while (end > 0 && Double.isNaN(sorted[end - 1])) {
            end--;
        }
        double least = Math.max(Double.MIN_NORMAL, sorted[Math.max(0, end - most)]);
        int[] places = IntStream.range(0, scores.length)
                .filter(place -> scores[place] >= least)
                .toArray();
        return Arrays.stream(order(Arrays.stream(places)
                        .mapToDouble(place -> -scores[place])
                        .toArray()))
                .limit(most)
                .map(rank -> places[rank])
                .toArray();
    }

    /** Returns the places of some keys in increasing order, with equal ones as they came. */
    public static int[] order(double[] keys) {
        double[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] order = new int[keys.length];
        int[] taken = new int[keys.length];
        for (int place = 0; place < keys.length; place++) {
            int first = 0;
            for (int beyond = sorted.length - 1; first < beyond; ) {
                int middle = (first + beyond) >>> 1;
                if (Double.compare(sorted[middle], keys[place]) < 0) {
                    first = middle + 1;
                } else {
                    beyond = middle;
                }
            }
            order[first + taken[first]++] = place;
        }
        return order;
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
        int[] chosen = new int[direction.length];
        double[] scales = new double[direction.length];
        int terms = 0;
        for (int j = 0; j < direction.length; j++) {
            if (direction[j] != 0) {
                chosen[terms] = j;
                scales[terms++] = direction[j];
            }
        }
        addTo(products, scales, variables, Arrays.copyOf(chosen, terms));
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

    /** Returns the largest size of an entry. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.abs(entry) > largest ? Math.abs(entry) : largest;
        }
        return largest;
    }

    /** Divides a vector by another, entry by entry. */
    public static void divide(double[] vector, double[] other) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= other[i];
        }
    }
}
