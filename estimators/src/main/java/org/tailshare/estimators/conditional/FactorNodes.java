package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Need;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.aiming.SamplingGoals;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.estimators.sampling.scenarios.RandomInputs;
import org.tailshare.estimators.sampling.scenarios.Randomness;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/** Weighted scenarios of the factors, over which conditional laws are averaged. The weights add up to 1. */
public final class FactorNodes {
    private static final int BLOCK = 32;
    private static final int MOST_TASKS = 64;

    /** As [factor][node]. */
    final double[][] factors;

    final double[] weights;

    /** Takes the factors as [factor][node]. */
    public FactorNodes(double[][] factors, double[] weights) {
        this.factors = factors;
        this.weights = weights;
    }

    /** Returns independent batches of Sobol scenarios from a law of the factors that is aimed at a model's tail. */
    static List<FactorNodes> batches(
            BoundModel model, List<Weighting> measures, long seed, long scenarios, Workers workers) {
        KeyedBook book = KeyedBook.of(model);
        Randomness randomness = new Randomness(seed, RandomInputs.Sampling.SOBOL, false);
        List<MeasureForm> forms = measures.stream()
                .map(MeasureForm::of)
                .map(MeasureForm::withoutKnownMean)
                .toList();
        Proposal proposal = new Aim(new Impacts(book), forms, randomness, workers)
                .fit(SamplingGoals.aimed(Set.of(Need.POSITIONS), false), 0)
                .proposal();
        return batches(book, proposal, randomness, scenarios);
    }

    /** Returns such batches from the factors' part of a proposal. */
    static List<FactorNodes> batches(KeyedBook book, Proposal proposal, Randomness randomness, long scenarios) {
        ScenarioGenerator generator = new ScenarioGenerator(book, proposal.ofFactors(), randomness);
        int[] indices = IntStream.range(0, (int) ((scenarios - 1) / BatchSchedule.BATCHES + 1))
                .toArray();
        return IntStream.range(0, BatchSchedule.BATCHES)
                .mapToObj(batch -> generator.block(batch, indices))
                .map(block -> new FactorNodes(block.factors, EmpiricalDistribution.normalised(block.ratios)))
                .toList();
    }

    /** Returns equally large batches as one set. */
    static FactorNodes pooled(List<FactorNodes> batches) {
        return new FactorNodes(
                IntStream.range(0, batches.get(0).factors.length)
                        .mapToObj(k -> batches.stream()
                                .flatMapToDouble(batch -> Arrays.stream(batch.factors[k]))
                                .toArray())
                        .toArray(double[][]::new),
                batches.stream()
                        .flatMapToDouble(batch -> Arrays.stream(batch.weights))
                        .map(weight -> weight / batches.size())
                        .toArray());
    }

    int size() {
        return weights.length;
    }

    /** Returns some obligors with the losses that they have at a node. */
    Obligors at(int node, Obligors obligors) {
        return obligors.moving().isEmpty() ? obligors : obligors.at(Vectors.scenario(factors, node));
    }

    double[][] slice(int from, int to) {
        return Arrays.stream(factors)
                .map(factor -> Arrays.copyOfRange(factor, from, to))
                .toArray(double[][]::new);
    }

    /** Does something for a range of nodes, adding its outcome to an array. */
    @FunctionalInterface
    interface Work {
        void add(int from, int to, double[] sums);
    }

    /** Returns the sum of an array of some length over blocks of nodes. Each task takes blocks from all over. */
    double[] sum(Workers workers, String stage, int length, Work work) {
        int blocks = (size() + BLOCK - 1) / BLOCK;
        int tasks = Math.min(MOST_TASKS, blocks);
        return workers.sum(stage, tasks, task -> {
            double[] sums = new double[length];
            for (int from = task * BLOCK; from < size(); from += tasks * BLOCK) {
                work.add(from, Math.min(size(), from + BLOCK), sums);
            }
            return sums;
        });
    }

    /** Does something at one node, given each cohort's probabilities there as [cohort][event]. */
    @FunctionalInterface
    interface NodeWork {
        void add(int node, double[][] probabilities, double[] sums);
    }

    double[] sum(Obligors obligors, Workers workers, String stage, int length, NodeWork work) {
        return sum(workers, stage, length, (from, to, sums) -> {
            double[][][] block = obligors.probabilities(slice(from, to), to - from);
            double[][] probabilities = new double[block.length][obligors.events];
            for (int node = from; node < to; node++) {
                for (int cohort = 0; cohort < block.length; cohort++) {
                    for (int event = 0; event < obligors.events; event++) {
                        probabilities[cohort][event] = block[cohort][event][node - from];
                    }
                }
                work.add(node, probabilities, sums);
            }
        });
    }

    /** Passes on the nodes with E[w(L) | node] for each weighting, given one row after another, times their weights. */
    void emit(double[] meanWeights, ExactLoss.ScenarioSink sink) {
        for (int start = 0; start < size(); start += 1024) {
            int from = start;
            int to = Math.min(size(), from + 1024);
            sink.accept(
                    slice(from, to),
                    IntStream.range(0, meanWeights.length / size())
                            .mapToObj(row -> IntStream.range(from, to)
                                    .mapToDouble(node -> weights[node] * meanWeights[row * size() + node])
                                    .toArray())
                            .toArray(double[][]::new));
        }
    }
}
