package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Detail;
import org.tailshare.api.Factors;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Horizons beyond one year, against a simulation of default times that shares nothing with the product. */
class HorizonTest {
    private static final String HEADER = "id,obligor,ead,lgd,lgd_sd,pd,rho,count,maturity,repayment";
    private static final Map<String, Object> AHEAD = Map.of("horizon", 3, "periods", 4, "discount-rate", 0.08);
    private static final int BATCHES = 32;
    private static final int BATCH = 20_000;

    /** A random LGD is uniform, which is the beta law with this deviation. */
    private static final double UNIFORM = Math.sqrt(1.0 / 12);

    private static final Lgd INDEPENDENT = (loan, factor, random) -> loan.randomLgd() ? random.nextDouble() : 0.5;

    @FunctionalInterface
    private interface Lgd {
        double draw(Loan loan, double factor, SplittableRandom random);
    }

    private record Loan(
            String id,
            String obligor,
            double ead,
            boolean randomLgd,
            double pd,
            int count,
            double maturity,
            boolean linear) {
        String cells(boolean random) {
            return id + "," + obligor + "," + ead + ",0.5," + (random && randomLgd ? UNIFORM : 0) + "," + pd + ",0.25,"
                    + count + "," + maturity + "," + (linear ? "linear" : "bullet");
        }

        double cost(double time) {
            double start = Math.floor(time / 0.75) * 0.75;
            return time > Math.min(3, maturity)
                    ? 0
                    : ead / count * (linear ? 1 - start / maturity : 1) * Math.pow(1.08, -start - 0.75);
        }
    }

    /** One borrower has three maturities and a hedge that runs out first. */
    private static final List<Loan> BOOK = List.of(
            new Loan("term", "Mill", 400, true, 0.03, 1, 2.6, true),
            new Loan("line", "Mill", 150, false, 0.03, 1, 0.4, false),
            new Loan("hedge", "Mill", -200, false, 0.03, 1, 1.5, false),
            new Loan("bond", "Port", 700, true, 0.004, 1, 10, false),
            new Loan("ship", "Ferry", 300, false, 0.06, 1, 5, true),
            new Loan("shops", "Shops", 360, true, 0.05, 3, 2, false));

    private static Table table(boolean random) {
        return Jobs.table(HEADER, BOOK.size(), row -> BOOK.get(row).cells(random));
    }

    private static Job measured(Job job) {
        return job.measure("el", Map.of())
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.98))
                .decomposition("euler", Map.of());
    }

    /** Returns one scenario's loss on each loan. If guaranteed, the ship loan loses only if the mill defaults within the horizon too. */
    private static double[] scenario(SplittableRandom random, Lgd lgd, boolean guaranteed) {
        double factor = random.nextGaussian();
        Map<String, Double> times = new HashMap<>();
        double[] losses = new double[BOOK.size()];
        for (int row = 0; row < losses.length; row++) {
            Loan loan = BOOK.get(row);
            for (int member = 0; member < loan.count(); member++) {
                double time = times.computeIfAbsent(
                        loan.count() == 1 ? loan.obligor() : loan.obligor() + member,
                        any -> Math.log1p(-Factors.probability(0.5 * factor + Math.sqrt(0.75) * random.nextGaussian()))
                                / Math.log1p(-loan.pd()));
                losses[row] += loan.cost(time) * lgd.draw(loan, factor, random);
            }
        }
        losses[4] = guaranteed && times.get("Mill") > 3 ? 0 : losses[4];
        return losses;
    }

    /** Returns each loan's contribution to el, sd and es, and last the totals. Ties at VaR share what is left of the tail. */
    private static double[][] batch(double[][] losses) {
        double[] totals = Arrays.stream(losses)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double mean = Arrays.stream(totals).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(totals)
                .map(total -> (total - mean) * (total - mean))
                .average()
                .orElseThrow());
        double quantile = Arrays.stream(totals).sorted().toArray()[(int) (0.98 * BATCH) - 1];
        double tied = (0.02 * BATCH
                        - Arrays.stream(totals)
                                .filter(total -> total > quantile)
                                .count())
                / Arrays.stream(totals).filter(total -> total == quantile).count();
        double[][] sums = new double[3][BOOK.size() + 1];
        for (int s = 0; s < BATCH; s++) {
            double[] weights = {
                1, (totals[s] - mean) / deviation, (totals[s] > quantile ? 1 : totals[s] == quantile ? tied : 0) / 0.02
            };
            for (int measure = 0; measure < 3; measure++) {
                for (int row = 0; row <= BOOK.size(); row++) {
                    sums[measure][row] += weights[measure] * (row < BOOK.size() ? losses[s][row] : totals[s]) / BATCH;
                }
            }
        }
        return sums;
    }

    private static void assertMatchesSimulation(Result result, Lgd lgd, boolean guaranteed) {
        SplittableRandom random = new SplittableRandom(17);
        List<double[][]> batches = Stream.generate(() -> batch(Stream.generate(() -> scenario(random, lgd, guaranteed))
                        .limit(BATCH)
                        .toArray(double[][]::new)))
                .limit(BATCHES)
                .toList();
        for (int measure = 0; measure < 3; measure++) {
            String label = result.risks().get(measure).label();
            for (int row = 0; row <= BOOK.size(); row++) {
                int[] cell = {measure, row};
                double[] values = batches.stream()
                        .mapToDouble(batch -> batch[cell[0]][cell[1]])
                        .toArray();
                Jobs.assertAgree(
                        label + " of row " + row,
                        row < BOOK.size()
                                ? Jobs.row(result, "euler", label, BOOK.get(row).id(), "")
                                : result.risk(label),
                        Figure.ofBatches(Arrays.stream(values).average().orElseThrow(), values));
            }
        }
        Jobs.assertAddsUp(result);
    }

    @ParameterizedTest
    @CsvSource({"convolution, false", "importance-sampling, true", "monte-carlo, true"})
    void matchesASimulationOfDefaultTimes(String estimator, boolean randomLgd) {
        Job job = measured(Jobs.gaussian(table(randomLgd), AHEAD))
                .estimator(estimator, randomLgd ? Map.of("scenarios", 150_000) : Map.of());
        assertMatchesSimulation(Jobs.run(job), randomLgd ? INDEPENDENT : (loan, factor, random) -> 0.5, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "monte-carlo"})
    void aCorrelatedLgdUsesTheOneDrawInEveryPeriod(String estimator) {
        assertMatchesSimulation(
                runMoving("lgd-rho", 0.36, true, estimator),
                (loan, factor, random) ->
                        loan.randomLgd() ? Factors.probability(-0.6 * factor + 0.8 * random.nextGaussian()) : 0.5,
                false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "monte-carlo"})
    void fryeAndJacobsTakeThePdToTheHorizon(String estimator) {
        assertMatchesSimulation(
                runMoving("lgd-link", "frye-jacobs", false, estimator),
                (loan, factor, random) -> {
                    double pd = 1 - Math.pow(1 - loan.pd(), 3);
                    return conditional(0.5 * pd, factor) / conditional(pd, factor);
                },
                false);
    }

    private static double conditional(double pd, double factor) {
        return Factors.probability((Factors.quantile(pd) - 0.5 * factor) / Math.sqrt(0.75));
    }

    private static Result runMoving(String key, Object value, boolean randomLgd, String estimator) {
        Map<String, Object> settings = new HashMap<>(AHEAD);
        settings.put(key, value);
        return Jobs.run(
                measured(Jobs.gaussian(table(randomLgd), settings)).estimator(estimator, Map.of("scenarios", 150_000)));
    }

    @Test
    void aGuarantorsDefaultCountsWheneverItComes() {
        Table book = Jobs.table(
                HEADER + ",guarantor", BOOK.size(), row -> BOOK.get(row).cells(true) + (row == 4 ? ",Mill" : ","));
        Map<String, Object> base = new HashMap<>(AHEAD);
        base.put("name", "gaussian");
        assertMatchesSimulation(
                Jobs.run(measured(Job.of(book).model("guarantees", Map.of("base", base)))
                        .estimator("auto", Map.of("scenarios", 100_000))),
                INDEPENDENT,
                true);
    }

    @Test
    void theMomentsOfARandomLgdHoldInEveryPeriod() {
        Job job = Jobs.gaussian(
                        Jobs.table(HEADER, "a,,1000,0.5,0.25,0.1,0,400,10,bullet"),
                        Map.of("horizon", 2, "discount-rate", 0.25))
                .measure("sd", Map.of())
                .decomposition("euler", Map.of());
        double square = (0.25 + 0.0625) * (0.1 * 0.64 + 0.09 * 0.4096);
        double mean = 0.5 * (0.1 * 0.8 + 0.09 * 0.64);
        Result result = Jobs.run(job.estimator("conditional-normal", Map.of()));
        assertThat(Jobs.value(result, "euler", "sd", "a", ""))
                .isCloseTo(1000 * Math.sqrt((square - mean * mean) / 400), withinPercentage(0.01));
        assertThatThrownBy(() -> Jobs.run(job.estimator("saddlepoint", Map.of())))
                .hasMessageContaining("LATER_SEVERITIES")
                .hasMessageContaining("importance-sampling");
    }

    @Test
    void aGiantWithATinyPdIsFoundInEveryPeriod() {
        Table book = Jobs.table(
                HEADER,
                "giant,,2000000,0.5,0,1e-7,0.2,1,10,bullet",
                "a,,100,0.5,0,0.02,0.2,1,2.5,linear",
                "b,,170,0.5,0,0.03,0.2,1,7,bullet");
        Job job = Jobs.gaussian(book, Map.of("horizon", 5, "discount-rate", 0.02))
                .measure("es", Map.of("level", 0.999))
                .decomposition("euler", Map.of());
        Result sampled = Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 30_000)));
        Jobs.assertAgree(sampled, Jobs.run(job.estimator("convolution", Map.of())));
        assertThat(sampled.risk("es 0.999").scenarioError())
                .isLessThan(0.01 * sampled.risk("es 0.999").value());
    }

    @Test
    void expectedLossByPeriodFollowsTheCurvesAndAddsUp() {
        Result result = Jobs.run(Jobs.gaussian(
                        Jobs.table("id,ead,lgd,rating,rho,maturity", "a,1000,0.5,BB,0.2,2.5"),
                        Map.of("horizon", 4, "default-curves", Jobs.table("rating,1Y,3Y,5Y", "BB,0.1,0.6,0.7")))
                .measure("el", Map.of())
                .decomposition("hoeffding", Map.of()));
        double[] survival = {0.9, 0.6, 0.6 * Math.sqrt(2.0 / 3)};
        assertThat(result.modelDetails().stream()
                        .mapToDouble(detail -> detail.figure().value())
                        .toArray())
                .containsExactly(new double[] {50, 150, 500 * (survival[1] - survival[2]), 0}, within(1e-9));
        assertThat(result.risk("el").value()).isCloseTo(500 * (1 - survival[2]), within(1e-6));
        Jobs.assertAddsUp(result);
    }

    @Test
    void withoutAHorizonTheColumnsChangeNothing() {
        Job plain = measured(Jobs.gaussian(table(false).without("maturity", "repayment"), Map.of()));
        List<Result.Risk> risks = Jobs.run(plain).risks();
        assertThat(Jobs.run(measured(Jobs.gaussian(table(false), Map.of()))).risks())
                .isEqualTo(risks);
        assertThat(Jobs.run(plain.model("gaussian", Map.of("horizon", 1))).risks())
                .isEqualTo(risks);
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        Table rated = Jobs.table("id,ead,rating,rho,duration", "a,1,A,0.2,3");
        BiConsumer<Map<String, ?>, String> refuses = (settings, message) -> assertThatThrownBy(
                        () -> Jobs.run(Jobs.gaussian(rated, settings).measure("el", Map.of())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        refuses.accept(
                Map.of(
                        "horizon",
                        2,
                        "transitions",
                        Jobs.table("from,A,D", "A,0.99,0.01"),
                        "spreads",
                        Jobs.table("rating,spread", "A,0.01")),
                "cannot go with migration");
        refuses.accept(Map.of("discount-rate", 0.02), "needs a horizon");
        refuses.accept(
                Map.of("horizon", 3, "default-curves", Jobs.table("rating,1,2", "A,0.01,0.02")),
                "end before the horizon");
        refuses.accept(
                Map.of("horizon", 2, "default-curves", Jobs.table("rating,1,2", "A,0.02,0.01")), "Give cumulative");
        refuses.accept(
                Map.of("horizon", 2, "default-curves", Jobs.table("rating,1,two", "A,0.01,0.02")), "number of years");
        assertThatThrownBy(() -> Jobs.run(Jobs.gaussian(
                                Jobs.table("ead,pd,rho,maturity,repayment", "1,0.1,0.2,,linear", "1,0.1,0.2,3,annuity"),
                                Map.of("horizon", 2))
                        .measure("el", Map.of())))
                .hasMessageContaining("needs a maturity")
                .hasMessageContaining("'annuity'");
    }

    @Test
    void theExampleRuns() {
        Jobs.assertAddsUp(Jobs.run(Job.read(Jobs.ROOT.resolve("examples/run-off/job.yaml"))));
    }

    @Test
    void aMaturityInMonthsIsNotTakenForYears(@TempDir Path folder) throws IOException {
        Table book = Jobs.TAILSHARE.readTable(
                Files.writeString(
                        folder.resolve("loans.csv"),
                        "ead,lgd,pd,rho,Maturity (months),Turnover (EUR thousands)\n100,0.5,0.02,0.2,24,20000\n"),
                Map.of());
        Job job = Jobs.gaussian(book, Map.of()).measure("el", Map.of());
        assertThat(Jobs.run(job).risk("el").value()).isCloseTo(1, within(1e-6));
        assertThat(Jobs.run(job.model("gaussian", Map.of("horizon", 3)))
                        .risk("el")
                        .value())
                .isCloseTo(50 * (1 - 0.98 * 0.98), within(1e-6));
        assertThatThrownBy(
                        () -> Jobs.run(Job.of(book).model("basel-irb", Map.of()).measure("el", Map.of())))
                .hasMessageContainingAll("millions of euros", "units: {turnover: thousands}");
    }

    @ParameterizedTest
    @MethodSource("stressed")
    void underAStressThePeriodsAddUpToTheExpectedLoss(
            String model, Map<String, Object> more, Map<String, Number> stress) {
        Map<String, Object> settings =
                new HashMap<>(Map.of("horizon", 3, "discount-rate", 0.05, "factor-correlation", 0.5));
        settings.putAll(more);
        Table book = Jobs.table(
                "sector,ead,lgd,pd,rho,maturity,repayment",
                "X,100,0.5,0.02,0.2,1.5,",
                "Y,300,0.4,0.01,0.3,5,linear",
                "Y,50,0.4,1,0.3,0.2,linear");
        Job job = Job.of(book).model(model, settings).measure("el", Map.of());
        Result result = Jobs.run(job.stress(stress));
        double[] periods = result.modelDetails().stream()
                .mapToDouble(detail -> detail.figure().value())
                .toArray();
        assertThat(periods).hasSize(3);
        Jobs.assertAgree(
                "el", result.risk("el"), Figure.of(Arrays.stream(periods).sum()));
        assertThat(periods[0])
                .isGreaterThan(Jobs.run(job).modelDetails().get(0).figure().value());
    }

    static Stream<Arguments> stressed() {
        return Stream.of(
                Arguments.of("gaussian", Map.of(), Map.of("X", -2)),
                Arguments.of("gaussian", Map.of("lgd-link", "frye-jacobs"), Map.of("X", -2, "Y", -1)),
                Arguments.of("student-t", Map.of("dof", 5), Map.of("Y", -2)),
                Arguments.of("student-t", Map.of("dof", 5), Map.of("MIXING", -2)));
    }

    @Test
    void aDefaultedLoanIsNeitherDiscountedNorRepaidAndAnOverdueOneIsInDoubt() {
        Table book = Jobs.table("ead,lgd,pd,rho,maturity", "400,0.4,1,0.2,0", "100,0.5,0.02,0.2,0");
        Function<Map<String, Object>, Double> expectedLoss = overdue -> {
            Map<String, Object> settings = new HashMap<>(Map.of("horizon", 1, "discount-rate", 0.25));
            settings.putAll(overdue);
            return Jobs.run(Jobs.gaussian(book, settings).measure("el", Map.of()))
                    .risk("el")
                    .value();
        };
        assertThatThrownBy(() -> expectedLoss.apply(Map.of())).hasMessageContainingAll("row 2", "overdue: owed");
        assertThat(expectedLoss.apply(Map.of("overdue", "repaid"))).isCloseTo(160, within(1e-7));
        assertThat(expectedLoss.apply(Map.of("overdue", "owed"))).isCloseTo(160.8, within(1e-7));
    }

    /** At a constant hazard a year's expected loss is EAD × LGD × PD, whatever the horizon and the maturity. */
    @Test
    void roracSetsAYearsIncomeAgainstAYearsLoss() {
        Table book = Jobs.table("id,ead,lgd,pd,rho,maturity,income", "a,100,0.5,0.02,0.2,2,3", "b,300,0.4,0.01,0.2,,4");
        Result result = Jobs.run(Jobs.gaussian(book, Map.of("horizon", 5, "discount-rate", 0.1))
                .measure("es", Map.of("level", 0.95))
                .decomposition("euler", Map.of()));
        Map<String, Double> returns = result.splits().get(0).details().stream()
                .filter(detail -> detail.quantity().equals("rorac"))
                .collect(
                        Collectors.toMap(Detail::part, detail -> detail.figure().value()));
        assertThat(returns.get("a") * Jobs.value(result, "euler", "es 0.95", "a", ""))
                .isCloseTo(3 - 1, within(1e-7));
        assertThat(returns.get("") * result.risk("es 0.95").value()).isCloseTo(7 - 1 - 1.2, within(1e-7));
    }
}
