package org.tailshare.estimators.sampling.proposal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Factors;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * Finds where the factors lie when an obligor suffers its largest event: far out, for a safe and correlated one.
 *
 * <p>Along the direction in which the event's probability p rises fastest, the distance is ∫ t·p(t)·φ(t) dt / ∫
 * p(t)·φ(t) dt.
 */
public final class DefaultPoints {
    private static final double STEP = 1e-3;
    private static final double SPACING = 0.25;
    private static final double[] RAY =
            IntStream.rangeClosed(-16, 32).mapToDouble(node -> node * SPACING).toArray();
    /** In so few variables it is cheap to turn the direction again at the point, as a mixing variable needs. */
    private static final int FEW_VARIABLES = 12;

    /** The variables' mean given the event is about distance × direction, and its probability about as given. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Point(double[] direction, double distance, double probability) {
        /** Returns a shift, moved along this direction until it has come as far as this point. */
        double[] reachedFrom(double[] shift) {
            return Vectors.plus(shift, Math.max(0, distance - Vectors.dot(shift, direction)), direction);
        }
    }

    private final Factors factors;
    private final Obligors obligors;
    private final ConditionalLosses.Probabilities atCentre;
    private final Map<List<Integer>, Point> found = new HashMap<>();

    public DefaultPoints(Factors factors, Obligors obligors) {
        this.factors = factors;
        this.obligors = obligors;
        atCentre = around(new double[factors.dimension()]);
    }

    /** Returns the unit vectors along which each factor falls and rises. */
    static List<double[]> factorDirections(Factors factors) {
        return IntStream.range(0, factors.dimension() == 0 ? 0 : 2 * factors.size())
                .mapToObj(k -> IntStream.range(0, factors.dimension())
                        .mapToDouble(j -> (k % 2 == 0 ? -1 : 1) * factors.root(k / 2, j))
                        .toArray())
                .toList();
    }

    public Point of(int obligor) {
        return found.computeIfAbsent(
                IntStream.concat(IntStream.of(obligors.cohort[obligor]), Arrays.stream(obligors.largeEvents(obligor)))
                        .boxed()
                        .toList(),
                key -> {
                    Point point = along(obligor, direction(obligor, atCentre));
                    for (int turn = 0;
                            turn < 2 && factors.dimension() > 1 && factors.dimension() <= FEW_VARIABLES;
                            turn++) {
                        double[] there = direction(obligor, around(Vectors.times(point.distance(), point.direction())));
                        if (Vectors.dot(there, point.direction()) > 0.999) {
                            break;
                        }
                        point = along(obligor, Vectors.unit(Vectors.plus(point.direction(), 1, there)));
                    }
                    return point;
                });
    }

    private ConditionalLosses.Probabilities around(double[] point) {
        return obligors.model.given(Vectors.factors(factors, Vectors.stencil(point, STEP)));
    }

    private double[] probabilities(int obligor, ConditionalLosses.Probabilities given, int scenarios) {
        double[] p = new double[scenarios];
        double[] ofEvent = new double[scenarios];
        for (int event : obligors.largeEvents(obligor)) {
            given.fill(obligors.modelCohort(obligors.cohort[obligor]), event, ofEvent);
            Vectors.addTo(p, 1, ofEvent);
        }
        return p;
    }

    /** The gradient's; or where the probability is too small to have one, that of the factor that raises it most. */
    private double[] direction(int obligor, ConditionalLosses.Probabilities given) {
        double[] p = probabilities(obligor, given, factors.dimension() + 1);
        if (p[0] > 1e-250 || factors.dimension() == 0) {
            return Vectors.unit(
                    Arrays.stream(p, 1, p.length).map(moved -> moved / p[0] - 1).toArray());
        }
        List<double[]> directions = factorDirections(factors);
        double[] far = probabilities(
                obligor,
                obligors.model.given(Vectors.factors(
                        factors,
                        directions.stream()
                                .map(direction -> Vectors.times(7, direction))
                                .toList())),
                directions.size());
        return Arrays.stream(Vectors.highest(1, far))
                .mapToObj(directions::get)
                .findFirst()
                .orElse(new double[factors.dimension()]);
    }

    private Point along(int obligor, double[] direction) {
        double[] p = probabilities(obligor, obligors.model.given(Vectors.ray(factors, direction, RAY)), RAY.length);
        Arrays.setAll(p, node -> p[node] * Normal.density(RAY[node]) * SPACING);
        double probability = Arrays.stream(p).sum();
        return new Point(direction, probability > 0 ? Math.max(0, Vectors.dot(p, RAY) / probability) : 0, probability);
    }
}
