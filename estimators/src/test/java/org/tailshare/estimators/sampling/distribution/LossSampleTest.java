package org.tailshare.estimators.sampling.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Run;

class LossSampleTest {
    @ParameterizedTest
    @CsvSource({"true,2048,5120", "false,2048,5120", "true,1000,70001", "true,16384,300000", "false,100000,300000"})
    void aSampleGrownFromASmallerOneIsTheOneDrawnAfresh(boolean aimed, long smaller, long larger) {
        List<MeasureForm> measures = OneFactorBook.measures(new ExpectedShortfall(), 0.99);
        Design experiment = new OneFactorBook(
                        new OneFactorBook.Row(200, 1, 0.02, 0.2), new OneFactorBook.Row(1, 90, 1e-3, 0.1, true))
                .experiment(measures, aimed, Map.of());
        Run fresh = OneFactorBook.run(experiment, larger);

        Run grown = Run.of(fresh.round, Optional.of(OneFactorBook.run(experiment, smaller)));

        assertThat(grown.risks.figures()).isEqualTo(fresh.risks.figures());
    }
}
