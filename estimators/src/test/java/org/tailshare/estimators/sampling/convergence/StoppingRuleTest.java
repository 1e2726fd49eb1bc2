package org.tailshare.estimators.sampling.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Figure;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.distribution.LossSample;

class StoppingRuleTest {
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(1000, 1, 0.01, 0.15);
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.99);

    private static StoppingRule rule(SamplingDesign experiment, long scenarios, List<List<Contribution>> tables) {
        LossSample sample = experiment.draw(scenarios);
        return new StoppingRule(
                new StoppingRule.Round(experiment, scenarios),
                sample,
                sample.risks(experiment.measures()),
                tables,
                List.of());
    }

    private static List<String> warnings(StoppingRule rule) {
        List<String> warnings = new ArrayList<>();
        rule.report(new Diagnostics() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }

            @Override
            public void note(String message) {}

            @Override
            public void record(String name, double value) {}
        });
        return warnings;
    }

    @Test
    void aPreciseSampleThatMissesAGiantIsNotTrusted() {
        OneFactorBook book = new OneFactorBook(POOL, new OneFactorBook.Row(1, 1e8, 1e-8, 0.05));
        StoppingRule plain = rule(book.experiment(SHORTFALL, false, Map.of("precision", 0.05)), 40_000, List.of());
        assertThat(plain.isLast()).isFalse();
        assertThat(warnings(plain)).singleElement().asString().contains("the default of row 2");
        assertThat(rule(book.experiment(SHORTFALL, true, Map.of("precision", 0.05)), 40_000, List.of())
                        .isLast())
                .isTrue();
        assertThat(rule(
                                book.experiment(
                                        OneFactorBook.measures(new ValueAtRisk(), 0.99),
                                        false,
                                        Map.of("precision", 0.05)),
                                40_000,
                                List.of())
                        .isTrusted())
                .isTrue();
    }

    @Test
    void aSteepPoolThatIsNeverStruckFailsItsFactorsFloor() {
        OneFactorBook book = new OneFactorBook(POOL, new OneFactorBook.Row(100_000_000, 1, 1e-8, 0.98));
        assertThat(warnings(rule(book.experiment(SHORTFALL, false, Map.of("scenarios", 40_000)), 40_000, List.of())))
                .singleElement()
                .asString()
                .contains("the factor Z near -5.");
    }

    @Test
    void aRunThatCannotReachItsPrecisionStopsFarBelowItsCapAndNamesTheRow() {
        List<Contribution> table = List.of(
                Contribution.of(0, "steady", "", Figure.of(50, 0.01)),
                Contribution.of(0, "wild", "", Figure.of(50, 40)));
        StoppingRule rule =
                rule(new OneFactorBook(POOL).experiment(SHORTFALL, true, Map.of()), 200_000, List.of(table));
        assertThat(rule.isLast()).isTrue();
        assertThat(warnings(rule))
                .singleElement()
                .asString()
                .contains("'wild' (80%)", "max-scenarios is 4,000,000")
                .doesNotContain("steady");
    }

    @Test
    void onlyManyLoansTryAWideWindowThoughTheNarrowOneLooksBent() {
        List<MeasureForm> quantile = OneFactorBook.measures(new ValueAtRisk(), 0.99);
        List<Contribution> bent =
                List.of(Contribution.of(0, "row", "", Figure.of(50, 2).plusError(2)));
        for (int loans : new int[] {999, 1000}) {
            OneFactorBook book = new OneFactorBook(IntStream.range(0, loans)
                    .mapToObj(loan -> new OneFactorBook.Row(1, 1 + Math.sqrt(loan) / 30, 0.01, 0.15))
                    .toArray(OneFactorBook.Row[]::new));
            assertThat(rule(book.experiment(quantile, true, Map.of()), 4096, List.of(bent))
                            .next()
                            .window())
                    .isEqualTo(loans < 1000 ? QuantileWindow.UNTRIED : QuantileWindow.WIDE);
        }
    }
}
