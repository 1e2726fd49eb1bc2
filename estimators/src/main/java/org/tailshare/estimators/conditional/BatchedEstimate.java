package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;

/** A deterministic method run on sampled factor scenarios: once on all of them, and once on each batch for the errors. */
final class BatchedEstimate implements Estimate {
    private final Estimate whole;
    private final IntFunction<Estimate> solveBatch;
    private final AtomicReferenceArray<Estimate> solved;
    private final Workers workers;

    BatchedEstimate(Estimate whole, IntFunction<Estimate> solveBatch, int batches, Workers workers) {
        this.whole = whole;
        this.solveBatch = solveBatch;
        solved = new AtomicReferenceArray<>(batches);
        this.workers = workers;
    }

    @Override
    public Distribution distribution() {
        return whole.distribution();
    }

    @Override
    public List<Figure> risks() {
        return List.of(withErrors(estimate ->
                        List.<Figure[][]>of(new Figure[][] {estimate.risks().toArray(Figure[]::new)}))
                .get(0)[0]);
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        return withErrors(estimate -> estimate.split(parts));
    }

    @Override
    public Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        return withErrors(estimate -> List.<Figure[][]>of(estimate.standAlone(groups, coalitions)))
                .get(0);
    }

    private List<Figure[][]> withErrors(Function<Estimate, List<Figure[][]>> question) {
        List<Figure[][]> tables = question.apply(whole);
        int batches = solved.length();
        double[][] all = workers.gather("Estimating errors", batches, batch -> values(question.apply(batch(batch))));
        int cell = 0;
        for (Figure[] row : tables.stream().flatMap(Arrays::stream).toList()) {
            for (int i = 0; i < row.length; i++) {
                int at = cell++;
                row[i] = Figure.ofBatches(
                        row[i].value(),
                        IntStream.range(0, batches)
                                .mapToDouble(batch -> all[batch][at])
                                .toArray());
            }
        }
        return tables;
    }

    private Estimate batch(int batch) {
        return solved.updateAndGet(batch, known -> known != null ? known : solveBatch.apply(batch));
    }

    private static double[] values(List<Figure[][]> tables) {
        return tables.stream()
                .flatMap(Arrays::stream)
                .flatMap(Arrays::stream)
                .mapToDouble(Figure::value)
                .toArray();
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return whole.withMeasure(measure)
                .map(other -> new BatchedEstimate(
                        other, batch -> batch(batch).withMeasure(measure).orElseThrow(), solved.length(), workers));
    }
}
