package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.InputException;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.LossAtoms;

/**
 * The loss distribution on whole multiples of a unit: Σ q·P(L = x | Z) over scenarios Z of the factors, with weights q.
 * Given Z, some obligors are convolved exactly, some are {@link OffLatticeNames carried beside the lattice}, and any
 * others go by saddlepoint. An outcome is a state of the carried names and a point of the lattice.
 */
final class LatticeSolution implements ExactLoss.Solution {
    /** Each step of a node may drop this much of the unconditional probability from either end. */
    private static final double NEGLIGIBLE = 1e-19;

    private static final double MOST_POINTS = 1 << 24;

    private final Obligors obligors;
    private final FactorNodes nodes;
    private final Workers workers;
    private final double unit;
    private final int[] steps;
    private final List<Optional<SingleDefault>> singles;
    private final int[] rest;
    private final OffLatticeNames carried;
    private final int first;
    private final int length;
    private final LossAtoms atoms;

    /** The walk back ends with E[w(L) | node], which spares {@link #scenarios} a pass of its own for the same weights. */
    private volatile @Nullable Weighed lastWalk;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Weighed(double[][] weights, double[] byNode) {}

    LatticeSolution(Obligors obligors, LatticePlan plan, FactorNodes nodes, Workers workers) {
        this.obligors = obligors;
        this.nodes = nodes;
        this.workers = workers;
        unit = plan.unit;
        steps = Convolver.steps(obligors, plan.convolved);
        singles = singles(obligors);
        carried = new OffLatticeNames(obligors, plan.carried);
        rest = obligors.others(IntStream.concat(Arrays.stream(plan.convolved), Arrays.stream(plan.carried))
                .toArray());
        double[] range = range(obligors.others(plan.carried));
        int slack = steps.length + 2;
        first = LatticeWindow.floor(range[0] / unit) - slack;
        length = LatticeWindow.floor(range[1] / unit) + slack + 1 - first;
        double[] probabilities =
                nodes.sum(obligors, workers, "Convolving", carried.losses.length * length, (node, p, sums) -> {
                    LatticeWindow law = law(node, p, Integer.MAX_VALUE);
                    double[] chances = carried.chances(p);
                    for (int state = 0; state < chances.length; state++) {
                        ofState(sums, state).add(law, 0, nodes.weights[node] * chances[state]);
                    }
                });
        atoms = new LossAtoms(
                IntStream.range(0, probabilities.length)
                        .mapToDouble(outcome -> loss(outcome / length, outcome % length))
                        .toArray(),
                probabilities);
    }

    private List<Optional<SingleDefault>> singles(Obligors sized) {
        return Arrays.stream(steps)
                .mapToObj(obligor -> SingleDefault.of(sized, obligor, unit))
                .toList();
    }

    /** Returns the least and the greatest loss of some obligors at any node. */
    private double[] range(int[] some) {
        if (obligors.moving().isEmpty()) {
            return LatticePlan.range(obligors, some);
        }
        double[] range = new double[2];
        for (int node = 0; node < nodes.size(); node++) {
            double[] here = LatticePlan.range(nodes.at(node, obligors), some);
            range[0] = Math.min(range[0], here[0]);
            range[1] = Math.max(range[1], here[1]);
        }
        if (range[1] - range[0] > MOST_POINTS * unit) {
            throw new InputException(
                    "estimator", "the losses move so far with the factors that no lattice holds them all. Use auto.");
        }
        return range;
    }

    private double loss(int state, int point) {
        return carried.losses[state] + (first + point) * unit;
    }

    /** Returns values on all outcomes, lined up so that those of one state lie on their lattice points. */
    private LatticeWindow ofState(double[] values, int state) {
        return new LatticeWindow(first - state * length, values);
    }

    private Convolver convolver(int node, Obligors sized, double[][] probabilities, int ceiling) {
        return new Convolver(
                sized,
                steps,
                obligors.moving().isPresent() ? singles(sized) : singles,
                unit,
                probabilities,
                Math.min(1e-9, NEGLIGIBLE / nodes.weights[node]),
                ceiling);
    }

    private LatticeWindow law(int node, double[][] probabilities, int ceiling) {
        Obligors sized = nodes.at(node, obligors);
        return convolver(node, sized, probabilities, ceiling)
                .forward(new SaddlepointDensity(sized, rest, unit, probabilities).window());
    }

    @Override
    public Distribution distribution() {
        return atoms.distribution;
    }

    @Override
    public double[][] contributions(double[][] weights) {
        List<double[]> byOutcome = Arrays.stream(weights).map(atoms::byOutcome).toList();
        int size = obligors.portfolioSize;
        int states = carried.losses.length;
        int stride = size + states;
        int ceiling = ceiling(byOutcome);
        int ofNodes = weights.length * stride;
        double[] flat = nodes.sum(
                obligors, workers, "Splitting the risk", ofNodes + weights.length * nodes.size(), (node, p, sums) -> {
                    double[][] own = new double[weights.length][stride];
                    double[] chances = carried.chances(p);
                    List<LatticeWindow> onLattice = byOutcome.stream()
                            .map(row -> new LatticeWindow(first, row))
                            .toList();
                    if (states > 1) {
                        LatticeWindow law = law(node, p, ceiling);
                        onLattice = byOutcome.stream()
                                .map(row -> averaged(row, chances, law))
                                .toList();
                        for (int row = 0; row < own.length; row++) {
                            for (int state = 0; state < states; state++) {
                                own[row][size + state] = nodes.weights[node]
                                        * chances[state]
                                        * law.dot(ofState(byOutcome.get(row), state), 0);
                            }
                        }
                    }
                    Obligors sized = nodes.at(node, obligors);
                    SaddlepointDensity saddle = new SaddlepointDensity(sized, rest, unit, p);
                    LatticeWindow start = saddle.window();
                    List<LatticeWindow> atStart =
                            convolver(node, sized, p, ceiling).backward(start, onLattice, nodes.weights[node], own);
                    saddle.credit(atStart, nodes.weights[node], own);
                    for (int row = 0; row < own.length; row++) {
                        sums[ofNodes + row * nodes.size() + node] = start.dot(atStart.get(row), 0);
                        new LatticeWindow(-row * stride, sums).add(new LatticeWindow(0, own[row]), 0, 1);
                    }
                });
        lastWalk = new Weighed(
                Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new),
                Arrays.copyOfRange(flat, ofNodes, flat.length));
        double[][] contributions = new double[weights.length][];
        for (int row = 0; row < weights.length; row++) {
            contributions[row] = Arrays.copyOfRange(flat, row * stride, row * stride + size);
            carried.credit(Arrays.copyOfRange(flat, row * stride + size, (row + 1) * stride), contributions[row]);
        }
        return contributions;
    }

    /** Where no step gains, a loss beyond the last point that has weight never comes back to it. That spares VaR most of the work. */
    private int ceiling(List<double[]> byOutcome) {
        if (obligors.moving().isPresent()
                || Arrays.stream(obligors.loss)
                        .anyMatch(losses -> Arrays.stream(steps).anyMatch(obligor -> losses[obligor] < 0))) {
            return Integer.MAX_VALUE;
        }
        int last = 0;
        for (double[] row : byOutcome) {
            for (int outcome = 0; outcome < row.length; outcome++) {
                last = row[outcome] == 0 ? last : Math.max(last, outcome % length);
            }
        }
        return first + last;
    }

    /** Returns the weight at each point that the lattice's law reaches, averaged over the states. */
    private LatticeWindow averaged(double[] byOutcome, double[] chances, LatticeWindow law) {
        LatticeWindow weight = law.blank();
        for (int state = 0; state < chances.length; state++) {
            weight.add(ofState(byOutcome, state), 0, chances[state]);
        }
        return weight;
    }

    @Override
    public void scenarios(double[][] weights, ExactLoss.ScenarioSink sink) {
        Weighed known = lastWalk;
        nodes.emit(
                known != null && Arrays.deepEquals(known.weights(), weights) ? known.byNode() : meanWeights(weights),
                sink);
    }

    private double[] meanWeights(double[][] weights) {
        List<double[]> byOutcome = Arrays.stream(weights).map(atoms::byOutcome).toList();
        int ceiling = ceiling(byOutcome);
        return nodes.sum(obligors, workers, "Weighing the factors", weights.length * nodes.size(), (node, p, sums) -> {
            LatticeWindow law = law(node, p, ceiling);
            double[] chances = carried.chances(p);
            for (int row = 0; row < weights.length; row++) {
                sums[row * nodes.size() + node] = law.dot(averaged(byOutcome.get(row), chances, law), 0);
            }
        });
    }
}
