package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.LossAtoms;
import org.tailshare.numerics.Vectors;

/**
 * The exact loss of a few obligors on no lattice, by going through every combination of their outcomes.
 *
 * <p>A combination's probability is E[Π pᵢ(Z)], where pᵢ is that of obligor i's outcome given the factors Z.
 */
final class OutcomeEnumeration implements ExactLoss.Solution {

    private final Obligors obligors;
    private final FactorNodes nodes;
    private final Workers workers;
    private final int states;
    private final double[] probabilities;
    private final LossAtoms atoms;

    OutcomeEnumeration(Obligors obligors, FactorNodes nodes, Workers workers) {
        this.obligors = obligors;
        this.nodes = nodes;
        this.workers = workers;
        states = (int) states(obligors);
        probabilities = nodes.sum(
                obligors,
                workers,
                "Enumerating",
                states,
                (node, p, sums) -> Vectors.addTo(sums, nodes.weights[node], given(p)));
        double[] totals = new double[states];
        forEachEvent((state, obligor, event) -> totals[state] += obligors.loss[event][obligor]);
        atoms = new LossAtoms(totals, probabilities);
    }

    /** Returns the number of combinations, with each member of a pool counted on its own. */
    static double states(Obligors obligors) {
        return Math.pow(obligors.events + 1, Arrays.stream(obligors.count).sum());
    }

    private IntStream members() {
        return IntStream.range(0, obligors.size())
                .flatMap(obligor -> IntStream.generate(() -> obligor).limit((long) obligors.count[obligor]));
    }

    /** A state has one digit for each member, the first lowest: 0 for no event, else the event plus 1. */
    private double[] given(double[][] p) {
        double[] chances = new double[states];
        chances[0] = 1;
        int size = 1;
        for (int obligor : members().toArray()) {
            double[] own = ObligorOutcomes.ofMember(p[obligors.cohort[obligor]]).probabilities;
            for (int digit = own.length - 1; digit >= 0; digit--) {
                for (int state = 0; state < size; state++) {
                    chances[digit * size + state] = chances[state] * own[digit];
                }
            }
            size *= own.length;
        }
        return chances;
    }

    @FunctionalInterface
    private interface EventVisitor {
        void accept(int state, int obligor, int event);
    }

    private void forEachEvent(EventVisitor visitor) {
        int[] members = members().toArray();
        for (int state = 0; state < states; state++) {
            for (int member = 0, rest = state; rest > 0; member++, rest /= obligors.events + 1) {
                if (rest % (obligors.events + 1) > 0) {
                    visitor.accept(state, members[member], rest % (obligors.events + 1) - 1);
                }
            }
        }
    }

    @Override
    public Distribution distribution() {
        return atoms.distribution;
    }

    @Override
    public double[][] contributions(double[][] weights) {
        double[][] sums = new double[weights.length][obligors.portfolioSize];
        for (int row = 0; row < weights.length; row++) {
            double[] weight = atoms.byOutcome(weights[row]);
            double[] own = sums[row];
            forEachEvent((state, obligor, event) -> obligors.credit(
                    obligor, event, probabilities[state] * weight[state] / obligors.count[obligor], own));
        }
        return sums;
    }

    @Override
    public void scenarios(double[][] weights, ExactLoss.ScenarioSink sink) {
        List<double[]> byState = Arrays.stream(weights).map(atoms::byOutcome).toList();
        nodes.emit(
                nodes.sum(obligors, workers, "Weighing the factors", weights.length * nodes.size(), (node, p, sums) -> {
                    double[] chances = given(p);
                    for (int row = 0; row < weights.length; row++) {
                        sums[row * nodes.size() + node] = Vectors.dot(chances, byState.get(row));
                    }
                }),
                sink);
    }
}
