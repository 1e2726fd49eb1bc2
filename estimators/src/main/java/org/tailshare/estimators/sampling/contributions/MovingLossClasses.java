package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.estimators.MovingLosses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;

/**
 * Sorts the positions of one cohort into classes whose losses in default move alike, and whose obligors' losses do too.
 * A borrower with loans in several groups of multipliers has classes of its own.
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

    private MovingLossClasses() {}

    static List<LossClass> of(Obligors obligors, SortedEventLosses entries, int cohort) {
        MovingLosses moving = obligors.moving().orElseThrow();
        Map<Integer, IntStream.Builder> byGroup = new TreeMap<>();
        List<LossClass> classes = new ArrayList<>();
        for (int at = entries.starts[cohort], end; at < entries.starts[cohort + 1]; at = end) {
            int obligor = obligors.of(entries.positions[at]);
            int group = moving.group(entries.positions[at]);
            end = at + obligors.start(obligor + 1) - obligors.start(obligor);
            boolean alike = true;
            for (int other = at + 1; other < end; other++) {
                alike &= moving.group(entries.positions[other]) == group;
            }
            for (int own = at; alike && own < end; own++) {
                byGroup.computeIfAbsent(group, any -> IntStream.builder()).add(own);
            }
            if (!alike) {
                classes.addAll(ofBorrower(moving, entries, at, end));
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

    private static List<LossClass> ofBorrower(MovingLosses moving, SortedEventLosses entries, int from, int to) {
        Map<Integer, List<Integer>> byGroup = IntStream.range(from, to)
                .boxed()
                .collect(Collectors.groupingBy(
                        at -> moving.group(entries.positions[at]), TreeMap::new, Collectors.toList()));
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
