package org.tailshare.estimators.sampling.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.ScenarioTotals;
import org.tailshare.numerics.Vectors;

class LossSampleTest {
    @ParameterizedTest
    @CsvSource({"true,2048,5120", "false,2048,5120", "true,1000,70001", "true,16384,300000", "false,100000,300000"})
    void aSampleGrownFromASmallerOneIsTheOneDrawnAfresh(boolean aimed, long smaller, long larger) {
        List<MeasureForm> measures = OneFactorBook.measures(new ExpectedShortfall(), 0.99);
        SamplingDesign experiment = new OneFactorBook(
                        new OneFactorBook.Row(200, 1, 0.02, 0.2), new OneFactorBook.Row(1, 90, 1e-3, 0.1, true))
                .experiment(measures, aimed, Map.of());
        assertThat(experiment
                        .draw(larger, experiment.draw(smaller))
                        .risks(measures)
                        .figures())
                .isEqualTo(experiment.draw(larger).risks(measures).figures());
    }

    @ParameterizedTest
    @CsvSource({"2048,5120", "16384,300001"})
    void theScenariosAfterSomeFirstOnesAreTheRestOfEachBatchWithTheirWatchedLosses(long first, long all) {
        List<MeasureForm> measures = OneFactorBook.measures(new ExpectedShortfall(), 0.99);
        BoundModel doubled = new Wrapper(new OneFactorBook(new OneFactorBook.Row(200, 1, 0.02, 0.2)), new int[] {0, -1})
                .change(1, new int[] {0}, Wrapper.Outcome::lossOfSources)
                .build();
        SamplingDesign design = OneFactorBook.experiment(doubled, measures, true, Map.of());
        LossSample whole = design.draw(all, design.draw(first));

        LossSample rest = whole.after(first, measures, design.workers());

        assertThat(rest.watched).containsExactly(1);
        for (int batch : new int[] {0, BatchSchedule.BATCHES - 1}) {
            double[] totals = ofBatch(whole, batch, task -> task.totals);
            double[] expected = Arrays.copyOfRange(totals, (int) first / BatchSchedule.BATCHES, totals.length);
            assertThat(ofBatch(rest, batch, task -> task.totals)).isEqualTo(expected);
            assertThat(ofBatch(rest, batch, task -> task.watched(0))).isEqualTo(Vectors.times(0.5, expected));
        }
    }

    private static double[] ofBatch(LossSample sample, int batch, Function<ScenarioTotals, double[]> row) {
        int chunks = sample.schedule.chunks();
        return IntStream.range(batch * chunks, (batch + 1) * chunks)
                .mapToObj(sample::outcomes)
                .map(row)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
