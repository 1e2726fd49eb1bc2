package org.tailshare.numerics;

import java.util.random.RandomGenerator;

/**
 * Draws from a beta law as G₁ / (G₁ + G₂), with the gamma variables by Marsaglia and Tsang (2000). Immutable.
 *
 * <p>Written by hand because the library's sampler takes several logarithms a draw, and is tied to one generator: see
 * docs/performance.md.
 */
public final class BetaLaw {
    private final double firstShape;
    private final double firstSpread;
    private final double secondShape;
    private final double secondSpread;

    /** 1 / a for a shape a below 1, whose variable is that of shape a + 1 times U^(1/a); else 0. */
    private final double firstPower;

    private final double secondPower;

    /** Takes the two shapes, which are positive. */
    public BetaLaw(double alpha, double beta) {
        firstPower = alpha < 1 ? 1 / alpha : 0;
        secondPower = beta < 1 ? 1 / beta : 0;
        firstShape = alpha + (alpha < 1 ? 1 : 0) - 1.0 / 3;
        secondShape = beta + (beta < 1 ? 1 : 0) - 1.0 / 3;
        firstSpread = 1 / Math.sqrt(9 * firstShape);
        secondSpread = 1 / Math.sqrt(9 * secondShape);
    }

    /** Returns one draw. */
    public double draw(RandomGenerator random) {
        double first = gamma(firstShape, firstSpread, random);
        double second = gamma(secondShape, secondSpread, random);
        if (firstPower + secondPower > 0) { // One factor for both, so that they cannot both underflow.
            second *= Math.exp((firstPower > 0 ? firstPower * random.nextExponential() : 0)
                    - (secondPower > 0 ? secondPower * random.nextExponential() : 0));
        }
        return first / (first + second);
    }

    /** Takes the shape less a third, and one over the root of nine times that. */
    static double gamma(double shape, double spread, RandomGenerator random) {
        while (true) {
            double x = random.nextGaussian();
            double t = spread * x;
            double cube = (1 + t) * (1 + t) * (1 + t);
            double refusal = 1 - random.nextDouble();
            // The logarithm of the acceptance is −3d·(t⁴/4 − t⁵/5 + …), and the series is at most t⁴ / (4·min(1, 1 +
            // t)).
            if (t > -1
                    && (refusal * (1 + (t - Math.abs(t)) / 2) > 0.75 * shape * (t * t) * (t * t)
                            || Math.log1p(-refusal) < x * x / 2 + shape * (1 - cube + 3 * Math.log1p(t)))) {
                return shape * cube;
            }
        }
    }
}
