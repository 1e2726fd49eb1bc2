package org.tailshare.estimators.sampling.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;

class StoppingRuleTest {
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(1000, 1, 0.01, 0.15);
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.99);
    private static final List<MeasureForm> QUANTILE = OneFactorBook.measures(new ValueAtRisk(), 0.99);

    private static StoppingRule rule(Design design, long scenarios, List<List<Contribution>> tables) {
        return new StoppingRule(OneFactorBook.run(design, scenarios), tables, List.of());
    }

    /** Returns a table with relative errors, in percent, from sampling and from its window. */
    private static List<List<Contribution>> table(double sampling, double window) {
        return List.of(
                List.of(Contribution.of(0, "row", "", Figure.of(100, sampling).plusError(window))));
    }

    private static List<String> warnings(StoppingRule rule) {
        List<String> warnings = new ArrayList<>();
        Diagnostics diagnostics = new Diagnostics() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }

            @Override
            public void note(String message) {}

            @Override
            public void record(String name, double value) {}
        };
        new Report(rule, true).write(diagnostics, "job");
        return warnings;
    }

    @Test
    void aPreciseSampleThatMissesAGiantGivesNoFigures() {
        OneFactorBook book = new OneFactorBook(POOL, new OneFactorBook.Row(1, 1e8, 1e-8, 0.05));
        Map<String, ?> rough = Map.of("precision", 0.05);

        StoppingRule plain = rule(book.experiment(SHORTFALL, false, rough), 40_000, List.of());

        assertThat(plain.isLast()).isFalse();
        assertThatThrownBy(() -> warnings(plain))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the default of row 2");
        assertThat(rule(book.experiment(SHORTFALL, true, rough), 40_000, List.of())
                        .isLast())
                .isTrue();
        assertThat(rule(book.experiment(QUANTILE, false, rough), 40_000, List.of())
                        .doubts())
                .isEmpty();
    }

    @Test
    void aSteepPoolThatIsNeverStruckGivesNoFigures() {
        OneFactorBook book = new OneFactorBook(POOL, new OneFactorBook.Row(100_000_000, 1, 1e-8, 0.98));

        assertThatThrownBy(() -> warnings(
                        rule(book.experiment(SHORTFALL, false, Map.of("scenarios", 40_000)), 40_000, List.of())))
                .hasMessageContaining("holds less than is known");
    }

    @Test
    void aThinTailEarnsAWarningAndAnEmptyOneGivesNoFigures() {
        Design design = new OneFactorBook(POOL).experiment(QUANTILE, false, Map.of("scenarios", 256));

        assertThat(warnings(rule(design, 8192, List.of())))
                .anyMatch(warning -> warning.contains("effective scenarios"));
        assertThatThrownBy(() -> warnings(rule(design, 256, List.of()))).hasMessageContaining("no figures are given");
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
    void aRunGrowsWithItsVarianceAndIsFittedAgainOnlyIfItIsLong() {
        Design design = new OneFactorBook(POOL).experiment(SHORTFALL, true, Map.of());

        Round next = rule(design, 16_384, table(2, 0)).next();

        assertThat(next.scenarios() / 16_384.0).isBetween(4.0, 5.0);
        assertThat(next.design().effort).isZero();
        assertThat(rule(design, 16_384, table(5, 0)).next().design().effort).isOne();
    }

    @Test
    void aWindowIsNarrowedOnlyIfItsEffectTakesMuchOfThePrecision() {
        Design design =
                new OneFactorBook(new OneFactorBook.Row(1_000_000, 1, 0.01, 0.15)).experiment(QUANTILE, true, Map.of());

        Round narrowed = rule(design, 16_384, table(0.8, 1.8)).next();

        assertThat(1.8 * Math.pow(narrowed.reach() / QuantileWindow.WIDEST, 2)).isCloseTo(Math.sqrt(0.2), within(1e-9));
        assertThat(rule(design, 16_384, table(1.2, 0.5)).next().reach()).isEqualTo(QuantileWindow.WIDEST);
        assertThat(rule(design, 16_384, table(0.8, 0.5)).isLast()).isTrue();
    }
}
