package org.tailshare.estimators.sampling.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Figure;
import org.tailshare.api.Wrapper;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.distribution.LossSample;

class StoppingRuleTest {
    private static final OneFactorBook.Row POOL = new OneFactorBook.Row(1000, 1, 0.01, 0.15);
    private static final List<MeasureForm> SHORTFALL = OneFactorBook.measures(new ExpectedShortfall(), 0.99);

    private static final List<MeasureForm> QUANTILE = OneFactorBook.measures(new ValueAtRisk(), 0.99);

    private static final SamplingDesign MANY = loans(1000, 1);
    private static final SamplingDesign WRAPPED = OneFactorBook.experiment(
            new Wrapper(MANY.model())
                    .change(0, new int[0], Wrapper.Rule.share(0.5))
                    .build(),
            QUANTILE,
            true,
            Map.of());

    /** By generator and size, since a thousand loans are slow to draw. */
    private static final Map<List<?>, LossSample> SAMPLES = new ConcurrentHashMap<>();

    private static StoppingRule rule(SamplingDesign experiment, long scenarios, List<List<Contribution>> tables) {
        return rule(experiment, scenarios, tables, QuantileWindow.UNTRIED);
    }

    private static StoppingRule rule(
            SamplingDesign experiment, long scenarios, List<List<Contribution>> tables, QuantileWindow window) {
        LossSample sample =
                SAMPLES.computeIfAbsent(List.of(experiment.generator(), scenarios), any -> experiment.draw(scenarios));
        return new StoppingRule(
                new Round(experiment, scenarios, Double.POSITIVE_INFINITY, window, List.of()),
                sample,
                sample.risks(experiment.measures()),
                tables,
                List.of());
    }

    /** The first loan has a size of its own, and too low a PD to shape the tail. */
    private static SamplingDesign loans(int loans, double sizeOfFirst) {
        return new OneFactorBook(IntStream.range(0, loans)
                        .mapToObj(loan -> loan == 0
                                ? new OneFactorBook.Row(1, sizeOfFirst, 1e-6, 0.15)
                                : new OneFactorBook.Row(1, 1 + Math.sqrt(loan) / 30, 0.01, 0.15))
                        .toArray(OneFactorBook.Row[]::new))
                .experiment(QUANTILE, true, Map.of());
    }

    /** Returns a table with relative errors, in percent, from sampling and from its window. */
    private static List<List<Contribution>> table(double sampling, double window) {
        return List.of(
                List.of(Contribution.of(0, "row", "", Figure.of(100, sampling).plusError(window))));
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
        assertThat(rule(loans(999, 1), 4096, table(4, 4)).next().window()).isEqualTo(QuantileWindow.UNTRIED);
        assertThat(rule(MANY, 4096, table(4, 4)).next().window()).isEqualTo(QuantileWindow.WIDE);
    }

    @Test
    void aWideWindowThatBendsIsTrimmedForManyLoansAndGivenUpForFew() {
        assertThat(rule(loans(999, 1), 16_384, table(0.8, 1.1), QuantileWindow.WIDE)
                        .next()
                        .window())
                .isEqualTo(QuantileWindow.NARROW);

        QuantileWindow trimmed =
                rule(MANY, 16_384, table(0.8, 1.1), QuantileWindow.WIDE).next().window();
        assertThat(trimmed.isWide()).isTrue();
        assertThat(1.1 * trimmed.share() * trimmed.share()).isBetween(0.4, 0.65);
        assertThat(rule(MANY, 16_384, table(0.8, 1.1), QuantileWindow.WIDE.times(0.3))
                        .next()
                        .window())
                .isEqualTo(QuantileWindow.NARROW);
    }

    @Test
    void aWrappedBooksWindowIsCorrectedOnceForACurveAndTrimmedForASlightBendOrAKink() {

        QuantileWindow corrected =
                rule(WRAPPED, 16_384, table(1, 3), QuantileWindow.WIDE).next().window();
        QuantileWindow trimmed =
                rule(WRAPPED, 16_384, table(1, 1), QuantileWindow.WIDE).next().window();

        assertThat(corrected.isCorrected()).isTrue();
        assertThat(trimmed.kind()).isEqualTo(QuantileWindow.Kind.WIDE);
        assertThat(trimmed.share()).isLessThan(1);
        assertThat(rule(WRAPPED, 16_384, table(1, 3), corrected).next().window())
                .isEqualTo(QuantileWindow.WIDE.times(corrected.share() / 2));
        assertThat(rule(WRAPPED, 16_384, table(1, 6), QuantileWindow.WIDE)
                        .next()
                        .window())
                .isEqualTo(QuantileWindow.WIDE.times(0.5));
        assertThat(rule(MANY, 16_384, table(1, 3), QuantileWindow.WIDE)
                        .next()
                        .window()
                        .isCorrected())
                .isFalse();
    }

    @Test
    void aWrappedRunThatFallsJustShortAddsToItsFiguresUnlessItsWindowWasTooWide() {

        Round before = new Round(WRAPPED, 16_384, 0, QuantileWindow.WIDE, List.of());

        Round next = rule(WRAPPED, 16_384, table(1.01, 0), QuantileWindow.WIDE).next();

        assertThat(next.scenarios()).isEqualTo(2 * 16_384);
        assertThat(next.addsTo(before)).isTrue();
        assertThat(next.with(MANY).addsTo(before)).isFalse();
        assertThat(rule(WRAPPED, 16_384, table(1.01, 1), QuantileWindow.WIDE)
                        .next()
                        .addsTo(before))
                .isFalse();
    }

    @Test
    void aRunInStepsBearsALargerEffectAndGrowsByWhatThatLeavesOfThePrecision() {
        Round next = rule(WRAPPED, 16_384, table(1.3, 0.7), QuantileWindow.WIDE).next();

        assertThat(next.window()).isEqualTo(QuantileWindow.WIDE);
        assertThat(next.scenarios() / 16_384.0).isBetween(1.1 * (1.69 + 0.49), 1.1 * 1.69 / (1 - 0.49));
        assertThat(rule(MANY, 16_384, table(1.3, 0.7), QuantileWindow.WIDE)
                        .next()
                        .window()
                        .share())
                .isLessThan(1);
    }

    @Test
    void anEffectThatTheNextRoundsNarrowerWindowWillLoseChangesNothing() {
        Round next = rule(MANY, 16_384, table(2, 2), QuantileWindow.WIDE).next();
        assertThat(next.window()).isEqualTo(QuantileWindow.WIDE);
        assertThat(next.scenarios() / 16_384.0).isCloseTo(1.2 * Math.pow(4, 4.0 / 3), within(0.1));
    }

    @Test
    void aWindowThatALargeNameHoldsBackIsWidenedOnlyIfItHasHardlyAnyEffect() {
        SamplingDesign lumpy = loans(1000, 120);
        assertThat(rule(lumpy, 16_384, table(3, 0), QuantileWindow.WIDE)
                        .next()
                        .window()
                        .share())
                .isEqualTo(2);
        assertThat(rule(lumpy, 16_384, table(3, 2), QuantileWindow.WIDE).next().window())
                .isEqualTo(QuantileWindow.WIDE);
        assertThat(rule(MANY, 16_384, table(3, 0), QuantileWindow.WIDE).next().window())
                .isEqualTo(QuantileWindow.WIDE);
    }

    @Test
    void aWellAimedProposalIsFittedAgainOnlyForAVeryLongRun() {
        SamplingDesign design = new OneFactorBook(POOL).experiment(SHORTFALL, true, Map.of());
        assertThat(rule(design, 16_384, table(4, 0)).next().design().effort()).isZero();
        assertThat(rule(design, 16_384, table(10, 0)).next().design().effort()).isOne();
    }

    @Test
    void onlyAMeasureWithPrecisionToSpareGetsSlack() {
        SamplingDesign design = new OneFactorBook(new OneFactorBook.Row(1000, 1, 0.01, 0.15, true))
                .experiment(List.of(SHORTFALL.get(0), SHORTFALL.get(0)), true, Map.of());
        List<Contribution> table = List.of(
                Contribution.of(0, "row", "", Figure.of(100, 3)), Contribution.of(1, "row", "", Figure.of(100, 1)));
        List<Double> slacks = rule(design, 16_384, List.of(table)).next().slacks();
        assertThat(slacks.get(0)).isCloseTo(1, within(1024.0 / 16_384 / 9)); // A size is rounded up.
        assertThat(slacks.get(1)).isEqualTo(4);
    }
}
