package org.tailshare.estimators.sampling.adaptation;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.FactorDraws;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;

/** A small sample that keeps each scenario's variables and its density under every component, to fit a proposal on. */
final class PilotSample {
    final double[] totals;
    final double[] ratios;
    /** As [variable][scenario]. */
    final double[][] variables;
    /** As [component][scenario], the logarithm of its density over the model's. */
    final double[][] logDensities;

    PilotSample(ScenarioGenerator generator, int scenarios, Workers workers) {
        BatchSchedule schedule = new BatchSchedule(scenarios, 1);
        int dimension = generator.holding.model.factors().dimension();
        double[][] rows = new double[2 + dimension + generator.proposal.components.size()][scenarios];
        int start = 0;
        for (double[] batch : workers.gather(
                "Aiming the scenarios", BatchSchedule.BATCHES, task -> draw(generator, schedule, task))) {
            int size = batch.length / rows.length;
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(batch, row * size, rows[row], start, size);
            }
            start += size;
        }
        totals = rows[0];
        ratios = rows[1];
        variables = Arrays.copyOfRange(rows, 2, 2 + dimension);
        logDensities = Arrays.copyOfRange(rows, 2 + dimension, rows.length);
    }

    private static double[] draw(ScenarioGenerator generator, BatchSchedule schedule, int batch) {
        int[] indices = schedule.indices(batch);
        double[][] drawn = new double[2][indices.length];
        FactorDraws.Block block = generator.simulator(schedule, batch).drawTotals(indices, (place, ratio, losses) -> {
            drawn[0][place] = losses.total();
            drawn[1][place] = ratio;
        });
        return Vectors.flatten(Stream.of(drawn, block.variables, block.logDensity)
                .flatMap(Arrays::stream)
                .toArray(double[][]::new));
    }
}
