package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.proposal.MixtureComponent;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.Vectors;

/** The names that a proposal twists or forces, laid out for {@link LargeNameDraws}. Never changed. */
final class LargeNames {
    /** A name's odds where a twist was made are raised to no more than this, so that it also survives now and then. */
    private static final double HIGHEST_ODDS = 4;

    /** The holding whose events are drawn. The obligors have the sizes that they were aimed at, which may not be their own. */
    final HeldPortfolio holding;

    final Obligors obligors;
    final Proposal proposal;
    final BitSet positions = new BitSet();

    /** The same as an array, which is quicker to ask for every entry of every scenario. */
    final boolean[] holds;

    /** By name: its obligor, the events that forcing chooses among, and the position whose severity may be shifted. */
    final int[] obligor;

    final int[][] events;
    final int[] key;
    final boolean[] isTwisted;
    final boolean[] shiftsSeverity;
    /** By component: the name that it forces and the number of its twist, or −1. */
    final int[] forcedBy;

    final int[] twistOf;
    /** As [twist][name][event], the logarithm of the factor on the event's odds, and the factor. */
    final double[][][] exponents;

    final double[][][] growths;

    LargeNames(HeldPortfolio holding, Proposal proposal) {
        this.holding = holding.base();
        this.proposal = proposal;
        obligors = holding.aims().get(0).obligors().orElseThrow();
        List<MixtureComponent> components = proposal.components;
        obligor = IntStream.concat(
                        Arrays.stream(proposal.twisted),
                        components.stream().filter(MixtureComponent::forces).mapToInt(MixtureComponent::forced))
                .map(obligors::of)
                .distinct()
                .sorted()
                .toArray();
        events = Arrays.stream(obligor).mapToObj(obligors::largeEvents).toArray(int[][]::new);
        Arrays.stream(obligor)
                .forEach(name -> IntStream.range(obligors.start(name), obligors.start(name + 1))
                        .forEach(at -> positions.set(obligors.position(at))));
        holds = new boolean[obligors.portfolioSize];
        positions.stream().forEach(position -> holds[position] = true);
        isTwisted = new boolean[obligor.length];
        Arrays.stream(proposal.twisted).forEach(position -> isTwisted[nameOf(position)] = true);
        forcedBy = components.stream()
                .mapToInt(component -> component.forces() ? nameOf(component.forced()) : -1)
                .toArray();
        key = Arrays.stream(obligor).map(obligors::largestPosition).toArray();
        shiftsSeverity = new boolean[obligor.length];
        for (int k = 0; k < forcedBy.length; k++) {
            if (forcedBy[k] >= 0 && components.get(k).severityShift() != 0) {
                shiftsSeverity[forcedBy[k]] = obligors.model.severityVariance(key[forcedBy[k]]) > 0;
            }
        }
        List<MixtureComponent.Twist> twists = components.stream()
                .map(MixtureComponent::twist)
                .filter(twist -> twist.exponent != 0)
                .distinct()
                .toList();
        twistOf = components.stream()
                .map(MixtureComponent::twist)
                .mapToInt(twists::indexOf)
                .toArray();
        exponents = twists.stream().map(this::exponents).toArray(double[][][]::new);
        growths = Arrays.stream(exponents)
                .map(twist -> Arrays.stream(twist)
                        .map(name -> Arrays.stream(name).map(Math::exp).toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    int size() {
        return obligor.length;
    }

    private int nameOf(int position) {
        return Arrays.binarySearch(obligor, obligors.of(position));
    }

    private double[][] exponents(MixtureComponent.Twist twist) {
        ConditionalLosses.Probabilities given =
                obligors.model.given(Vectors.factors(holding.model.factors(), List.of(twist.at)));
        return Arrays.stream(obligor)
                .mapToObj(name -> {
                    double[][] p = obligors.probabilities(given, obligors.cohort[name], 1);
                    return IntStream.range(0, p.length)
                            .mapToDouble(kind -> Math.max(
                                    -Math.log(HIGHEST_ODDS),
                                    Math.min(limit(name, p[kind][0]), twist.exponent * obligors.loss[kind][name])))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /** A pool's members are raised to a few defaults among them all, or else by a modest factor. */
    private double limit(int name, double p) {
        return Math.min(
                Math.min(30, Math.log(HIGHEST_ODDS / p)),
                Math.max(Math.log(HIGHEST_ODDS), Math.log(HIGHEST_ODDS / p / obligors.count[name])));
    }
}
