package org.tailshare.estimators.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Factors;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.ConditionalMoments;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * Integrates over up to three normal variables by the trapezoid rule. Any conditional probability is a likelihood in
 * them, no sharper than the Fisher information I of the book allows, so steps of 1/√(1 + I) leave an error near
 * exp(−2π²), or 3e-9. The rule starts from 0.8 of that step, and is refined until a finer one gives the same
 * probabilities.
 */
final class FactorQuadrature {
    static final int MOST_VARIABLES = 3;

    private static final double RADIUS = 7.5;
    private static final double STEP = 1e-3;

    private static final double FINER = 0.7;
    private static final double TOLERANCE = 1e-7;
    private static final int COHORTS_VERIFIED = 64;

    private final Factors factors;
    private final Obligors obligors;
    /** By cohort, the steepest slope of a probability's normal score. */
    private final double[] steepness;

    private final double[] steps;

    private FactorQuadrature(FactorQuadrature coarser) {
        factors = coarser.factors;
        obligors = coarser.obligors;
        steepness = coarser.steepness;
        steps = Vectors.times(FINER, coarser.steps);
    }

    FactorQuadrature(Factors factors, Obligors obligors) {
        this.factors = factors;
        this.obligors = obligors;
        steepness = new double[obligors.cohorts()];
        int dimension = factors.dimension();
        List<double[]> probes = dimension > MOST_VARIABLES
                ? List.of()
                : grid(
                        DoubleStream.generate(() -> probeSpacing(dimension))
                                .limit(dimension)
                                .toArray(),
                        6);
        double[] information = new double[dimension];
        ConditionalMoments moments = ConditionalMoments.of(obligors, obligor -> true, 1024);
        for (double[] probe : probes) {
            ConditionalLosses.Probabilities given =
                    obligors.model.given(Vectors.factors(factors, Vectors.stencil(probe, STEP)));
            double[][] whole = moments.given(given, dimension + 1);
            double[] here = information(given, dimension);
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

    private static double probeSpacing(int dimension) {
        return dimension == 1 ? 0.25 : 1.5;
    }

    /** A steep probability may pass from 0 to 1 between two probes, so each is taken where it tells most in its cell. */
    private double[] information(ConditionalLosses.Probabilities given, int dimension) {
        double[] information = new double[dimension];
        for (int cohort = 0; cohort < obligors.cohorts(); cohort++) {
            double members = Arrays.stream(obligors.byCohort.items(cohort))
                    .mapToDouble(obligor -> obligors.isGranular(obligor) ? 1 : obligors.count[obligor])
                    .sum();
            for (double[] p : obligors.probabilities(given, cohort, dimension + 1)) {
                if (Arrays.stream(p).allMatch(chance -> chance > 1e-280 && chance < 1 - 1e-9)) {
                    double score = Normal.quantile(p[0]);
                    double[] slopes = Arrays.stream(p, 1, p.length)
                            .map(chance -> Math.abs(Normal.quantile(chance) - score) / STEP)
                            .toArray();
                    double nearest =
                            Math.max(0, Math.abs(score) - Arrays.stream(slopes).sum() * probeSpacing(dimension) / 2);
                    double fisher = nearest > 8
                            ? 0
                            : Math.pow(Normal.density(nearest), 2) / (Normal.cdf(nearest) * Normal.cdf(-nearest));
                    for (int j = 0; j < dimension; j++) {
                        information[j] += members * fisher * slopes[j] * slopes[j];
                    }
                    steepness[cohort] = Math.max(steepness[cohort], Vectors.length(slopes) + Double.MIN_NORMAL);
                }
            }
        }
        return information;
    }

    /** Returns this rule, or a finer one, that gives back the cohorts' probabilities within a number of nodes. */
    Optional<FactorQuadrature> verified(double mostNodes) {
        // A cohort that no probe saw between 0 and 1 may be the steepest of all.
        int[] cohorts = Vectors.highest(
                COHORTS_VERIFIED,
                Arrays.stream(steepness)
                        .map(slope -> slope == 0 ? Double.MAX_VALUE : slope)
                        .toArray());
        double[] found = size() <= mostNodes ? probabilities(cohorts) : new double[0];
        for (FactorQuadrature rule = this; rule.size() <= mostNodes; rule = new FactorQuadrature(rule)) {
            double[] coarse = found;
            double[] fine = new FactorQuadrature(rule).probabilities(cohorts);
            if (IntStream.range(0, fine.length)
                    .allMatch(i -> Math.abs(fine[i] - coarse[i]) <= TOLERANCE * fine[i] + 1e-12)) {
                return Optional.of(rule);
            }
            found = fine;
        }
        return Optional.empty();
    }

    private double[] probabilities(int[] cohorts) {
        FactorNodes nodes = nodes();
        return nodes.sum(Workers.SEQUENTIAL, "", cohorts.length * obligors.events, (from, to, sums) -> {
            ConditionalLosses.Probabilities given = obligors.model.given(nodes.slice(from, to));
            double[] weights = Arrays.copyOfRange(nodes.weights, from, to);
            for (int i = 0, at = 0; i < cohorts.length; i++) {
                for (double[] p : obligors.probabilities(given, cohorts[i], to - from)) {
                    sums[at++] += Vectors.dot(weights, p);
                }
            }
        });
    }

    /** Returns about how many nodes the rule has; infinity if there are too many variables. */
    double size() {
        double[] ballVolume = {1, 2, Math.PI, 4 * Math.PI / 3};
        return steps.length > MOST_VARIABLES
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(steps).reduce(ballVolume[steps.length], (size, step) -> size * RADIUS / step);
    }

    FactorNodes nodes() {
        List<double[]> points = grid(steps, RADIUS);
        double[] weights = points.stream()
                .mapToDouble(point -> Math.exp(-Vectors.dot(point, point) / 2))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return new FactorNodes(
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
