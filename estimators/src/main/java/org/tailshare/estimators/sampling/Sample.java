package org.tailshare.estimators.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.draws.Schedule;
import org.tailshare.estimators.sampling.draws.Scheme;

/** The first pass: draws every scenario, and keeps only the distribution of the totals, whole and by batch. */
final class Sample {
    /** Totals are kept for the second pass until they fill this share of the heap. The rest are drawn again. */
    private static final double HEAP_SHARE = 0.25;

    /** So many scenarios show where losses typically lie. */
    private static final int PILOT = 64;

    final Scheme scheme;
    final Schedule schedule;
    final Empirical whole;
    final List<Empirical> batches;

    private final Target target;
    private final AtomicReferenceArray<Outcomes> kept;

    Sample(Scheme scheme, Schedule schedule, Workers workers) {
        this(scheme, schedule, Target.PORTFOLIO, workers);
    }

    Sample(Scheme scheme, Schedule schedule, Target target, Workers workers) {
        this.target = target;
        this.scheme = scheme;
        this.schedule = schedule;
        AtomicLong room =
                new AtomicLong((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
        kept = new AtomicReferenceArray<>(schedule.tasks());
        Tally tally = Tally.of(
                schedule.scenarios(),
                () -> new Outcomes(
                                scheme.simulator(schedule, 0),
                                target,
                                IntStream.range(0, PILOT).toArray())
                        .totals);
        IntFunction<double[]> draw = task -> {
            Outcomes outcomes = outcomes(task);
            if (room.addAndGet(-2L * Double.BYTES * outcomes.totals.length) > 0) {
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
                .mapToObj(batch -> new Empirical(bins.get(batch), schedule.batchSize(batch)))
                .toList();
        for (int width = 1; width < bins.size(); width *= 2) {
            for (int batch = 0; batch < bins.size(); batch += 2 * width) {
                bins.set(batch, tally.merge(bins.get(batch), bins.set(batch + width, new double[0])));
            }
        }
        whole = new Empirical(bins.get(0), schedule.scenarios());
    }

    Outcomes outcomes(int task) {
        Outcomes known = kept.get(task);
        return known != null
                ? known
                : new Outcomes(scheme.simulator(schedule, schedule.batch(task)), target, schedule.indices(task));
    }

    /** A run of batches is packed as: batch, length, bins; batch, length, bins; and so on. */
    private static double[] packed(double batch, double[] bins) {
        return Vectors.concatenate(new double[] {batch, bins.length}, bins);
    }

    private static double[] unpacked(double[] run, int at) {
        return Arrays.copyOfRange(run, at + 2, at + 2 + (int) run[at + 1]);
    }

    private static double[] join(Tally tally, double[] left, double[] right) {
        return left[0] == right[0]
                ? packed(left[0], tally.merge(unpacked(left, 0), unpacked(right, 0)))
                : Vectors.concatenate(left, right);
    }
}
