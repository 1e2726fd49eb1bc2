package org.tailshare.estimators.quantiles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.InputException;
import org.tailshare.api.Weighting;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * A distribution made from a quantile function, so that every measure applies to an analytic method.
 *
 * <p>An expansion made for the tail fails in the body, so the lowest levels are merged into one atom that makes the
 * mean exact. Far out, where it stops rising, the rest of the tail takes the last good value.
 */
public final class QuantileSolution implements ExactLoss.Solution {
    private static final double BODY = -1.5;
    /** A smooth spectrum's weight is averaged over each node's cell, so it needs finer panels than a step does. */
    private static final double FINE_PANEL = 0.1;

    private final QuantileFunction function;
    private final double[] scores;
    private final double[] masses;
    /** For each node that is used, its atom; the body is atom 0. */
    private final int[] atoms;

    private final Distribution distribution;

    /** The grid's mean over the true one. The parts take that error too, so that they add up. */
    private final double meanRatio;

    /**
     * Builds the distribution.
     *
     * @param wholeRange whether the function holds at every level, and not only in the tail
     * @param place where to report that the function does not hold at a measure's level
     */
    public QuantileSolution(QuantileFunction function, List<Weighting> measures, boolean wholeRange, String place) {
        this.function = function;
        double[] levels = LevelGrid.levels(measures);
        double lowest = levels.length == 0 ? 2 : Normal.quantile(levels[0]);
        double highest = levels.length == 0 ? 2 : Normal.quantile(levels[levels.length - 1]);
        LevelGrid grid = new LevelGrid(levels, wholeRange ? -LevelGrid.TOP : Math.min(BODY, lowest - 0.5), FINE_PANEL);
        double[] quantiles = function.quantiles(grid.scores);
        double mean = function.mean();
        int anchor = IntStream.range(0, quantiles.length)
                .filter(node -> grid.scores[node] >= lowest)
                .findFirst()
                .orElseThrow();
        double tie = 1e-13 * Math.abs(quantiles[anchor]);
        int last = anchor;
        while (last + 1 < quantiles.length && quantiles[last + 1] >= quantiles[last] - tie) {
            last++;
        }
        int first = anchor;
        while (first > 0 && quantiles[first - 1] <= quantiles[first] + tie) {
            first--;
        }
        double[] weights = grid.masses.clone();
        weights[last] = Arrays.stream(grid.masses, last, weights.length).sum();
        weights[first] = wholeRange ? Arrays.stream(grid.masses, 0, first + 1).sum() : weights[first];
        while (!wholeRange
                && first <= anchor
                && !(body(mean, quantiles, weights, first, last) <= quantiles[first] + tie)) {
            first++;
        }
        if (first > anchor || grid.scores[last] < highest + 1 || (wholeRange && grid.scores[first] > -4.5)) {
            throw new InputException(
                    place,
                    "the approximation breaks down on this book: its quantiles do not rise with the level, as happens when a few names dominate. Use auto.");
        }
        scores = Arrays.copyOfRange(grid.scores, first, last + 1);
        masses = Arrays.copyOfRange(weights, first, last + 1);
        atoms = new int[scores.length];
        double[] losses = new double[scores.length + 1];
        double[] probabilities = new double[scores.length + 1];
        losses[0] = wholeRange ? quantiles[first] : body(mean, quantiles, weights, first, last);
        probabilities[0] = wholeRange ? 0 : 1 - Arrays.stream(masses).sum();
        int atom = 0;
        for (int node = 0; node < scores.length; node++) {
            if (quantiles[first + node] > losses[atom] + tie) {
                losses[++atom] = quantiles[first + node];
            }
            probabilities[atom] += masses[node];
            atoms[node] = atom;
        }
        distribution = Distribution.exact(Arrays.copyOf(losses, atom + 1), Arrays.copyOf(probabilities, atom + 1));
        meanRatio = Math.abs(distribution.mean() - mean) < 1e-4 * Math.abs(mean) ? distribution.mean() / mean : 1;
    }

    private static double body(double mean, double[] quantiles, double[] masses, int first, int last) {
        double above = IntStream.rangeClosed(first, last)
                .mapToDouble(node -> masses[node] * quantiles[node])
                .sum();
        return (mean - above) / (1 - Arrays.stream(masses, first, last + 1).sum());
    }

    @Override
    public Distribution distribution() {
        return distribution;
    }

    @Override
    public double[][] contributions(double[][] weights) {
        int[] nodes = weighty(weights);
        double[][] contributions = function.weightedParts(scoresOf(nodes), excess(weights, nodes));
        double[] means = function.means();
        for (int row = 0; row < weights.length; row++) {
            Vectors.addTo(contributions[row], meanRatio * weights[row][0], means);
        }
        return contributions;
    }

    @Override
    public void scenarios(double[][] weights, ExactLoss.ScenarioSink sink) {
        int[] nodes = weighty(weights);
        function.scenarios(
                scoresOf(nodes),
                excess(weights, nodes),
                Arrays.stream(weights).mapToDouble(row -> meanRatio * row[0]).toArray(),
                sink);
    }

    /** The body's weight applies to the whole expected loss, and each node adds its own weight's excess over that. */
    private double[][] excess(double[][] weights, int[] nodes) {
        return Arrays.stream(weights)
                .map(row -> Arrays.stream(nodes)
                        .mapToDouble(node -> masses[node] * (row[atoms[node]] - row[0]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private int[] weighty(double[][] weights) {
        return IntStream.range(0, scores.length)
                .filter(node -> Arrays.stream(weights).anyMatch(row -> row[atoms[node]] != row[0]))
                .toArray();
    }

    private double[] scoresOf(int[] nodes) {
        return Arrays.stream(nodes).mapToDouble(node -> scores[node]).toArray();
    }
}
