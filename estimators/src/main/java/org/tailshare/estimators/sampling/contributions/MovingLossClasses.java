package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.numerics.Vectors;

/**
 * Sorts the positions of each cohort into classes whose losses in default move alike, and whose obligors' losses do too.
 * A borrower with loans in several groups of multipliers has classes of its own. Never changed.
 */
final class MovingLossClasses {
    /**
     * Positions of one group. In a scenario each loses its amount times the group's multiplier. Its obligor loses its
     * size times the sum of the mixed groups' multipliers, each times its share.
     *
     * @param sizes in increasing order
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record LossClass(int group, int[] positions, double[] amounts, double[] sizes, int[] mixed, double[] shares) {}

    /** Groups with more positions than this, on average, are cheap enough without stand-ins. */
    private static final int SMALL_GROUP = 6;

    /** By cohort. */
    final List<List<LossClass>> own;

    /** The same with each group's stand-in in its place, if there are any. */
    final Optional<List<List<LossClass>>> standingIn;

    private final Optional<StandInGroups> standIns;

    /** Takes the factors of {@link StandInGroups#SCENARIOS} usual scenarios. */
    MovingLossClasses(Obligors obligors, SortedEventLosses entries, double[][] factors) {
        MovingLosses moving = obligors.moving().orElseThrow();
        own = byCohort(obligors, entries, moving::group);
        standIns = (long) moving.groups() * SMALL_GROUP >= entries.positions.length
                ? StandInGroups.of(moving, factors)
                : Optional.empty();
        standingIn = standIns.map(groups -> byCohort(obligors, entries, position -> groups.of(moving.group(position))));
    }

    boolean isStandIn(int group) {
        return standIns.isPresent() && standIns.get().of(group) == group;
    }

    private static List<List<LossClass>> byCohort(
            Obligors obligors, SortedEventLosses entries, IntUnaryOperator groupOf) {
        return IntStream.range(0, obligors.cohorts())
                .mapToObj(cohort -> of(obligors, entries, cohort, groupOf))
                .toList();
    }

    private static List<LossClass> of(
            Obligors obligors, SortedEventLosses entries, int cohort, IntUnaryOperator groupOf) {
        Map<Integer, IntStream.Builder> byGroup = new TreeMap<>();
        List<LossClass> classes = new ArrayList<>();
        for (int at = entries.starts[cohort], end; at < entries.starts[cohort + 1]; at = end) {
            int obligor = obligors.of(entries.positions[at]);
            int group = groupOf.applyAsInt(entries.positions[at]);
            end = at + obligors.start(obligor + 1) - obligors.start(obligor);
            boolean alike = true;
            for (int other = at + 1; other < end; other++) {
                alike &= groupOf.applyAsInt(entries.positions[other]) == group;
            }
            for (int own = at; alike && own < end; own++) {
                byGroup.computeIfAbsent(group, any -> IntStream.builder()).add(own);
            }
            if (!alike) {
                classes.addAll(ofBorrower(groupOf, entries, at, end));
            }
        }
        byGroup.forEach((group, members) -> {
            int[] places = members.build().toArray();
            classes.add(lossClass(
                    group, entries, places, Vectors.picked(entries.shifts, places), new int[] {group}, new double[] {1
                    }));
        });
        return classes;
    }

    private static List<LossClass> ofBorrower(IntUnaryOperator groupOf, SortedEventLosses entries, int from, int to) {
        Map<Integer, List<Integer>> byGroup = IntStream.range(from, to)
                .boxed()
                .collect(Collectors.groupingBy(
                        at -> groupOf.applyAsInt(entries.positions[at]), TreeMap::new, Collectors.toList()));
        int[] mixed = byGroup.keySet().stream().mapToInt(group -> group).toArray();
        double[] shares = byGroup.values().stream()
                .mapToDouble(own ->
                        own.stream().mapToDouble(at -> entries.amounts[at]).sum())
                .toArray();
        List<LossClass> classes = new ArrayList<>();
        byGroup.forEach((group, own) -> {
            double[] sizes = new double[own.size()];
            Arrays.fill(sizes, 1);
            classes.add(
                    lossClass(group, entries, own.stream().mapToInt(at -> at).toArray(), sizes, mixed, shares));
        });
        return classes;
    }

    private static LossClass lossClass(
            int group, SortedEventLosses entries, int[] places, double[] sizes, int[] mixed, double[] shares) {
        int[] positions = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            positions[i] = entries.positions[places[i]];
        }
        return new LossClass(group, positions, Vectors.picked(entries.amounts, places), sizes, mixed, shares);
    }
}
