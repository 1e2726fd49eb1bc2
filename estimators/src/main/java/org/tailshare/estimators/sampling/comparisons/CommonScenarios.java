package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.estimators.sampling.scenarios.Schedule;

/** A sample's scenarios in one order, batch after batch, with their probabilities: the common ground of comparisons. */
public final class CommonScenarios {
    /** The whole sample's losses fall into this many equal bins, and a batch's into an eighth as many. */
    private static final int BINS = 1 << 13;

    private static final int BATCH_SHIFT = 3;

    final Schedule schedule;
    final ScenarioGenerator scheme;
    final double[] totals;

    private final List<Weighting> measures;
    private final DoubleUnaryOperator sampleSize;
    private final int[] taskStarts;
    private final double[] inWhole;
    private final double[] inBatch;

    public CommonScenarios(LossSample sample, Experiment experiment) {
        schedule = sample.schedule;
        scheme = sample.scheme;
        measures = experiment.measures();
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
        double[][] drawn = experiment
                .workers()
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
    }

    /** Returns the place of a task's first scenario. */
    int start(int task) {
        return taskStarts[task];
    }

    /** Passes on each block of a task: its scenarios' numbers in their batch, and the place of the first. */
    void forEachBlock(int task, ObjIntConsumer<int[]> action) {
        int[] indices = schedule.indices(task);
        for (int from = 0; from < indices.length; from += Schedule.BLOCK) {
            action.accept(
                    Arrays.copyOfRange(indices, from, Math.min(indices.length, from + Schedule.BLOCK)),
                    start(task) + from);
        }
    }

    /** Any loss on these scenarios, binned for speed, with the measures' weights in the whole sample and in each batch. */
    final class Binned {
        private final double low;
        private final double binsPerUnit;
        /** As [replicate][measure][bin], where replicate 0 is the whole sample. */
        private final double[][][] weights = new double[Schedule.BATCHES + 1][measures.size()][];

        private final boolean keepWeights;
        /** As [measure][replicate]. */
        final double[][] risks = new double[measures.size()][Schedule.BATCHES + 1];

        /** Bins a loss over a range that is widened to hold it, so that similar losses can share their bins. */
        Binned(double[] losses, double from, double to, boolean keepWeights) {
            this(new double[][] {losses}, new double[0][], from, to, keepWeights);
        }

        /** Bins a loss that takes one of several values in each scenario, with the given shares of its probability. */
        Binned(double[][] losses, double[][] shares, double from, double to, boolean keepWeights) {
            this.keepWeights = keepWeights;
            double least = from;
            double most = to;
            for (double[] layer : losses) {
                for (double loss : layer) {
                    least = loss < least ? loss : least;
                    most = loss > most ? loss : most;
                }
            }
            low = least;
            binsPerUnit = most - least > 1e-12 * Math.abs(most) ? (BINS - 1) / (most - least) : 0;
            weigh(0, losses, shares, 0, totals.length);
            for (int batch = 0; batch < Schedule.BATCHES; batch++) {
                weigh(
                        batch + 1,
                        losses,
                        shares,
                        start(batch * schedule.chunks()),
                        start((batch + 1) * schedule.chunks()));
            }
        }

        private int bin(double loss) {
            return (int) ((loss - low) * binsPerUnit + 0.382); // off any lattice, so that rounding parts no tie
        }

        private void weigh(int replicate, double[][] losses, double[][] shares, int from, int to) {
            double[] probabilities = replicate == 0 ? inWhole : inBatch;
            int shift = replicate == 0 ? 0 : BATCH_SHIFT;
            double[] masses = new double[BINS >> shift];
            double[] means = new double[masses.length];
            for (int layer = 0; layer < losses.length; layer++) {
                for (int s = from; s < to; s++) {
                    int bin = bin(losses[layer][s]) >> shift;
                    double probability = shares.length == 0 ? probabilities[s] : probabilities[s] * shares[layer][s];
                    masses[bin] += probability;
                    means[bin] += probability * losses[layer][s];
                }
            }
            int[] atomOf = new int[keepWeights ? masses.length : 0];
            int atoms = 0;
            for (int bin = 0; bin < masses.length; bin++) {
                double mass = masses[bin];
                if (mass > 0 && atoms > 0 && means[bin] / mass <= means[atoms - 1]) {
                    masses[atoms - 1] += mass;
                } else if (mass > 0) {
                    means[atoms] = means[bin] / mass;
                    masses[atoms++] = mass;
                }
                if (keepWeights) {
                    atomOf[bin] = Math.max(0, atoms - 1);
                }
            }
            Distribution loss =
                    Distribution.sampled(Arrays.copyOf(means, atoms), Arrays.copyOf(masses, atoms), sampleSize);
            for (int measure = 0; measure < risks.length; measure++) {
                double[] byAtom = measures.get(measure).weights(loss);
                risks[measure][replicate] = loss.risk(byAtom);
                weights[replicate][measure] =
                        Arrays.stream(atomOf).mapToDouble(atom -> byAtom[atom]).toArray();
            }
        }

        /** Returns E[X·w] as [measure][replicate], where w is the weight at one of the losses that were binned. */
        double[][] contribution(double[] part, double[] losses) {
            double[][] sums = new double[measures.size()][Schedule.BATCHES + 1];
            for (int batch = 0; batch < Schedule.BATCHES; batch++) {
                for (int s = start(batch * schedule.chunks()); s < start((batch + 1) * schedule.chunks()); s++) {
                    for (int measure = 0; part[s] != 0 && measure < sums.length; measure++) {
                        sums[measure][0] += inWhole[s] * part[s] * weights[0][measure][bin(losses[s])];
                        sums[measure][batch + 1] +=
                                inBatch[s] * part[s] * weights[batch + 1][measure][bin(losses[s]) >> BATCH_SHIFT];
                    }
                }
            }
            return sums;
        }
    }

    /** Returns the risk of a loss as [measure][replicate]. */
    double[][] risks(double[] losses) {
        return new Binned(losses, losses[0], losses[0], false).risks;
    }

    /** Works out rows of replicates for many items on all workers, and returns them as [row][item]. */
    static Figure[][] figures(Workers workers, String stage, int items, int rows, IntFunction<double[][]> replicates) {
        int width = Schedule.BATCHES + 1;
        int tasks = Math.min(items, 256);
        double[][] byTask = items == 0
                ? new double[0][]
                : workers.gather(
                        stage,
                        tasks,
                        task -> IntStream.range(
                                        (int) ((long) items * task / tasks), (int) ((long) items * (task + 1) / tasks))
                                .mapToObj(replicates)
                                .flatMap(Arrays::stream)
                                .flatMapToDouble(Arrays::stream)
                                .toArray());
        Figure[][] figures = new Figure[rows][items];
        int next = 0;
        for (double[] flat : byTask) {
            for (int at = 0; at < flat.length; at += width, next++) {
                figures[next % rows][next / rows] = figure(Arrays.copyOfRange(flat, at, at + width));
            }
        }
        return figures;
    }

    /** Returns the figure of a value in the whole sample, followed by its value in each batch. */
    static Figure figure(double[] replicates) {
        return Figure.ofBatches(replicates[0], Arrays.copyOfRange(replicates, 1, replicates.length));
    }
}
