package org.tailshare.estimators.sampling.aiming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.numerics.Vectors;

/**
 * The best mixture that one pilot shows. Each component is also tried where its own part of the targets lies, as in population
 * Monte Carlo (Cappé and others 2008), and {@link MixtureShares} then chooses among them all.
 */
final class FittedMixture {
    /** The model's own law keeps this share, so that no likelihood ratio exceeds its inverse. */
    static final double OWN_SHARE = 0.1;

    /** A narrower normal law would have ratios with no variance. */
    private static final double LEAST_WIDTH = 0.45;

    /** The share of a component that its plainer twin gets. */
    private static final double TWIN = 0.18;

    /** Without the own law's fixed share. */
    final List<MixtureComponent> components;

    /** The targets' second moment under them. */
    final double variance;

    FittedMixture(Proposal proposal, Pilot pilot, Targets targets) {
        double[] allMasses = targets.sums(pilot.losses, false);
        int[] kept = IntStream.range(0, allMasses.length)
                .filter(s -> allMasses[s] > 0)
                .toArray();
        double[][] variables = Arrays.stream(pilot.variables)
                .map(all -> Vectors.picked(all, kept))
                .toArray(double[][]::new);
        double[] ratios = Vectors.picked(pilot.ratios, kept);
        double[] masses = Vectors.picked(allMasses, kept);
        Vectors.multiply(masses, ratios);
        Vectors.multiply(masses, ratios);
        List<MixtureComponent> options = new ArrayList<>();
        List<double[]> densities = new ArrayList<>();
        for (int k = 0; k < proposal.components.size(); k++) {
            double[] ofTwists = Vectors.picked(pilot.twistDensities[k], kept);
            Consumer<MixtureComponent> offer = component -> {
                double[] own = component.densities(variables, kept.length);
                Vectors.multiply(own, ofTwists);
                options.add(component);
                densities.add(own);
            };
            offer.accept(proposal.components.get(k));
            double[] responsibility = densities.get(densities.size() - 1).clone();
            Vectors.multiply(responsibility, masses);
            moved(proposal.components.get(k), responsibility, variables).ifPresent(offer);
        }
        double[] squares = targets.sums(Vectors.picked(pilot.losses, kept), true);
        Vectors.multiply(squares, ratios);
        MixtureShares choice = new MixtureShares(squares, densities, OWN_SHARE);
        double[] shares = choice.solve();
        variance = choice.variance() / pilot.losses.length;
        components = IntStream.range(0, shares.length)
                .filter(k -> shares[k] > 0)
                .mapToObj(k -> options.get(k).withShare(shares[k]))
                .sorted(Comparator.comparingDouble(MixtureComponent::share).reversed())
                .toList();
    }

    /** Returns a component at the mean of some weighted scenarios. The move is shrunk by its own noise (James and Stein). */
    private static Optional<MixtureComponent> moved(
            MixtureComponent component, double[] weights, double[][] variables) {
        double[] shares = Vectors.times(1 / Arrays.stream(weights).sum(), weights);
        double effective = 1 / Vectors.dot(shares, shares);
        if (!(effective >= 6) || variables.length == 0) {
            return Optional.empty();
        }
        double[] move = Vectors.times(-1, component.shift());
        Arrays.setAll(move, j -> move[j] + Vectors.dot(variables[j], shares));
        // Along the shift there is only one variable's noise.
        double[] direction = Vectors.unit(component.shift());
        double along = Vectors.dot(move, direction);
        Vectors.addTo(move, -along, direction);
        double kept = Math.max(0, 1 - variables.length / effective / Math.max(1e-12, Vectors.dot(move, move)));
        double[] shift = Vectors.plus(Vectors.plus(component.shift(), along, direction), kept, move);
        double length = Vectors.length(shift);
        double[] deviations = Vectors.project(Vectors.unit(shift), variables, shares.length);
        Arrays.setAll(deviations, s -> (deviations[s] - length) * (deviations[s] - length));
        double width = length < 1.5 || effective < 30
                ? 1
                : Math.max(LEAST_WIDTH, Math.min(1, 1.1 * Math.sqrt(Vectors.dot(deviations, shares))));
        boolean same = Vectors.distance(shift, component.shift()) < 0.1 && Math.abs(width - component.width()) < 0.1;
        return same ? Optional.empty() : Optional.of(component.movedTo(shift, width));
    }

    /** Returns the proposal. A narrow or twisted law has blind spots that a pilot may not show, so each gets a plainer twin. */
    Proposal proposal(double[] otherwise) {
        List<MixtureComponent> all = new ArrayList<>(components);
        for (MixtureComponent component : components) {
            if (component.width() < 1) {
                all.add(component.movedTo(component.shift(), 1).withShare(TWIN * component.share()));
            }
            if (!component.twists().isEmpty() && component.share() > TWIN / 4) {
                all.add(MixtureComponent.shifted(component.shift()).withShare(TWIN * component.share()));
            }
        }
        double[] direction = components.stream()
                .map(MixtureComponent::shift)
                .filter(shift -> Vectors.length(shift) > 0)
                .findFirst()
                .orElse(otherwise);
        return Proposal.own(direction).mixedWith(1 - OWN_SHARE, all);
    }
}
