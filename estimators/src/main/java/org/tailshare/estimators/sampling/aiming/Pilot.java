package org.tailshare.estimators.sampling.aiming;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;

/** A small sample that keeps each scenario's variables and its density under every set of twists, to fit a proposal on. */
final class Pilot {
    final double[] losses;
    final double[] ratios;

    /** As [variable][scenario]. */
    final double[][] variables;

    /** As [component][scenario], the density of its twists over the model's. */
    final double[][] twistDensities;

    Pilot(ScenarioGenerator generator, int scenarios, Workers workers) {
        int dimension = generator.proposal.axis.length;
        int components = generator.proposal.components.size();
        int tasks = (scenarios - 1) / BatchSchedule.BLOCK + 1;
        double[][] rows = new double[2 + dimension + components][tasks * BatchSchedule.BLOCK];
        double[][] drawn = workers.gather("Aiming the scenarios", tasks, task -> {
            ScenarioBlock block = generator.block(
                    0,
                    IntStream.range(task * BatchSchedule.BLOCK, (task + 1) * BatchSchedule.BLOCK)
                            .toArray());
            return Vectors.flatten(Stream.of(
                            Stream.of(BookDraws.totals(block.draws(generator.book)), block.ratios),
                            Arrays.stream(block.variables),
                            IntStream.range(0, components).mapToObj(block::twistDensities))
                    .flatMap(some -> some)
                    .toArray(double[][]::new));
        });
        for (int task = 0; task < tasks; task++) {
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(
                        drawn[task],
                        row * BatchSchedule.BLOCK,
                        rows[row],
                        task * BatchSchedule.BLOCK,
                        BatchSchedule.BLOCK);
            }
        }
        losses = rows[0];
        ratios = rows[1];
        variables = Arrays.copyOfRange(rows, 2, 2 + dimension);
        twistDensities = Arrays.copyOfRange(rows, 2 + dimension, rows.length);
    }
}
