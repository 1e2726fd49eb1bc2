package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;

/** Draws a few scenarios from each of some candidate components, to see what they reach that a proposal does not. */
final class Probes {
    /** What one scenario of a candidate adds to its score. */
    @FunctionalInterface
    interface Score {
        /** Takes the losses, the proposal's likelihood ratios, and the candidate's density over the model's. */
        double[] of(double[] losses, double[] ratios, double[] densities);
    }

    private Probes() {}

    /** Returns each candidate's mean score over some number of draws, which divides a block. */
    static double[] means(
            ScenarioGenerator generator, List<MixtureComponent> candidates, int draws, Score score, Workers workers) {
        int each = BatchSchedule.BLOCK / 2 / draws;
        int tasks = (candidates.size() + each - 1) / each;
        return tasks == 0
                ? new double[0]
                : Vectors.flatten(workers.gather("Trying the ways to lose", tasks, task -> {
                    List<MixtureComponent> some =
                            candidates.subList(task * each, Math.min(candidates.size(), (task + 1) * each));
                    int known = generator.proposal.components.size();
                    ScenarioBlock block = generator
                            .with(new Proposal(
                                    Stream.concat(
                                                    generator.proposal.components.stream(),
                                                    some.stream().map(own -> own.withShare(0)))
                                            .toList(),
                                    generator.proposal.axis))
                            .block(
                                    task,
                                    IntStream.range(0, some.size() * draws).toArray(),
                                    IntStream.range(0, some.size() * draws)
                                            .map(s -> known + s / draws)
                                            .toArray());
                    double[] densities = new double[block.ratios.length];
                    for (int k = 0; k < some.size(); k++) {
                        int from = k * draws;
                        double[] own = some.get(k)
                                .densities(
                                        Arrays.stream(block.variables)
                                                .map(row -> Arrays.copyOfRange(row, from, from + draws))
                                                .toArray(double[][]::new),
                                        draws);
                        for (int s = 0; s < draws; s++) {
                            densities[from + s] = own[s] * block.twistDensities(known + k)[from + s];
                        }
                    }
                    double[] scores = score.of(BookDraws.totals(block.draws(generator.book)), block.ratios, densities);
                    double[] means = new double[some.size()];
                    for (int s = 0; s < scores.length; s++) {
                        means[s / draws] += scores[s] / draws;
                    }
                    return means;
                }));
    }
}
