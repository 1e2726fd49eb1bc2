package org.tailshare.estimators.sampling.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.Vectors;

/** The first pass: draws every scenario, and keeps the distribution of the book's loss. */
public final class LossSample implements Replay {
    /** Totals are kept for the second pass until they fill this share of the heap. The rest are drawn again. */
    private static final double HEAP_SHARE = 0.25;

    /** So many scenarios show where a larger sample needs fine bins. */
    private static final int PILOT = 1 << 16;

    public final ScenarioGenerator generator;
    public final SampledLoss loss;
    private final BatchSchedule schedule;
    private final AtomicReferenceArray<ScenarioTotals> kept;

    /** Draws a sample for some levels, and takes its first scenarios from a smaller one where that has the same. */
    public LossSample(
            ScenarioGenerator generator,
            BatchSchedule schedule,
            double[] levels,
            Workers workers,
            Optional<LossSample> smaller) {
        this.generator = generator;
        this.schedule = schedule;
        kept = new AtomicReferenceArray<>(schedule.tasks());
        Optional<LossSample> same = smaller.filter(this::sharesScenarios);
        Optional<LossSample> start = schedule.scenarios() <= LossBins.LARGEST_EXACT
                        || same.filter(other -> other.schedule.scenarios() >= PILOT)
                                .isPresent()
                ? same
                : Optional.of(new LossSample(generator, new BatchSchedule(PILOT, 1), levels, workers, same));
        LossBins tally = schedule.scenarios() <= LossBins.LARGEST_EXACT
                ? LossBins.EXACT
                : LossBins.around(start.orElseThrow().loss.distribution, levels);
        Optional<LossSample> reused = start.filter(any -> !generator.randomness.controlVariate());
        AtomicLong room =
                new AtomicLong((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
        IntFunction<double[]> draw = task -> {
            ScenarioTotals totals = reused.map(other -> extended(other, task)).orElseGet(() -> totals(task));
            if (room.addAndGet(-2L * Double.BYTES * totals.size()) > 0) {
                kept.set(task, totals);
            }
            return packed(schedule.batch(task), tally.bins(totals.losses(), totals.ratios()));
        };
        String stage = String.format(Locale.ROOT, "Drawing %,d scenarios", schedule.scenarios());
        double[] all = workers.fold(stage, schedule.tasks(), draw, (left, right) -> join(tally, left, right));
        List<double[]> batches = new ArrayList<>();
        for (int at = 0; at < all.length; at += 2 + (int) all[at + 1]) {
            batches.add(unpacked(all, at));
        }
        loss = new SampledLoss(batches, tally, schedule.scenarios(), generator.proposal.isWeighted());
    }

    /** Returns whether the smaller of two samples has the other's first scenarios, with the same ratios. */
    public boolean sharesScenarios(LossSample other) {
        return other.generator.equals(generator) && !generator.randomness.controlVariate();
    }

    /** Returns a task's scenarios, which are drawn again if they were not kept. */
    public ScenarioTotals totals(int task) {
        ScenarioTotals known = kept.get(task);
        return known != null
                ? known
                : generator.totals(generator.book, schedule, schedule.batch(task), schedule.indices(task));
    }

    /** Returns a task, with the first scenarios copied that another sample has kept. */
    private ScenarioTotals extended(LossSample other, int task) {
        int[] indices = schedule.indices(task);
        int first = schedule.batch(task) * other.schedule.chunks();
        ScenarioTotals copied = ScenarioTotals.NONE;
        for (int earlier = first;
                earlier < first + other.schedule.chunks() && copied.size() < indices.length;
                earlier++) {
            ScenarioTotals known = other.kept.get(earlier);
            int from = indices[copied.size()] - other.schedule.first(earlier);
            if (known != null && from >= 0 && from < known.size()) {
                copied = copied.followedBy(
                        known.slice(from, Math.min(known.size(), from + indices.length - copied.size())));
            }
        }
        return copied.followedBy(generator.totals(
                generator.book,
                schedule,
                schedule.batch(task),
                Arrays.copyOfRange(indices, copied.size(), indices.length)));
    }

    /** A run of batches is packed as: batch, length, bins; batch, length, bins; and so on. */
    private static double[] packed(double batch, double[] bins) {
        return Vectors.concatenate(new double[] {batch, bins.length}, bins);
    }

    private static double[] unpacked(double[] run, int at) {
        return Arrays.copyOfRange(run, at + 2, at + 2 + (int) run[at + 1]);
    }

    private static double[] join(LossBins tally, double[] left, double[] right) {
        return left[0] == right[0]
                ? packed(left[0], tally.merge(unpacked(left, 0), unpacked(right, 0)))
                : Vectors.concatenate(left, right);
    }

    @Override
    public BatchSchedule schedule() {
        return schedule;
    }

    @Override
    public double[][] lossesAndProbabilities(int task) {
        ScenarioTotals totals = totals(task);
        return new double[][] {totals.losses(), Vectors.times(1.0 / schedule.scenarios(), totals.ratios())};
    }

    @Override
    public ScenarioBlock block(int batch, int[] indices) {
        return generator.block(batch, indices);
    }
}
