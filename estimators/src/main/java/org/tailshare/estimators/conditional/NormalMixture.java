package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.ConditionalMoments;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.quantiles.QuantileFunction;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Roots;
import org.tailshare.numerics.Vectors;

/**
 * The loss as a mixture of normal laws, one for each scenario of the factors, with weight q, mean μ and deviation σ.
 * The quantile x at level α solves Σ q·Φ((x − μ) / σ) = α. A position X's part in it is the mean of E[X | Z] +
 * cov(X, L | Z)·(x − μ) / σ², weighted by each scenario's density at x. Mausser and Rosen (2007), eq. 41 and 42.
 */
final class NormalMixture implements QuantileFunction {
    private final Obligors obligors;
    private final FactorNodes nodes;
    private final Workers workers;
    private final double[] means;
    private final double[] deviations;
    private final Map<Double, Double> solved = new ConcurrentHashMap<>();

    NormalMixture(Obligors obligors, FactorNodes nodes, Workers workers) {
        this.obligors = obligors;
        this.nodes = nodes;
        this.workers = workers;
        ConditionalMoments moments = ConditionalMoments.of(obligors, obligor -> true, Integer.MAX_VALUE);
        int size = nodes.size();
        double[] both = nodes.sum(workers, "Taking moments", 2 * size, (from, to, sums) -> {
            double[][] found = moments.given(obligors.model.given(nodes.slice(from, to)), to - from);
            System.arraycopy(found[0], 0, sums, from, to - from);
            System.arraycopy(found[1], 0, sums, size + from, to - from);
        });
        means = Arrays.copyOf(both, size);
        // A node with no noise keeps a trace of it, so that it has a density.
        double trace = 1e-9
                * Math.max(
                        Arrays.stream(both, size, 2 * size)
                                .map(Math::sqrt)
                                .max()
                                .orElseThrow(),
                        Arrays.stream(means).map(Math::abs).max().orElseThrow());
        deviations = Arrays.stream(both, size, 2 * size)
                .map(variance -> Math.max(Math.sqrt(variance), trace))
                .toArray();
    }

    @Override
    public double[] quantiles(double[] scores) {
        double[] quantiles = new double[scores.length];
        double step = Vectors.dot(nodes.weights, deviations);
        double guess = Vectors.dot(nodes.weights, means);
        for (int i = 0; i < scores.length && step > 0; i++) {
            double score = scores[i];
            quantiles[i] = Roots.ofIncreasing(loss -> score(loss, score > 0) - score, guess, step);
            solved.put(score, quantiles[i]);
            step = Math.max(Math.abs(quantiles[i] - guess) * 1.5, step / 2);
            guess = quantiles[i];
        }
        return quantiles;
    }

    /** Returns Φ⁻¹ of the distribution function, summed from the nearer end. */
    private double score(double loss, boolean upper) {
        double sign = upper ? -1 : 1;
        double tail = 0;
        for (int node = 0; node < means.length; node++) {
            double x = sign * (loss - means[node]) / deviations[node];
            tail += x < -12 ? 0 : nodes.weights[node] * (x > 8.4 ? 1 : Normal.cdf(x));
        }
        return sign * Normal.quantile(Math.max(1e-40, Math.min(tail, 1 - 1e-15)));
    }

    /** For each weighting and node, the weight on a position's conditional mean; then, on its covariance with L. */
    private double[][][] coefficients(double[] scores, double[][] weights) {
        double[][][] coefficients = new double[2][weights.length][means.length];
        double[] posterior = new double[means.length];
        for (int i = 0; i < scores.length && !solved.isEmpty(); i++) {
            double loss = Objects.requireNonNull(solved.get(scores[i]));
            Arrays.setAll(posterior, node -> -Math.pow((loss - means[node]) / deviations[node], 2) / 2);
            double highest = Arrays.stream(posterior).max().orElseThrow();
            Arrays.setAll(
                    posterior, node -> nodes.weights[node] / deviations[node] * Math.exp(posterior[node] - highest));
            double density = Arrays.stream(posterior).sum();
            for (int row = 0; row < weights.length; row++) {
                for (int node = 0; node < means.length; node++) {
                    double share = weights[row][i] * posterior[node] / density;
                    coefficients[0][row][node] += share;
                    coefficients[1][row][node] += share * (loss - means[node]) / deviations[node] / deviations[node];
                }
            }
        }
        return coefficients;
    }

    @Override
    public double[][] weightedParts(double[] scores, double[][] weights) {
        double[][][] coefficients = coefficients(scores, weights);
        return new WeightedMoments(obligors, nodes, workers).of(coefficients[0], coefficients[1]);
    }

    @Override
    public double[] means() {
        return new WeightedMoments(obligors, nodes, workers)
                .of(new double[][] {nodes.weights}, new double[1][means.length])[0];
    }

    @Override
    public double mean() {
        return Vectors.dot(nodes.weights, means);
    }

    @Override
    public void scenarios(double[] scores, double[][] weights, double[] constants, ExactLoss.ScenarioSink sink) {
        double[][] shares = coefficients(scores, weights)[0];
        nodes.emit(
                IntStream.range(0, weights.length * means.length)
                        .mapToDouble(at -> constants[at / means.length]
                                + shares[at / means.length][at % means.length] / nodes.weights[at % means.length])
                        .toArray(),
                sink);
    }
}
