package org.tailshare.benchmarks.calibration.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.tailshare.api.Figure;
import org.tailshare.benchmarks.calibration.units.Unit.Deal;
import org.tailshare.benchmarks.calibration.units.Unit.Guarantee;
import org.tailshare.benchmarks.calibration.units.Unit.Sector;
import org.tailshare.benchmarks.calibration.units.Unit.Sum;
import org.tailshare.benchmarks.calibration.units.Unit.Tranche;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

class UnitBookTest {
    private static final Tailshare TAILSHARE = Tailshare.builder().build();

    @Test
    void aSumOfLongLawsIsThatOfEveryPairOfLosses() {
        SplittableRandom random = new SplittableRandom(1);
        double[] first = random.doubles(300, 1e-3, 5e-3).toArray();
        double[] second = random.doubles(200, 1e-3, 9e-3).toArray();
        double[][] expected = new double[3][499];
        for (int i = 0; i < first.length; i++) {
            for (int j = 0; j < second.length; j++) {
                expected[0][i + j] += first[i] * second[j];
                expected[1][i + j] += first[i] * second[j] * (i - 7);
                expected[2][i + j] += first[i] * second[j] * (j + 2);
            }
        }
        Law sum = new Law(-7, first).in("a").plus(new Law(2, second).in("b"));
        assertThat(sum.least).isEqualTo(-5);
        assertThat(sum.chances).containsExactly(expected[0], within(1e-16));
        assertThat(sum.desks.get("a")).containsExactly(expected[1], within(1e-14));
        assertThat(sum.desks.get("b")).containsExactly(expected[2], within(1e-14));
    }

    /** Some 300 figures within five errors of 31 degrees: a false-alarm rate of under 1%. */
    @TestFactory
    Stream<DynamicTest> theTruthAgreesWithPlainSimulation() {
        Severity.Horizon horizon = new Severity.Horizon(3, 2, 4, 3);
        Map<String, Object> link = Map.of("lgd-link", "frye-jacobs");
        Unit guaranteed = new Sum(
                new Guarantee(loans("Insurer", 1, 0), 1, new Sector(0.4, loans("Large", 1, 24))),
                new Sector(0.4, new Guarantee(loans("Bank", 1, 5), 0.75, loans("Covered", 9, 4))));
        Unit deals = new Sum(
                new Deal(
                        "Unheld",
                        new Sum(List.of(new Sector(0.3, loans("Unheld", 5, 1))), 3),
                        false,
                        List.of(new Tranche("Senior", 1, 6, 3))),
                new Sum(
                        List.of(new Sector(
                                0.3,
                                new Deal(
                                        "Held",
                                        loans("Held", 12, 2),
                                        true,
                                        List.of(new Tranche("Protection", 2, 7, -1))))),
                        2));
        Unit sectors = new Sum(new Sum(List.of(new Sector(0.3, loans("A", 4, 2))), 6), loans("Hedge", 2, -3));
        return Stream.of(
                        againstSimulation(
                                Kind.FRYE_JACOBS,
                                link,
                                pair(0, new Severity.Linked(0.4, 0), new Severity.Linked(0.55, 0))),
                        againstSimulation(
                                Kind.RANDOM_FRYE_JACOBS,
                                link,
                                pair(0.3, new Severity.Linked(0.4, 0.2), new Severity.Linked(0.55, 0.1))),
                        againstSimulation(
                                Kind.LGD_RHO,
                                Map.of(),
                                pair(0.3, new Severity.Scored(0.4, 0.2, 0.4), new Severity.Scored(0.55, 0.1, 0.2))),
                        againstSimulation(
                                Kind.HORIZON,
                                horizon.settings(),
                                pair(
                                        0.3,
                                        new Severity.Timed(horizon, 1.6, false),
                                        new Severity.Timed(horizon, 4, true))),
                        againstSimulation(Kind.GUARANTEES, Map.of(), guaranteed),
                        againstSimulation(Kind.MANY_POOLS, Map.of(), deals),
                        againstSimulation(Kind.MANY_FACTORS, Map.of(), sectors))
                .flatMap(tests -> tests);
    }

    private static Loans loans(String desk, int count, int size) {
        return new Loans(desk, count, false, size, 0.1, 0.3, new Severity.Fixed());
    }

    private static Unit pair(double share, Severity first, Severity second) {
        return new Sum(
                new Sector(share, new Loans("A", 8, true, 1, 0.08, 0.3, first)),
                new Sector(share, new Loans("B", 3, false, 2, 0.05, 0.2, second)));
    }

    private static Stream<DynamicTest> againstSimulation(Kind kind, Map<String, Object> settings, Unit unit) {
        return Stream.of("euler", "stand-alone", "incremental")
                .map(method -> DynamicTest.dynamicTest(kind + " " + method, () -> {
                    List<String> measures = new ArrayList<>(List.of("es", "el", "sd"));
                    if (method.equals("euler")) {
                        measures.add("ec");
                    }
                    UnitBook book = new UnitBook(
                            kind,
                            unit,
                            settings,
                            new UnitBook.Question(
                                    0.97, measures, kind.isContinuous() ? "sd" : "es", method, method.equals("euler")));
                    Result result = TAILSHARE.run(
                            book.job().estimator("monte-carlo", Map.of("own-sampler", true, "scenarios", 100_000)));
                    assertThat(book.truth()).hasSizeGreaterThan(8).allSatisfy((key, known) -> {
                        String[] words = key.split(" ", -1);
                        Figure figure = words.length == 1
                                ? result.risk(key)
                                : result.contribution(words[0], words[1], words[2], "")
                                        .orElseThrow();
                        assertThat(figure.value())
                                .as(key)
                                .isCloseTo(
                                        known, within(5 * figure.standardError().orElse(0) + 1e-7));
                    });
                }));
    }

    @TestFactory
    Stream<DynamicTest> aFinerTruthIsWithinTheStatedAccuracy() {
        return Stream.of(Kind.values())
                .map(kind -> DynamicTest.dynamicTest(kind.name(), () -> {
                    UnitBook book = UnitBook.of(kind, 1);
                    Map<String, Double> truth = book.truth();
                    double largest =
                            truth.values().stream().mapToDouble(Math::abs).max().orElseThrow();
                    assertThat(book.truth(2))
                            .allSatisfy((key, finer) -> assertThat(truth.get(key))
                                    .as(key)
                                    .isCloseTo(
                                            finer,
                                            within(book.accuracy() * Math.abs(finer)
                                                    + book.absoluteAccuracy() * largest)));
                }));
    }
}
