package org.tailshare.estimators.sampling.aiming;

import java.util.ArrayList;
import java.util.List;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.numerics.Vectors;

/**
 * One way in which a book may lose much.
 *
 * @param components the same way at several depths
 * @param cause what a user would call it
 */
record Way(List<MixtureComponent> components, String cause) {
    /** Returns this way, and also beside a share of some others' shifts. */
    Way beside(List<MixtureComponent> others) {
        List<MixtureComponent> all = new ArrayList<>(components);
        for (MixtureComponent other : others) {
            for (MixtureComponent own : components) {
                all.add(MixtureComponent.of(reached(Vectors.times(0.5, other.shift()), own.shift()), own.twists()));
                all.add(MixtureComponent.of(
                        reached(Vectors.times(0.9, other.shift()), own.shift()),
                        other.twists().and(own.twists())));
            }
        }
        return new Way(all, cause);
    }

    /** Returns a shift, moved along another until it has come as far as that. */
    static double[] reached(double[] from, double[] towards) {
        double[] direction = Vectors.unit(towards);
        return Vectors.plus(from, Math.max(0, Vectors.length(towards) - Vectors.dot(from, direction)), direction);
    }
}
