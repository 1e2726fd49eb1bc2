package org.tailshare.estimators.sampling.contributions;

import java.util.Optional;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.numerics.Vectors;

/**
 * A few groups of multipliers that move almost as all the others do. Where every loan has a PD or an LGD of its own, only
 * these need be worked out in every scenario. What they miss is sampled, so the choice biases nothing. Never changed.
 */
final class StandInGroups {

    /** Multipliers are compared in this many scenarios. */
    static final int SCENARIOS = 16;

    /** The root mean square by which a stand-in's multipliers may differ, as a share of them. */
    private static final double TOLERANCE = 0.025;

    /** More would take too long to search. */
    private static final int MOST = 1024;

    /** Fewer groups than this for each stand-in do not repay the sampling. */
    private static final int LEAST_SAVING = 4;

    private final int[] standInOf;

    private StandInGroups(int[] standInOf) {
        this.standInOf = standInOf;
    }

    /** Returns nothing if the groups differ too much. Takes the factors of {@link #SCENARIOS} usual scenarios. */
    static Optional<StandInGroups> of(MovingLosses moving, double[][] factors) {
        MovingLosses.Block block = moving.given(factors);
        int[] standInOf = new int[moving.groups()];
        int[] chosen = new int[Math.min(MOST, standInOf.length / LEAST_SAVING)];
        double[] profiles = new double[chosen.length * SCENARIOS];
        double[] profile = new double[SCENARIOS];
        for (int group = 0, count = 0; group < standInOf.length; group++) {
            block.fillMultipliers(group, 0, profile);
            int nearest = nearest(profile, profiles, count);
            if (nearest < 0 && count == chosen.length) {
                return Optional.empty();
            }
            if (nearest < 0) {
                System.arraycopy(profile, 0, profiles, count * SCENARIOS, SCENARIOS);
                chosen[count] = group;
                nearest = count++;
            }
            standInOf[group] = chosen[nearest];
        }
        return Optional.of(new StandInGroups(standInOf));
    }

    /** Returns the place of the nearest profile within the tolerance, or −1. */
    private static int nearest(double[] profile, double[] others, int count) {
        int nearest = -1;
        double least = TOLERANCE * TOLERANCE * Vectors.dot(profile, profile);
        for (int other = count - 1; other >= 0; other--) {
            double square = 0;
            for (int s = 0; s < SCENARIOS && square <= least; s++) {
                double difference = profile[s] - others[other * SCENARIOS + s];
                square += difference * difference;
            }
            if (square <= least) {
                nearest = other;
                least = square;
            }
        }
        return nearest;
    }

    int of(int group) {
        return standInOf[group];
    }
}
