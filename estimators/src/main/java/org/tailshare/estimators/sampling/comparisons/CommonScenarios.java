package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.api.Workers;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.distribution.LossBins;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.Vectors;

/** A sample's scenarios in one order, batch after batch, with their probabilities: the common ground of comparisons. */
final class CommonScenarios {
    /** So many scenarios show where a loss's body ends. */
    private static final int SURVEYED = 512;

    /** The tail that is kept apart is this many times what the measures look at, since a batch's own tail may be longer. */
    private static final double BODY_MARGIN = 4;

    final BatchSchedule schedule;
    final ScenarioGenerator generator;
    final SampledRisks risks;
    final double[] totals;
    private final DoubleUnaryOperator sampleSize;
    private final int[] taskStarts;
    private final double[] inWhole;
    private final double[] inBatch;
    /** No measure tells losses apart below the tail of this probability. */
    private final double reach;

    /** By measure: each scenario's probability times its weight, in the whole sample and in its batch. */
    private final Map<MeasureForm, double[][]> weighted = new ConcurrentHashMap<>();

    private double @Nullable [][] factors;

    CommonScenarios(LossSample sample, SamplingDesign design) {
        schedule = sample.schedule;
        generator = sample.generator;
        risks = sample.risks(design.measures());
        sampleSize = sample.sampleSize();
        if (schedule.scenarios() > Runtime.getRuntime().maxMemory() / 100) {
            throw new InputException(
                    "estimator",
                    "comparing sub-portfolios or factors keeps every scenario in memory, and " + schedule.scenarios()
                            + " do not fit. Allow more memory, draw fewer, or lower the estimator's keep-scenarios.");
        }
        totals = new double[Math.toIntExact(schedule.scenarios())];
        inWhole = new double[totals.length];
        inBatch = new double[totals.length];
        taskStarts = new int[schedule.tasks() + 1];
        double[][] drawn = design.workers()
                .gather(
                        "Collecting the scenarios",
                        schedule.tasks(),
                        task -> sample.outcomes(task).packed());
        for (int task = 0, at = 0; task < schedule.tasks(); task++) {
            ScenarioTotals outcomes = new ScenarioTotals(drawn[task]);
            EmpiricalDistribution batch = sample.batches.get(schedule.batch(task));
            for (int s = 0; s < outcomes.totals.length; s++, at++) {
                totals[at] = outcomes.totals[s];
                inWhole[at] = outcomes.ratios[s] * sample.whole.unit(sample.whole.atom(totals[at]));
                inBatch[at] = outcomes.ratios[s] * batch.unit(batch.atom(totals[at]));
            }
            taskStarts[task + 1] = at;
        }
        reach = design.measures().stream().mapToDouble(this::reach).max().orElseThrow();
    }

    private double reach(MeasureForm measure) {
        if (measure.level().isEmpty()) {
            return measure.isMean() ? 0 : 1;
        }
        double tail = 1 - measure.level().orElseThrow();
        if (measure.isQuantile()) {
            return measure.meanWeight() == measure.bodyWeight() ? tail : 1;
        }
        double[] weights = risks.excessWeights(measure, 0);
        double least = 1e-9 * Arrays.stream(weights).map(Math::abs).max().orElseThrow();
        return IntStream.range(0, weights.length)
                .filter(atom -> Math.abs(weights[atom]) > least)
                .mapToDouble(atom -> Math.max(
                        tail, risks.distribution.probabilityAbove(atom) + risks.distribution.probability(atom)))
                .findFirst()
                .orElse(1);
    }

    /** Passes on each block of a task: its scenarios' numbers in their batch, and the place of the first. */
    void forEachBlock(int task, ObjIntConsumer<int[]> action) {
        schedule.forEachBlock(task, (indices, first) -> action.accept(indices, taskStarts[task] + first));
    }

    /** Passes on the factors of each block, with the place of its first scenario and its length. */
    void forEachFactorBlock(BiConsumer<double[][], int[]> action) {
        for (int task = 0; task < schedule.tasks(); task++) {
            ScenarioGenerator.Simulator simulator = generator.simulator(schedule, schedule.batch(task));
            forEachBlock(
                    task,
                    (indices, first) -> action.accept(simulator.factors(indices), new int[] {first, indices.length}));
        }
    }

    /** Returns the factors of all scenarios, as [factor][scenario]. */
    synchronized double[][] factors() {
        if (factors == null) {
            double[][] all = new double[generator.holding.model.factors().size()][totals.length];
            forEachFactorBlock((block, range) -> IntStream.range(0, block.length)
                    .forEach(k -> System.arraycopy(block[k], 0, all[k], range[0], range[1])));
            factors = all;
        }
        return factors;
    }

    private int batchStart(int batch) {
        return taskStarts[batch * schedule.chunks()];
    }

    SampledRisks risksOf(double[] losses, OptionalDouble mean) {
        return risksOf(new double[][] {losses}, new double[0][], risks.measures, mean);
    }

    /**
     * Returns the risks of a loss that takes one of several values in each scenario, with given shares of its probability.
     * Nothing is binned, except that the body, which no measure looks into, becomes one atom at its mean.
     */
    SampledRisks risksOf(double[][] losses, double[][] shares, List<MeasureForm> measures, OptionalDouble mean) {
        double cut = endOfBody(losses, shares);

        List<EmpiricalDistribution> batches = new ArrayList<>();
        List<double[]> inTheWhole = new ArrayList<>();
        for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
            double[][] bins = LossBins.aboveBody(
                    losses, shares, new double[][] {inWhole, inBatch}, batchStart(batch), batchStart(batch + 1), cut);
            inTheWhole.add(bins[0]);
            batches.add(new EmpiricalDistribution(bins[1], 1));
        }
        return new SampledRisks(
                new EmpiricalDistribution(LossBins.mergedAboveBody(inTheWhole, cut), 1),
                batches,
                measures,
                sampleSize,
                mean);
    }

    /** Returns a loss from which on there is several times the probability that any measure looks at. */
    private double endOfBody(double[][] losses, double[][] shares) {
        if (BODY_MARGIN * reach > 0.5) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] surveyed = IntStream.range(0, SURVEYED)
                .mapToDouble(i -> losses[losses.length - 1][(int) ((long) i * totals.length / SURVEYED)])
                .sorted()
                .toArray();
        for (int rank = SURVEYED * 9 / 10; rank > 0; rank -= SURVEYED / 10) {
            double above = 0;
            for (int layer = 0; layer < losses.length; layer++) {
                for (int s = 0; s < totals.length; s++) {
                    above += losses[layer][s] < surveyed[rank]
                            ? 0
                            : inWhole[s] * (shares.length == 0 ? 1 : shares[layer][s]);
                }
            }
            if (above >= BODY_MARGIN * reach) {
                return surveyed[rank] - 1e-9 * Math.abs(surveyed[rank]); // so that rounding parts no tie
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    /** Returns E[X·(w − body weight)] by replicate, where w is a measure's weight at the loss that some risks are of. */
    double[] contribution(SampledRisks of, MeasureForm measure, double[] part, double[] losses) {
        double[][] weights = of.excessWeights(measure);
        double[] sums = new double[BatchSchedule.BATCHES + 1];
        for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
            for (int s = batchStart(batch); s < batchStart(batch + 1); s++) {
                if (part[s] != 0) {
                    sums[0] += inWhole[s] * part[s] * weights[0][Math.max(0, of.whole.atom(losses[s]))];
                    sums[batch + 1] += inBatch[s]
                            * part[s]
                            * weights[batch + 1][
                                    Math.max(0, of.batches.get(batch).atom(losses[s]))];
                }
            }
        }
        return sums;
    }

    /** Returns the same for the portfolio's own loss. */
    double[] contribution(MeasureForm measure, double[] part) {
        double[][] weights = weighted.computeIfAbsent(measure, any -> {
            double[][] byAtom = risks.excessWeights(measure);
            double[][] byScenario = new double[2][totals.length];
            for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
                for (int s = batchStart(batch); s < batchStart(batch + 1); s++) {
                    byScenario[0][s] = inWhole[s] * byAtom[0][risks.whole.atom(totals[s])];
                    byScenario[1][s] = inBatch[s]
                            * byAtom[batch + 1][risks.batches.get(batch).atom(totals[s])];
                }
            }
            return byScenario;
        });
        double[] sums = new double[BatchSchedule.BATCHES + 1];
        sums[0] = Vectors.dot(part, weights[0]);
        for (int batch = 0; batch < BatchSchedule.BATCHES; batch++) {
            for (int s = batchStart(batch); s < batchStart(batch + 1); s++) {
                sums[batch + 1] += part[s] * weights[1][s];
            }
        }
        return sums;
    }

    /** Works out rows of replicates for many items on all workers, and returns them as [item][row]. */
    static double[][][] replicates(Workers workers, String stage, int items, IntFunction<double[][]> rowsOfItem) {
        int tasks = Math.min(items, 256);
        if (items == 0) {
            return new double[0][][];
        }
        double[] flat = Vectors.flatten(workers.gather(
                stage,
                tasks,
                task -> Vectors.flatten(
                        IntStream.range((int) ((long) items * task / tasks), (int) ((long) items * (task + 1) / tasks))
                                .mapToObj(rowsOfItem)
                                .flatMap(Arrays::stream)
                                .toArray(double[][]::new))));
        int width = BatchSchedule.BATCHES + 1;
        int rows = flat.length / width / items;
        return IntStream.range(0, items)
                .mapToObj(item -> IntStream.range(item * rows, (item + 1) * rows)
                        .mapToObj(row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}
