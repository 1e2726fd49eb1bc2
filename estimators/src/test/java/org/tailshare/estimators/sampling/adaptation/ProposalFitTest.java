package org.tailshare.estimators.sampling.adaptation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tailshare.api.RiskMeasure;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;

class ProposalFitTest {
    /** For components on separate scenarios, the best shares are in proportion to √b, by Cauchy and Schwarz. */
    @Test
    void sharesFollowTheSquareRootRuleAndAUselessComponentGetsNone() {
        double none = Double.NEGATIVE_INFINITY;
        double[] shares = new MixtureShares(
                        new double[] {1, 4, 0},
                        List.of(new double[] {20, none, none}, new double[] {none, 20, none}, new double[] {
                            none, none, 20
                        }),
                        0.1)
                .solve();
        assertThat(shares).containsExactly(new double[] {0.3, 0.6, 0}, within(1e-6));
    }

    @Test
    void aNameGetsItsShareFromTheMeasureThatItMoves() {
        OneFactorBook book = new OneFactorBook(
                new OneFactorBook.Row(1000, 1, 0.01, 0.15), new OneFactorBook.Row(1, 1e8, 1e-9, 0.05));
        ToDoubleFunction<RiskMeasure> forced =
                measure -> book.experiment(OneFactorBook.measures(measure, 0.999), true, Map.of())
                        .generator()
                        .proposal
                        .forcedShares()
                        .getOrDefault(1, 0.0);
        assertThat(forced.applyAsDouble(new ExpectedShortfall())).isGreaterThan(0.2);
        assertThat(forced.applyAsDouble(new ValueAtRisk())).isLessThan(0.01);
    }
}
