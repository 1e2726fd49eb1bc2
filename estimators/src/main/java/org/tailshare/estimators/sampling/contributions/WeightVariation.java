package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How much some weights rise and fall between two losses, each over a size of its own; the largest counts. */
final class WeightVariation {
    private final double[] edges;
    /** From each edge on: the variation so far, and its slope. */
    private final double[] totals;

    private final double[] slopes;
    private final double firstSlope;

    WeightVariation(List<StepFunction> weights, double[] sizes) {
        ToDoubleFunction<ToDoubleFunction<StepFunction>> largest = change -> IntStream.range(0, sizes.length)
                .filter(row -> sizes[row] > 0)
                .mapToDouble(row -> Math.abs(change.applyAsDouble(weights.get(row))) / sizes[row])
                .max()
                .orElse(0);
        edges = weights.stream()
                .flatMapToDouble(weight -> Arrays.stream(weight.edges))
                .sorted()
                .distinct()
                .toArray();
        firstSlope = largest.applyAsDouble(weight -> weight.slope);
        slopes = Arrays.stream(edges)
                .map(edge -> largest.applyAsDouble(weight -> weight.slopeAt(edge)))
                .toArray();
        totals = new double[edges.length];
        for (int at = 0; at < edges.length; at++) {
            double edge = edges[at];
            totals[at] = (at == 0 ? firstSlope * edge : totals[at - 1] + slopes[at - 1] * (edge - edges[at - 1]))
                    + largest.applyAsDouble(weight -> weight.at(edge) - weight.at(Math.nextDown(edge)));
        }
    }

    /** Returns the variation within a distance of a loss. */
    double near(double loss, double distance) {
        return between(loss - distance, loss + distance);
    }

    double between(double least, double most) {
        return upTo(most) - upTo(least);
    }

    private double upTo(double loss) {
        int found = Arrays.binarySearch(edges, loss);
        int edge = found >= 0 ? found : -found - 2;
        return edge < 0 ? firstSlope * loss : totals[edge] + slopes[edge] * (loss - edges[edge]);
    }
}
