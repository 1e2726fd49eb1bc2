package org.tailshare.estimators.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Factors;
import org.tailshare.estimators.Moments;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;

/**
 * The trapezoid rule on up to three normal variables. Any conditional probability is a likelihood in them, no sharper
 * than the Fisher information I of the book allows, so steps of 1/√(1 + I) leave an error near exp(−2π²), or 3e-9.
 */
final class Quadrature {
    static final int MOST_VARIABLES = 3;

    private static final double RADIUS = 7.5;
    private static final double STEP = 1e-3;

    private final Factors factors;
    private final double[] steps;

    Quadrature(Factors factors, Obligors obligors) {
        this.factors = factors;
        int dimension = factors.dimension();
        List<double[]> probes = dimension > MOST_VARIABLES
                ? List.of()
                : grid(
                        DoubleStream.generate(() -> dimension == 1 ? 0.25 : 1.5)
                                .limit(dimension)
                                .toArray(),
                        6);
        double[] information = new double[dimension];
        Moments moments = new Moments(obligors, obligor -> true, 1024);
        for (double[] probe : probes) {
            ConditionalLosses.Probabilities given =
                    obligors.model.given(Vectors.factors(factors, Vectors.stencil(probe, STEP)));
            double[][] whole = moments.given(given, dimension + 1);
            double[] here = information(obligors, given, dimension);
            for (int j = 0; j < dimension; j++) { // Granular pools move the loss without adding noise of their own.
                double slope = (whole[0][j + 1] - whole[0][0]) / STEP;
                information[j] =
                        Math.max(information[j], Math.max(here[j], slope == 0 ? 0 : slope * slope / whole[1][0]));
            }
        }
        steps = Arrays.stream(information)
                .map(most -> 0.8 / Math.sqrt(1 + most))
                .toArray();
    }

    private static double[] information(Obligors obligors, ConditionalLosses.Probabilities given, int dimension) {
        double[] information = new double[dimension];
        for (int cohort = 0; cohort < obligors.cohorts(); cohort++) {
            double members = Arrays.stream(obligors.byCohort.items(cohort))
                    .mapToDouble(obligor -> obligors.isGranular(obligor) ? 1 : obligors.count[obligor])
                    .sum();
            for (double[] p : obligors.probabilities(given, cohort, dimension + 1)) {
                for (int j = 0; j < dimension && p[0] > 1e-12 && p[0] < 1 - 1e-12; j++) {
                    information[j] += members * Math.pow((p[j + 1] - p[0]) / STEP, 2) / (p[0] * (1 - p[0]));
                }
            }
        }
        return information;
    }

    /** Returns about how many nodes the rule has; infinity if there are too many variables. */
    double size() {
        double[] ballVolume = {1, 2, Math.PI, 4 * Math.PI / 3};
        return steps.length > MOST_VARIABLES
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(steps).reduce(ballVolume[steps.length], (size, step) -> size * RADIUS / step);
    }

    Nodes nodes() {
        List<double[]> points = grid(steps, RADIUS);
        double[] weights = points.stream()
                .mapToDouble(point -> Math.exp(-Vectors.dot(point, point) / 2))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return new Nodes(
                Vectors.factors(factors, points),
                Arrays.stream(weights).map(weight -> weight / sum).toArray());
    }

    private static List<double[]> grid(double[] steps, double radius) {
        List<double[]> points = List.of(new double[steps.length]);
        for (int j = 0; j < steps.length; j++) {
            List<double[]> longer = new ArrayList<>();
            for (double[] point : points) {
                int reach = (int) (Math.sqrt(Math.max(0, radius * radius - Vectors.dot(point, point))) / steps[j]);
                for (int i = -reach; i <= reach; i++) {
                    longer.add(point.clone());
                    longer.get(longer.size() - 1)[j] = i * steps[j];
                }
            }
            points = longer;
        }
        return points;
    }
}
