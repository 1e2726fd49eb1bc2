package org.tailshare.estimators.sampling.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.numerics.Vectors;

/**
 * The law that scenarios are drawn from: a mixture of {@link MixtureComponent}s. It holds the model's own law, which bounds every
 * likelihood ratio (Hesterberg 1995). It names obligors by their keys, so any book on the same factors can use it.
 *
 * <p>With shares aₖ and densities qₖ, a scenario's ratio is p / Σ aₖ·qₖ, where p is the model's density.
 */
public final class Proposal {
    public final List<MixtureComponent> components;

    /** The unit vector along which losses grow most, or else the first axis. */
    public final double[] axis;

    private final double[] cumulative;

    /** Takes components whose shares add up to 1, and a direction of any length. */
    public Proposal(List<MixtureComponent> components, double[] direction) {
        this.components = List.copyOf(components);
        axis = Vectors.length(direction) > 0
                ? Vectors.unit(direction)
                : IntStream.range(0, direction.length)
                        .mapToDouble(j -> j == 0 ? 1 : 0)
                        .toArray();
        cumulative = components.stream().mapToDouble(MixtureComponent::share).toArray();
        for (int k = 1; k < cumulative.length; k++) {
            cumulative[k] += cumulative[k - 1];
        }
    }

    /** Returns the model's own law. */
    public static Proposal own(double[] direction) {
        return new Proposal(List.of(MixtureComponent.shifted(new double[direction.length])), direction);
    }

    /** Returns components scaled to hold a given share together. */
    public static List<MixtureComponent> sharing(double share, List<MixtureComponent> components) {
        double sum = components.stream().mapToDouble(MixtureComponent::share).sum();
        return components.stream()
                .map(component -> component.withShare(share * component.share() / sum))
                .toList();
    }

    /** Returns a mixture in which others get a share. Each component costs time, so those that are nearly the same become one. */
    public Proposal mixedWith(double share, List<MixtureComponent> others) {
        if (others.isEmpty()) {
            return this;
        }
        List<MixtureComponent> kept = new ArrayList<>(sharing(1 - share, components));
        for (MixtureComponent component : sharing(share, others)) {
            int k = 0;
            while (k < kept.size() && !kept.get(k).isLike(component)) {
                k++;
            }
            if (k < kept.size()) {
                kept.set(k, kept.get(k).withShare(kept.get(k).share() + component.share()));
            } else {
                kept.add(component);
            }
        }
        return new Proposal(kept, axis);
    }

    /** Returns the law of the factors alone. */
    public Proposal ofFactors() {
        return new Proposal(components.stream().map(MixtureComponent::untwisted).toList(), axis);
    }

    /** Returns whether scenarios have weights that differ. */
    public boolean isWeighted() {
        return components.size() > 1;
    }

    /** Returns the component that a uniform number picks. */
    int pick(double uniform) {
        int found = Arrays.binarySearch(cumulative, uniform);
        return Math.min(cumulative.length - 1, found >= 0 ? found + 1 : -found - 1);
    }
}
