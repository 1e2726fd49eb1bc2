package org.tailshare.estimators.sampling.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.numerics.Vectors;

/**
 * The law that scenarios are drawn from: a mixture of {@link MixtureComponent}s. It always holds the model's own law, which
 * bounds every likelihood ratio (Hesterberg 1995).
 *
 * <p>With shares aₖ and densities qₖ, a scenario's ratio is p / Σ aₖ·qₖ, where p is the model's density.
 */
public final class Proposal {
    public final List<MixtureComponent> components;
    /** One position of each obligor whose events are twisted. */
    public final int[] twisted;
    /** The shift of the likeliest way to the rarest loss; zero if none is known. */
    public final double[] mainShift;

    private final double[] cumulative;

    /** Takes components whose shares add up to 1. */
    public Proposal(List<MixtureComponent> components, int[] twisted, double[] mainShift) {
        this.components = List.copyOf(components);
        this.twisted =
                components.stream().anyMatch(component -> component.twist().exponent != 0) ? twisted : new int[0];
        this.mainShift = mainShift;
        cumulative = components.stream().mapToDouble(MixtureComponent::share).toArray();
        for (int k = 1; k < cumulative.length; k++) {
            cumulative[k] += cumulative[k - 1];
        }
    }

    /** Returns the model's own law, with a direction in which losses grow. */
    public static Proposal own(double[] mainShift) {
        return new Proposal(List.of(MixtureComponent.shifted(new double[mainShift.length])), new int[0], mainShift);
    }

    /** Returns components scaled to hold a given share together. */
    public static List<MixtureComponent> sharing(double share, List<MixtureComponent> components) {
        double sum = components.stream().mapToDouble(MixtureComponent::share).sum();
        return components.stream()
                .map(component -> component.withShare(share * component.share() / sum))
                .toList();
    }

    /** Returns components with each one's share given to an earlier one that is nearly the same, since each costs time. */
    public static List<MixtureComponent> merged(List<MixtureComponent> components) {
        List<MixtureComponent> kept = new ArrayList<>();
        for (MixtureComponent component : components) {
            IntStream.range(0, kept.size())
                    .filter(k -> kept.get(k).isLike(component))
                    .findFirst()
                    .ifPresentOrElse(
                            k -> kept.set(k, kept.get(k).withShare(kept.get(k).share() + component.share())),
                            () -> kept.add(component));
        }
        return kept;
    }

    /** Returns a mixture in which this proposal keeps a share, and other components, which lose their twist, have the rest. */
    public Proposal mixedWith(double kept, List<MixtureComponent> others) {
        return others.isEmpty()
                ? this
                : new Proposal(
                        merged(Stream.concat(
                                        sharing(kept, components).stream(),
                                        sharing(1 - kept, others).stream().map(MixtureComponent::untwisted))
                                .toList()),
                        twisted,
                        mainShift);
    }

    /** Returns the law of the factors alone. */
    public Proposal ofFactors() {
        return new Proposal(
                components.stream()
                        .map(component -> component.untwisted().unforced())
                        .toList(),
                new int[0],
                mainShift);
    }

    /** Returns the share of the scenarios in which each forced name, by its position, is made to default. */
    public Map<Integer, Double> forcedShares() {
        Map<Integer, Double> shares = new TreeMap<>();
        components.stream()
                .filter(MixtureComponent::forces)
                .forEach(component -> shares.merge(component.forced(), component.share(), Double::sum));
        return shares;
    }

    /** Returns the component that a uniform number picks. */
    public int pick(double uniform) {
        int found = Arrays.binarySearch(cumulative, uniform);
        return Math.min(cumulative.length - 1, found >= 0 ? found + 1 : -found - 1);
    }

    /** Returns the unit vector along the main shift, or failing that the first axis. */
    public double[] axis() {
        return Vectors.length(mainShift) > 0
                ? Vectors.unit(mainShift)
                : IntStream.range(0, mainShift.length)
                        .mapToDouble(j -> j == 0 ? 1 : 0)
                        .toArray();
    }
}
