package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Workers;
import org.tailshare.estimators.Obligors;

/** The loss on a lattice: some obligors convolved exactly, and the rest, if there are any, by saddlepoint. */
final class LatticeSolution implements ExactLoss.Solution {
    /** Each step of a node may drop this much of the unconditional probability from either end. */
    private static final double NEGLIGIBLE = 1e-19;

    private final Obligors obligors;
    private final Nodes nodes;
    private final Workers workers;
    private final double unit;
    private final int[] steps;
    private final int[] rest;
    private final int first;
    private final int length;
    private final int[] points;
    private final Distribution distribution;

    LatticeSolution(Obligors obligors, int[] exact, double unit, Nodes nodes, Workers workers) {
        this.obligors = obligors;
        this.nodes = nodes;
        this.workers = workers;
        this.unit = unit;
        steps = Convolver.steps(obligors, exact);
        BitSet convolved = new BitSet();
        Arrays.stream(exact).forEach(convolved::set);
        rest = IntStream.range(0, obligors.size())
                .filter(obligor -> !convolved.get(obligor))
                .toArray();
        double[] range = range(obligors);
        int slack = steps.length + 2;
        first = Window.floor(range[0] / unit) - slack;
        length = Window.floor(range[1] / unit) + slack + 1 - first;
        double[] probabilities = nodes.sum(
                obligors,
                workers,
                "Convolving",
                length,
                (node, p, sums) -> new Window(first, sums).add(law(node, p), 0, nodes.weights[node]));
        points = IntStream.range(0, length)
                .filter(point -> probabilities[point] > 0)
                .toArray();
        double mass = Arrays.stream(probabilities).sum();
        distribution = Distribution.exact(
                Arrays.stream(points)
                        .mapToDouble(point -> (first + point) * unit)
                        .toArray(),
                Arrays.stream(points)
                        .mapToDouble(point -> probabilities[point] / mass)
                        .toArray());
    }

    /** Returns the least and the greatest loss, with room for random severities. */
    static double[] range(Obligors obligors) {
        double[] range = new double[2];
        for (int obligor = 0; obligor < obligors.size(); obligor++) {
            int own = obligor;
            double members = obligors.isGranular(obligor) ? 1 : obligors.count[obligor];
            double room = Math.copySign(
                    SaddleLaw.SEVERITY_REACH * Math.sqrt(obligors.lossVariance[obligor]), obligors.loss[0][obligor]);
            double[] losses = IntStream.range(0, obligors.events)
                    .mapToDouble(event -> members * (obligors.loss[event][own] + (event == 0 ? room : 0)))
                    .sorted()
                    .toArray();
            range[0] += Math.min(0, losses[0]);
            range[1] += Math.max(0, losses[losses.length - 1]);
        }
        return range;
    }

    private Convolver convolver(int node, double[][] probabilities) {
        return new Convolver(obligors, steps, unit, probabilities, Math.min(1e-9, NEGLIGIBLE / nodes.weights[node]));
    }

    private Window law(int node, double[][] probabilities) {
        return convolver(node, probabilities).forward(new SaddleLaw(obligors, rest, unit, probabilities).window());
    }

    @Override
    public Distribution distribution() {
        return distribution;
    }

    @Override
    public double[][] contributions(double[][] weights) {
        List<Window> onLattice = onLattice(weights);
        int size = obligors.portfolioSize;
        double[] flat = nodes.sum(obligors, workers, "Splitting the risk", weights.length * size, (node, p, sums) -> {
            double[][] own = new double[weights.length][size];
            SaddleLaw saddle = new SaddleLaw(obligors, rest, unit, p);
            saddle.credit(
                    convolver(node, p).backward(saddle.window(), onLattice, nodes.weights[node], own),
                    nodes.weights[node],
                    own);
            for (int row = 0; row < own.length; row++) {
                new Window(-row * size, sums).add(new Window(0, own[row]), 0, 1);
            }
        });
        return IntStream.range(0, weights.length)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * size, (row + 1) * size))
                .toArray(double[][]::new);
    }

    @Override
    public void scenarios(double[][] weights, ExactLoss.ScenarioSink sink) {
        List<Window> onLattice = onLattice(weights);
        nodes.emit(
                nodes.sum(obligors, workers, "Weighing the factors", weights.length * nodes.size(), (node, p, sums) -> {
                    Window law = law(node, p);
                    for (int row = 0; row < weights.length; row++) {
                        sums[row * nodes.size() + node] = law.dot(onLattice.get(row), 0);
                    }
                }),
                sink);
    }

    private List<Window> onLattice(double[][] weights) {
        return Arrays.stream(weights)
                .map(row -> {
                    double[] values = new double[length];
                    IntStream.range(0, points.length).forEach(atom -> values[points[atom]] = row[atom]);
                    return new Window(first, values);
                })
                .toList();
    }
}
