package org.tailshare.runner.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;

/** The law of the factors when some are fixed: each other one is its conditional mean plus a smaller standard factor. */
public final class Stress {
    private static final double NOTHING_LEFT = 1e-9;

    /** The factors that are still random, standardised again. */
    final Factors free;

    private final int[] original;
    private final double[] means;
    private final double[] deviations;

    /** Fixes some factors by name; {@code place} is where the job does so. */
    public Stress(Factors factors, Map<String, Double> fixed, String place) {
        if (factors.dimension() == 0) {
            throw new InputException(place, "the model has no factors that can be fixed. Remove stress.");
        }
        List<String> names = factors.names();
        means = new double[names.size()];
        double[][] rows = IntStream.range(0, names.size())
                .mapToObj(k -> IntStream.range(0, factors.dimension())
                        .mapToDouble(j -> factors.root(k, j))
                        .toArray())
                .toArray(double[][]::new);
        List<Fault> faults = new ArrayList<>();
        fixed.forEach((name, value) -> {
            int factor = IntStream.range(0, names.size())
                    .filter(k -> names.get(k).equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(-1);
            if (factor < 0) {
                faults.add(Fault.unknown(place, "factor", name, names));
            } else if (length(rows[factor]) > NOTHING_LEFT) {
                double innovation = (value - means[factor]) / length(rows[factor]);
                double[] loadings = takeOut(rows, factor);
                Arrays.setAll(means, k -> means[k] + loadings[k] * innovation);
            } else if (Math.abs(value - means[factor]) > 1e-6) {
                faults.add(new Fault(
                        place,
                        "the factors before it already fix " + name + " at " + Range.format(means[factor])
                                + ". Remove it."));
            }
        });
        InputException.throwIfAny(faults);
        deviations = Arrays.stream(rows).mapToDouble(Stress::length).toArray();
        original = IntStream.range(0, names.size())
                .filter(k -> deviations[k] > NOTHING_LEFT)
                .toArray();
        List<double[]> columns = new ArrayList<>();
        for (int factor : original) { // Gram and Schmidt's process leaves as few variables as are needed.
            if (length(rows[factor]) > 1e-7) {
                columns.add(takeOut(rows, factor));
            }
        }
        free = Factors.correlated(
                Arrays.stream(original).mapToObj(names::get).toList(),
                Arrays.stream(original)
                        .mapToObj(k -> columns.stream()
                                .mapToDouble(column -> column[k] / deviations[k])
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Removes one row's direction from all rows, and returns how much of it each had. */
    private static double[] takeOut(double[][] rows, int pivot) {
        double length = length(rows[pivot]);
        double[] unit = Arrays.stream(rows[pivot]).map(entry -> entry / length).toArray();
        double[] loadings = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            for (int j = 0; j < unit.length; j++) {
                loadings[k] += rows[k][j] * unit[j];
            }
            for (int j = 0; j < unit.length; j++) {
                rows[k][j] -= loadings[k] * unit[j];
            }
        }
        return loadings;
    }

    private static double length(double[] row) {
        return Math.sqrt(Arrays.stream(row).map(entry -> entry * entry).sum());
    }

    /** Returns the value of each fixed factor by its number, if fixing them leaves the others' law as it is. */
    Optional<Map<Integer, Double>> ifIndependent() {
        return Arrays.stream(original).allMatch(k -> means[k] == 0 && Math.abs(deviations[k] - 1) < 1e-14)
                ? Optional.of(IntStream.range(0, means.length)
                        .filter(k -> deviations[k] <= NOTHING_LEFT)
                        .boxed()
                        .collect(Collectors.toUnmodifiableMap(k -> k, k -> means[k])))
                : Optional.empty();
    }

    /** Returns all of the model's factors in one scenario of the free ones. */
    double[] point(double[] values) {
        double[] point = means.clone();
        for (int k = 0; k < original.length; k++) {
            point[original[k]] += deviations[original[k]] * values[k];
        }
        return point;
    }

    /** Returns all of the model's factors in a block of scenarios of the free ones. */
    double[][] block(double[][] values, int scenarios) {
        double[][] block = new double[means.length][scenarios];
        IntStream.range(0, means.length).forEach(k -> Arrays.fill(block[k], means[k]));
        for (int k = 0; k < original.length; k++) {
            for (int s = 0; s < scenarios; s++) {
                block[original[k]][s] += deviations[original[k]] * values[k][s];
            }
        }
        return block;
    }

    /** Returns the free factors among some of the model's. */
    BitSet freeAmong(BitSet factors) {
        BitSet among = new BitSet();
        IntStream.range(0, original.length)
                .filter(k -> factors.get(original[k]))
                .forEach(among::set);
        return among;
    }

    /** Returns the model's factors that are known when some free ones are. */
    BitSet known(BitSet given) {
        BitSet known = new BitSet();
        known.set(0, means.length);
        IntStream.range(0, original.length).filter(k -> !given.get(k)).forEach(k -> known.clear(original[k]));
        return known;
    }

    /** Returns a free factor's value in the model's own terms. */
    Figure unscaled(int freeFactor, Figure standardised) {
        int factor = original[freeFactor];
        return standardised.combine(Figure.of(means[factor]), (value, mean) -> mean + deviations[factor] * value);
    }
}
