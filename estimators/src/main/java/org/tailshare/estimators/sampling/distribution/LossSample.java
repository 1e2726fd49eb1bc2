package org.tailshare.estimators.sampling.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Workers;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.Vectors;

/** The first pass: draws every scenario, and keeps only the distribution of the totals, whole and by batch. */
public final class LossSample {
    /** Totals are kept for the second pass until they fill this share of the heap. The rest are drawn again. */
    private static final double HEAP_SHARE = 0.25;
    /** A sample watches no positions if it would have to keep more of their losses than this. */
    private static final long MOST_WATCHED_LOSSES = 1 << 23;

    /** So many scenarios show where a larger sample needs fine bins. */
    private static final int PILOT = 1 << 16;

    public final ScenarioGenerator generator;
    public final BatchSchedule schedule;
    public final EmpiricalDistribution whole;
    public final List<EmpiricalDistribution> batches;
    /** The positions whose losses are kept with the totals, in increasing order. */
    public final int[] watched;

    private final AtomicReferenceArray<ScenarioTotals> kept;

    /**
     * Draws a sample, and takes its first scenarios from another where that has the same.
     *
     * @param toWatch the few positions for whose sake the second pass would otherwise draw scenarios again
     */
    public LossSample(
            ScenarioGenerator generator,
            BatchSchedule schedule,
            List<MeasureForm> measures,
            int[] toWatch,
            Workers workers,
            Optional<LossSample> other) {
        this.generator = generator;
        this.schedule = schedule;
        watched = toWatch.length * schedule.scenarios() <= MOST_WATCHED_LOSSES ? toWatch : new int[0];
        AtomicLong room =
                new AtomicLong((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
        kept = new AtomicReferenceArray<>(schedule.tasks());
        Optional<LossSample> pilot = schedule.scenarios() <= LossBins.LARGEST_EXACT
                ? Optional.empty()
                : Optional.of(
                        new LossSample(generator, new BatchSchedule(PILOT, 1), measures, watched, workers, other));
        double[] levels = measures.stream()
                .flatMapToDouble(measure -> measure.level().stream())
                .toArray();
        LossBins tally = pilot.map(first -> LossBins.around(first.whole.distribution(level -> PILOT), levels))
                .orElse(LossBins.EXACT);
        Optional<LossSample> start = Stream.concat(other.stream(), pilot.stream())
                .filter(any -> any.generator == generator && !generator.randomness.controlVariate())
                .filter(any -> watched.length == 0 || Arrays.equals(any.watched, watched))
                .max(Comparator.comparingLong(any -> any.schedule.scenarios()));
        IntFunction<double[]> draw = task -> {
            ScenarioTotals outcomes =
                    start.map(earlier -> extended(earlier, task)).orElseGet(() -> outcomes(task));
            if (room.addAndGet(-outcomes.bytes()) > 0) {
                kept.set(task, outcomes);
            }
            return packed(schedule.batch(task), tally.bins(outcomes.totals, outcomes.ratios));
        };
        String stage = String.format(Locale.ROOT, "Drawing %,d scenarios", schedule.scenarios());
        double[] all = workers.fold(stage, schedule.tasks(), draw, (left, right) -> join(tally, left, right));
        List<double[]> bins = new ArrayList<>();
        for (int at = 0; at < all.length; at += 2 + (int) all[at + 1]) {
            bins.add(unpacked(all, at));
        }
        batches = IntStream.range(0, bins.size())
                .mapToObj(batch -> new EmpiricalDistribution(bins.get(batch), schedule.batchSize(batch)))
                .toList();
        for (int width = 1; width < bins.size(); width *= 2) {
            for (int batch = 0; batch < bins.size(); batch += 2 * width) {
                bins.set(batch, tally.merge(bins.get(batch), bins.set(batch + width, new double[0])));
            }
        }
        whole = new EmpiricalDistribution(bins.get(0), schedule.scenarios());
    }

    /**
     * A named method smooths a weighted sample's quantile over a share r of the tail's probability, with r² half the
     * relative error of that probability. In an exponential tail this holds the bias at a quarter of the standard error.
     */
    public DoubleUnaryOperator sampleSize() {
        long scenarios = schedule.scenarios();
        if (!generator.weighted()) {
            return level -> (double) scenarios;
        }
        Distribution loss = whole.distribution(level -> (double) scenarios);
        Map<Double, Double> sizes = new ConcurrentHashMap<>();
        return asked -> sizes.computeIfAbsent(asked, level -> {
            double error = 1 / Math.sqrt(whole.effectiveScenarios(loss.quantileAtom(level)));
            return Math.max((double) scenarios, level / (1 - level) / (error / 2));
        });
    }

    /** Returns the scenarios after the first so many as a sample of their own. */
    public LossSample after(long first, List<MeasureForm> measures, Workers workers) {
        return new LossSample(generator, schedule.after(first), measures, watched, workers, Optional.of(this));
    }

    public SampledRisks risks(List<MeasureForm> measures) {
        return new SampledRisks(
                whole,
                batches,
                measures,
                sampleSize(),
                MeasureForm.useMean(measures) ? generator.holding.mean() : OptionalDouble.empty());
    }

    public ScenarioTotals outcomes(int task) {
        ScenarioTotals known = kept.get(task);
        return known != null ? known : drawn(task, schedule.indices(task));
    }

    private ScenarioTotals drawn(int task, int[] indices) {
        return new ScenarioTotals(generator.simulator(schedule, schedule.batch(task)), indices, watched);
    }

    /** Returns a task, with the first scenarios copied that another sample has kept. */
    private ScenarioTotals extended(LossSample other, int task) {
        int[] indices = schedule.indices(task);
        int chunks = other.schedule.chunks();
        int first = schedule.batch(task) * chunks;
        ScenarioTotals copied = ScenarioTotals.empty(watched.length);
        for (int earlier = first; earlier < first + chunks && copied.totals.length < indices.length; earlier++) {
            ScenarioTotals known = other.kept.get(earlier);
            int from = indices[copied.totals.length] - other.schedule.first(earlier);
            if (known != null && from >= 0 && from < known.totals.length) {
                copied = copied.followedBy(
                        known, from, Math.min(indices.length - copied.totals.length, known.totals.length - from));
            }
        }
        ScenarioTotals rest = drawn(task, Arrays.copyOfRange(indices, copied.totals.length, indices.length));
        return copied.followedBy(rest, 0, rest.totals.length);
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
}
