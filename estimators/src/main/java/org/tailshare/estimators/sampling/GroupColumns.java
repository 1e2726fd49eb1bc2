package org.tailshare.estimators.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.api.Workers;

/** Some groups' losses in every scenario, kept sparsely. */
final class GroupColumns {
    /** One task's entries, sorted by group. */
    private static final class Chunk {
        final int[] starts;
        final int[] places;
        final double[] amounts;

        Chunk(int[] starts, int[] places, double[] amounts) {
            this.starts = starts;
            this.places = places;
            this.amounts = amounts;
        }
    }

    private final Scenarios scenarios;
    /** By position, its group, or −1 if that is not kept. */
    private final int[] kept;

    private final int groups;
    private final AtomicReferenceArray<Chunk> chunks;

    GroupColumns(Scenarios scenarios, int[] groupOf, BitSet wanted, Workers workers) {
        this.scenarios = scenarios;
        kept = Arrays.stream(groupOf)
                .map(group -> wanted.get(group) ? group : -1)
                .toArray();
        groups = wanted.length();
        chunks = new AtomicReferenceArray<>(scenarios.schedule.tasks());
        workers.sum("Drawing the groups' losses", chunks.length(), task -> new double[] {chunk(task).places.length});
    }

    /** Returns each group's largest loss or gain in the first scenarios of each batch, then how often it has any. */
    static double[][] survey(Scenarios scenarios, int[] groupOf, int groups, Workers workers) {
        int[] first = IntStream.range(0, Math.min(Schedule.BLOCK, scenarios.schedule.batchSize(Schedule.BATCHES - 1)))
                .toArray();
        double[] found = workers.fold(
                "Surveying the groups",
                Schedule.BATCHES,
                batch -> {
                    double[] own = new double[2 * groups];
                    Sums sums = new Sums(groupOf, groups);
                    scenarios
                            .scheme
                            .simulator(scenarios.schedule, batch)
                            .draw(
                                    first,
                                    factors -> {},
                                    (place, ratio, losses) -> sums.forEach(losses, (group, amount) -> {
                                        own[group] = Math.max(own[group], Math.abs(amount));
                                        own[groups + group] += 1.0 / first.length / Schedule.BATCHES;
                                    }));
                    return own;
                },
                (left, right) -> IntStream.range(0, left.length)
                        .mapToDouble(i -> i < groups ? Math.max(left[i], right[i]) : left[i] + right[i])
                        .toArray());
        return new double[][] {Arrays.copyOf(found, groups), Arrays.copyOfRange(found, groups, 2 * groups)};
    }

    /** Cuts items into rounds, each with few enough entries to keep at once. */
    static List<int[]> rounds(int[] items, IntToDoubleFunction entries) {
        List<int[]> rounds = new ArrayList<>();
        double room = Runtime.getRuntime().maxMemory() / 60.0;
        double used = 0;
        for (int from = 0, to = 1; to <= items.length; to++) {
            used += entries.applyAsDouble(items[to - 1]);
            if (used > room || to == items.length) {
                rounds.add(Arrays.copyOfRange(items, from, to));
                from = to;
                used = 0;
            }
        }
        return rounds;
    }

    /** Adds a multiple of a group's loss to an array over all scenarios. */
    void add(int group, double scale, double[] losses) {
        for (int task = 0; task < chunks.length(); task++) {
            Chunk chunk = chunk(task);
            for (int at = chunk.starts[group]; at < chunk.starts[group + 1]; at++) {
                losses[chunk.places[at]] += scale * chunk.amounts[at];
            }
        }
    }

    private Chunk chunk(int task) {
        return chunks.updateAndGet(task, known -> known != null ? known : draw(task));
    }

    private Chunk draw(int task) {
        Scheme.Simulator simulator = scenarios.scheme.simulator(scenarios.schedule, scenarios.schedule.batch(task));
        Sums sums = new Sums(kept, groups);
        Losses entries = new Losses();
        IntStream.Builder placeOfEntry = IntStream.builder();
        int[] starts = new int[groups + 1];
        scenarios.forEachBlock(
                task,
                (indices, first) -> simulator.draw(
                        indices,
                        factors -> {},
                        (place, ratio, losses) -> sums.forEach(losses, (group, amount) -> {
                            entries.add(group, amount);
                            placeOfEntry.add(first + place);
                            starts[group + 1]++;
                        })));
        for (int group = 0; group < groups; group++) {
            starts[group + 1] += starts[group];
        }
        int[] next = starts.clone();
        int[] unsorted = placeOfEntry.build().toArray();
        Chunk chunk = new Chunk(starts, new int[unsorted.length], new double[unsorted.length]);
        for (int entry = 0; entry < unsorted.length; entry++) {
            int at = next[entries.position(entry)]++;
            chunk.places[at] = unsorted[entry];
            chunk.amounts[at] = entries.amount(entry);
        }
        return chunk;
    }

    @FunctionalInterface
    private interface GroupVisitor {
        void accept(int group, double amount);
    }

    /** Sums a scenario's entries by group. */
    private static final class Sums {
        private final int[] groupOf;
        private final double[] sums;

        Sums(int[] groupOf, int groups) {
            this.groupOf = groupOf;
            sums = new double[groups];
        }

        void forEach(Losses losses, GroupVisitor visitor) {
            for (int entry = 0; entry < losses.size(); entry++) {
                int group = groupOf[losses.position(entry)];
                if (group >= 0) {
                    sums[group] += losses.amount(entry);
                }
            }
            for (int entry = 0; entry < losses.size(); entry++) {
                int group = groupOf[losses.position(entry)];
                if (group >= 0 && sums[group] != 0) {
                    visitor.accept(group, sums[group]);
                    sums[group] = 0;
                }
            }
        }
    }
}
