package org.tailshare.numerics;

/**
 * The standard normal law, to a relative error of about 1e-14 in the lower tail.
 *
 * <p>Written by hand because Φ is in every inner loop and the library's is iterative: see docs/performance.md.
 */
public final class Normal {
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
    private static final int NODES_PER_UNIT = 64;
    private static final double TABLE_END = 8.5;
    private static final int TERMS = 8;
    private static final double[] TAYLOR = taylorTable();

    private Normal() {}

    /** Returns the density φ(x). */
    public static double density(double x) {
        return PEAK * Math.exp(-x * x / 2);
    }

    /** Returns the distribution function Φ(x). */
    public static double cdf(double x) {
        double distance = Math.abs(x);
        double tail = distance < TABLE_END ? tabulatedTail(distance) : farTail(distance);
        return x > 0 ? 1 - tail : tail;
    }

    /** Returns Φ⁻¹(p), infinite at 0 and 1. */
    public static double quantile(double p) {
        if (p > 0.5) {
            return -quantile(1 - p);
        }
        if (p == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double t = Math.sqrt(-2 * Math.log(p)); // Abramowitz and Stegun 26.2.23, then two of Halley's steps
        double x =
                (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
        for (int step = 0; step < 2; step++) {
            double newton = (cdf(x) - p) / density(x);
            x -= newton / (1 + x * newton / 2);
        }
        return x;
    }

    private static double tabulatedTail(double x) {
        double node = Math.rint(x * NODES_PER_UNIT);
        double h = x - node / NODES_PER_UNIT;
        double h2 = h * h;
        int at = ((int) node) * TERMS;
        double[] c = TAYLOR;
        double low = (c[at + 1] * h + h2 * (c[at + 2] + c[at + 3] * h));
        double high = (c[at + 4] + c[at + 5] * h) + h2 * (c[at + 6] + c[at + 7] * h);
        return c[at] + (low + h2 * h2 * high);
    }

    /** Laplace's continued fraction, 26.2.14. */
    private static double farTail(double x) {
        double fraction = 0;
        for (int k = 12 + (int) (400 / (x * x)); k > 0; k--) {
            fraction = k / (x + fraction);
        }
        return density(x) / (x + fraction);
    }

    /** The derivatives of the tail are Hermite polynomials times φ; each node's value follows from the one beyond. */
    private static double[] taylorTable() {
        int last = (int) (TABLE_END * NODES_PER_UNIT);
        double[] table = new double[(last + 1) * TERMS];
        double tail = farTail(TABLE_END);
        for (int node = last; node >= 0; node--) {
            double x = (double) node / NODES_PER_UNIT;
            table[node * TERMS] = tail;
            double previous = 0;
            double coefficient = -density(x);
            double power = 1;
            double step = 0;
            for (int k = 1; k < 2 * TERMS; k++) {
                if (k < TERMS) {
                    table[node * TERMS + k] = coefficient;
                }
                power /= -NODES_PER_UNIT;
                step += coefficient * power;
                double next = -(x * coefficient + previous * (k - 1) / k) / (k + 1);
                previous = coefficient;
                coefficient = next;
            }
            tail += step;
        }
        table[0] = 0.5;
        return table;
    }
}
