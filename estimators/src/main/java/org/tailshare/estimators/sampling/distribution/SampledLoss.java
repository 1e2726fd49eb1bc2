package org.tailshare.estimators.sampling.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tailshare.api.Distribution;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;

/** The distribution of one sampled loss, with what each batch put into it. Never changed. */
public final class SampledLoss {
    public final EmpiricalDistribution atoms;

    /** It has no bandwidth. */
    public final Distribution distribution;

    /** Each batch's {@link LossBins}. */
    final List<double[]> batches;

    public final long scenarios;

    SampledLoss(List<double[]> batches, LossBins tally, long scenarios, boolean weighted) {
        this.batches = batches;
        this.scenarios = scenarios;
        List<double[]> merged = new ArrayList<>(batches);
        for (int width = 1; width < merged.size(); width *= 2) {
            for (int batch = 0; batch + width < merged.size(); batch += 2 * width) {
                merged.set(batch, tally.merge(merged.get(batch), merged.set(batch + width, new double[0])));
            }
        }
        atoms = new EmpiricalDistribution(merged.get(0), scenarios);
        Distribution plain = atoms.distribution(level -> (double) scenarios);
        Map<Double, Double> sizes = new ConcurrentHashMap<>();
        distribution = weighted
                ? atoms.distribution(asked -> sizes.computeIfAbsent(asked, level -> sampleSize(plain, level)))
                : plain;
    }

    /** Takes every scenario's loss and its likelihood ratio, batch after batch. */
    public static SampledLoss of(BatchSchedule schedule, double[] losses, double[] ratios, boolean weighted) {
        List<double[]> batches = new ArrayList<>();
        for (int batch = 0, from = 0; batch < BatchSchedule.BATCHES; from += schedule.batchSize(batch++)) {
            int to = from + schedule.batchSize(batch);
            batches.add(
                    LossBins.EXACT.bins(Arrays.copyOfRange(losses, from, to), Arrays.copyOfRange(ratios, from, to)));
        }
        return new SampledLoss(batches, LossBins.EXACT, schedule.scenarios(), weighted);
    }

    /**
     * A named method smooths a weighted sample's quantile over a share r of the tail's probability, with r² half the relative error of
     * that probability. In an exponential tail this holds the bias at a quarter of the standard error.
     */
    private double sampleSize(Distribution loss, double level) {
        double error = 1 / Math.sqrt(atoms.effectiveScenarios(loss.quantileAtom(level)));
        return Math.max((double) scenarios, level / (1 - level) / (error / 2));
    }
}
