package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Losses;
import org.tailshare.numerics.BetaLaw;
import org.tailshare.numerics.Buckets;

/** What some single obligors lose in each event. They lie in flat arrays in the order of the draw, one slot each. */
final class SingleObligorLosses {
    private final int events;
    private final int defaultEvents;

    /** Where each slot's positions begin; empty if each has one, with certain losses. */
    private final int[] starts;

    private final int[] positions;

    /** By position and then event. In default under a random LGD that does not move, it is the loss at an LGD of 1. */
    private final double[] amounts;

    private final @Nullable BetaLaw[] laws;

    /** By position, the part of its loss in default that such an LGD leaves alone. */
    private final double[] certain;

    /** By position, its group of {@link Recoveries}. */
    private final int[] groups;

    /** Whether each slot has one position, which can only default and whose LGD the factors fix. */
    private final boolean movesCertainly;

    SingleObligorLosses(LatentBook book, Buckets positionsOf, int[] obligors) {
        Exposures exposures = book.exposures;
        events = exposures.events();
        defaultEvents = exposures.defaultStates;
        Recoveries recoveries = book.recoveries;
        int size = 0;
        for (int obligor : obligors) {
            size += positionsOf.start(obligor + 1) - positionsOf.start(obligor);
        }
        boolean plain = size == obligors.length && !exposures.anyRandomSeverity() && !recoveries.anyMove();
        starts = new int[plain ? 0 : obligors.length + 1];
        positions = new int[size];
        amounts = new double[Math.multiplyExact(size, events)];
        laws = new BetaLaw[plain ? 0 : size];
        groups = new int[laws.length];
        certain = new double[laws.length];
        for (int slot = 0, at = 0; slot < obligors.length; slot++) {
            for (int place = positionsOf.start(obligors[slot]);
                    place < positionsOf.start(obligors[slot] + 1);
                    place++) {
                int position = positionsOf.item(place);
                positions[at] = position;
                if (!plain) {
                    groups[at] = recoveries.groupOf(position);
                }
                for (int event = 0; event < events; event++) {
                    amounts[at * events + event] = exposures.loss(position, event);
                }
                if (exposures.severityVariance(position) > 0 && recoveries.groupOf(position) == 0) {
                    laws[at] = exposures.law(position);
                    certain[at] = (1 - exposures.atRisk(position)) * exposures.loss(position, 0);
                    for (int event = 0; event < defaultEvents; event++) {
                        amounts[at * events + event] *= exposures.atRisk(position)
                                / exposures.severity(position).mean();
                    }
                }
                at++;
            }
            if (!plain) {
                starts[slot + 1] = at;
            }
        }
        movesCertainly = !plain
                && size == obligors.length
                && events == 1
                && Arrays.stream(groups).allMatch(recoveries::isCertain);
    }

    /** Adds the losses of the first slots in a list, each in the event at the same place of another. */
    void strike(
            int[] slots, int[] struckBy, int count, Recoveries.Draws moving, RandomGenerator random, Losses losses) {
        if (movesCertainly) {
            strikeMoved(slots, count, moving.certain(slots, count, groups), losses);
            return;
        }
        for (int i = 0; i < count; i++) {
            int slot = slots[i];
            int event = events == 1 ? 0 : struckBy[i];
            if (starts.length == 0) {
                losses.strike(positions[slot], event, amounts[slot * events + event]);
            } else {
                strike(slot, event, moving, random, losses);
            }
        }
    }

    private void strikeMoved(int[] slots, int count, double[] severities, Losses losses) {
        for (int i = 0; i < count; i++) {
            losses.strike(positions[slots[i]], 0, amounts[slots[i]] * severities[i]);
        }
    }

    private void strike(int slot, int event, Recoveries.Draws moving, RandomGenerator random, Losses losses) {
        for (int at = starts[slot]; at < starts[slot + 1]; at++) {
            double severity = 1;
            if (event < defaultEvents && groups[at] > 0) {
                severity = moving.sum(groups[at], 1, random);
            } else if (event < defaultEvents) {
                BetaLaw law = laws[at];
                severity = law == null ? 1 : law.draw(random);
            }
            losses.strike(
                    positions[at],
                    event,
                    amounts[at * events + event] * severity + (event < defaultEvents ? certain[at] : 0));
        }
    }
}
