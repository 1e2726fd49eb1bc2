package org.tailshare.estimators.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Factors;
import org.tailshare.api.Workers;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.FactorDraws;
import org.tailshare.estimators.sampling.scenarios.RandomInputs;
import org.tailshare.numerics.Vectors;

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

    /** Returns independent batches of Sobol scenarios from a law of the factors alone. */
    static List<FactorNodes> batches(Factors factors, Proposal proposal, long seed, long scenarios) {
        int size = (int) ((scenarios + BatchSchedule.BATCHES - 1) / BatchSchedule.BATCHES);
        List<FactorNodes> batches = new ArrayList<>();
        for (int number = 0; number < BatchSchedule.BATCHES; number++) {
            FactorDraws draws = new FactorDraws(factors, proposal, RandomInputs.Sampling.SOBOL, seed, number);
            FactorDraws.Block block = draws.draw(IntStream.range(0, size).toArray());
            double[] ratios = new double[size];
            Arrays.setAll(ratios, place -> draws.ratio(block, place));
            batches.add(new FactorNodes(block.factors, EmpiricalDistribution.normalised(ratios)));
        }
        return batches;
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
