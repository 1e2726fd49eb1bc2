package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

class OptimiseTest {
    private static final Map<String, Object> SAME_EXPOSURE = Map.of("column", "ead", "min", 1, "max", 1);
    private static final Map<String, Object> ES = Map.of("level", 0.99);

    /** A dominant name, a tiny PD, a hedge and a shared borrower. */
    private static final Table LUMPY = Jobs.table(
            "id,obligor,sector,ead,lgd,pd,rho,income",
            "A,,Energy,900,0.5,0.02,0.3,20",
            "B,,Energy,100,0.4,0.00001,0.3,0.1",
            "C,N,Retail,120,0.6,0.03,0.1,4",
            "D,N,Retail,80,0.3,0.03,0.1,2",
            "E,,Retail,150,0.5,0.015,0.1,3",
            "F,,Energy,-60,0.5,0.02,0.3,-1.5",
            "G,,Energy,200,0.45,0.04,0.3,7");

    private static Result.Split plan(Result result) {
        return result.splits().get(result.splits().size() - 1);
    }

    private static double detail(Result result, String quantity, String name) {
        return figure(result, quantity, name).value();
    }

    private static Figure figure(Result result, String quantity, String name) {
        return plan(result).details().stream()
                .filter(detail -> detail.quantity().equals(quantity) && (detail.part() + detail.driver()).equals(name))
                .findFirst()
                .orElseThrow()
                .figure();
    }

    private static double[] scales(Result result, Table book) {
        return book.text("id").stream()
                .mapToDouble(id -> detail(result, "scale", id))
                .toArray();
    }

    private static Table resized(Table book, double[] scales, String... columns) {
        Table table = book;
        for (String column : columns) {
            double[] cells = book.numbers(column);
            table = table.with(
                    column,
                    IntStream.range(0, cells.length)
                            .mapToDouble(row -> scales[row] * cells[row])
                            .toArray());
        }
        return table;
    }

    @Test
    void theLeastDeviationOfIndependentLoansIsMarkowitzs() {
        Table book =
                Jobs.table("id,ead,lgd,pd,rho", "A,100,1,0.01,0", "B,250,1,0.02,0", "C,80,1,0.04,0", "D,120,1,0.015,0");
        Result result = Jobs.TAILSHARE.optimise(Jobs.gaussian(book, Map.of())
                .measure("sd", Map.of())
                .optimise(Map.of("scale", List.of(0, 5), "limits", List.of(SAME_EXPOSURE))));
        double[] precisions =
                Arrays.stream(book.numbers("pd")).map(pd -> 1 / (pd * (1 - pd))).toArray();
        double sum = Arrays.stream(precisions).sum();
        assertThat(result.risk("sd").value()).isCloseTo(550 / Math.sqrt(sum), withinPercentage(1e-3));
        assertThat(resized(book, scales(result, book), "ead").numbers("ead"))
                .containsExactly(
                        Arrays.stream(precisions)
                                .map(precision -> 550 * precision / sum)
                                .toArray(),
                        within(1.0));
        assertThat(detail(result, "lower bound", "")).isBetween(0.9999 * 550 / Math.sqrt(sum), 550 / Math.sqrt(sum));
        assertThat(detail(result, "gain from loosening", "ead at least 1"))
                .isCloseTo(5.5 / Math.sqrt(sum), withinPercentage(1));
    }

    /** Rockafellar and Uryasev's program, in the scales, the quantile and each scenario's excess over it. */
    private static double leastShortfall(double[][] losses, Table book, double income, double least) {
        int positions = book.rows();
        int size = positions + 1 + losses.length;
        List<LinearConstraint> rows = new ArrayList<>();
        for (int scenario = 0; scenario < losses.length; scenario++) {
            double[] row = Arrays.copyOf(losses[scenario], size);
            row[positions] = -1;
            row[positions + 1 + scenario] = -1;
            rows.add(new LinearConstraint(row, Relationship.LEQ, 0));
        }
        for (int position = 0; position < positions; position++) {
            double[] unit = new double[size];
            unit[position] = 1;
            rows.add(new LinearConstraint(unit, Relationship.GEQ, least));
            rows.add(new LinearConstraint(unit, Relationship.LEQ, 1.6));
        }
        rows.add(new LinearConstraint(
                Arrays.copyOf(book.numbers("ead"), size),
                Relationship.EQ,
                Arrays.stream(book.numbers("ead")).sum()));
        rows.add(new LinearConstraint(Arrays.copyOf(book.numbers("income"), size), Relationship.GEQ, income));
        double[] objective = IntStream.range(0, size)
                .mapToDouble(i -> i < positions ? 0 : i == positions ? 1 : 10.0 / losses.length)
                .toArray();
        return new SimplexSolver()
                .optimize(
                        new MaxIter(100_000),
                        new LinearObjectiveFunction(objective, 0),
                        new LinearConstraintSet(rows),
                        new NonNegativeConstraint(true))
                .getValue();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0.5", "3, 0.25"})
    void aScenarioFileAgreesWithOneLinearProgram(long seed, double least) {
        SplittableRandom random = new SplittableRandom(seed);
        Table book = Jobs.table(
                "id,ead,income",
                8,
                row -> "P" + row + "," + random.nextInt(80, 120) + "," + (2 + row + random.nextDouble()));
        double[][] losses = Stream.generate(() -> IntStream.range(0, 8)
                        .mapToDouble(row -> (1 + row) * Math.exp(random.nextGaussian()))
                        .toArray())
                .limit(100)
                .toArray(double[][]::new);
        Table file = Table.of(
                "losses",
                book.text("id"),
                Arrays.stream(losses)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        Result result = Jobs.TAILSHARE.optimise(Job.of(book)
                .model("scenario-file", Map.of("losses", file))
                .estimator("exact", Map.of())
                .measure("es", Map.of("level", 0.9))
                .optimise(Map.of(
                        "scale",
                        List.of(least, 1.6),
                        "limits",
                        List.of(SAME_EXPOSURE, Map.of("column", "income", "min", 1)))));
        double income = Arrays.stream(book.numbers("income")).sum();
        double expected = leastShortfall(losses, book, income, least);
        assertThat(result.risk("es 0.9").value()).isCloseTo(expected, withinPercentage(0.005));
        assertThat(detail(result, "lower bound", "")).isBetween(0.9999 * expected, (1 + 1e-7) * expected);
        // The least risk is convex in a limit, so its price lies between the slopes on either side.
        assertThat(detail(result, "gain from loosening", "income at least 1"))
                .isBetween(
                        expected - leastShortfall(losses, book, 0.99 * income, least) - 1e-6,
                        leastShortfall(losses, book, 1.01 * income, least) - expected + 1e-6);
        assertThat(plan(result).details())
                .filteredOn(detail -> detail.quantity().equals("frontier"))
                .hasSize(6)
                .allSatisfy(point -> assertThat(point.figure().value())
                        .isCloseTo(
                                leastShortfall(losses, book, point.at().orElseThrow() - 1e-7, least),
                                withinPercentage(0.3)));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("scenarios are fixed"));
    }

    static Stream<Object[]> models() {
        Table unhedged = LUMPY.select(new int[] {0, 1, 2, 3, 4, 6});
        Table migrating = Jobs.table(
                "id,sector,rating,ead,lgd,duration,rho",
                "A,S,Good,300,0.5,4,0.2",
                "B,S,Weak,100,0.5,2,0.2",
                "C,S,Good,80,0.4,7,0.3");
        return Stream.of(
                new Object[] {"gaussian", Map.of("factor-correlation", 0.4), LUMPY},
                new Object[] {"student-t", Map.of("dof", 6, "granular", true, "factor-correlation", 0), LUMPY},
                new Object[] {
                    "gaussian",
                    Map.of("lgd-rho", 0.3, "factor-correlation", 0),
                    LUMPY.with("lgd_sd", new double[] {0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2})
                },
                new Object[] {
                    "gaussian",
                    Map.of(
                            "transitions",
                            Jobs.table("from,Good,Weak,D", "Good,0.9,0.095,0.005", "Weak,0.1,0.86,0.04"),
                            "spreads",
                            Jobs.table("rating,spread", "Good,0.01", "Weak,0.04")),
                    migrating
                },
                new Object[] {"creditriskplus", Map.of("sector-variance", 1), unhedged.without("rho")},
                new Object[] {"basel-irb", Map.of("floors", "none"), unhedged.without("rho")});
    }

    @ParameterizedTest
    @MethodSource("models")
    void theFiguresAreThoseOfTheResizedBookAndBeatItsNeighbours(
            String model, Map<String, Object> settings, Table book) {
        Function<Table, Job> job = table -> Job.of(table)
                .model(model, settings)
                .estimator("auto", Map.of("precision", 0.02))
                .measure("es", ES)
                .measure("el", Map.of());
        Result result = Jobs.TAILSHARE.optimise(job.apply(book)
                .optimise(Map.of("scale", List.of(0.2, 3), "frontier", 0, "limits", List.of(SAME_EXPOSURE))));
        double[] scales = scales(result, book);
        Result direct = Jobs.run(job.apply(resized(book, scales, "ead")));
        Jobs.assertAgree(result, direct);
        Jobs.assertAddsUp(result);
        assertThat(result.controlTotals().get("exposure"))
                .isCloseTo(Arrays.stream(book.numbers("ead")).sum(), withinPercentage(1e-4));
        assertThat(result.controlTotals().get("expectedLoss"))
                .isCloseTo(direct.controlTotals().get("expectedLoss"), withinPercentage(1e-6));
        assertThat(result.notes()).noneMatch(note -> note.startsWith("A scale multiplies"));
        Figure least = result.risk("es 0.99");
        Figure nearby = Jobs.run(job.apply(resized(
                        book,
                        Arrays.stream(scales).map(scale -> 0.7 * scale + 0.3).toArray(),
                        "ead")))
                .risk("es 0.99");
        assertThat(least.value()).isLessThan(nearby.value());
        assertThat(detail(result, "gap", ""))
                .isLessThan(0.01 * least.value() + 3 * least.standardError().orElse(0));
    }

    @Test
    void aWrappingModelHasEachPositionsLossScaled() {
        Table book = Jobs.table(
                "id,guarantor,ead,lgd,pd,rho", "A,G,400,0.5,0.05,0.2", "B,,300,0.5,0.03,0.2", "G,,100,0.5,0.02,0.2");
        Function<Table, Job> job = table -> Job.of(table)
                .model("guarantees", Map.of("base", "gaussian"))
                .measure("es", ES)
                .decomposition("euler", Map.of());
        Result result = Jobs.TAILSHARE.optimise(
                job.apply(book).optimise(Map.of("scale", List.of(0.1, 1.5), "limits", List.of(SAME_EXPOSURE))));
        assertThat(detail(result, "scale", "A")).isEqualTo(1.5);
        Jobs.assertAgree(result, Jobs.run(job.apply(resized(book, scales(result, book), "ead"))));
        assertThat(result.notes()).anyMatch(note -> note.startsWith("A scale multiplies"));
    }

    /** Under the stress the one factor left is that of Shops, with a mean of −1.2 and a deviation of 0.8. */
    @Test
    void aStackOfWrappersUnderAStressAgreesWithEnumeration() {
        Table book = Jobs.table(
                "id,sector,ead,lgd,pd,rho,guarantor,pool,attach,detach",
                "A,Shops,400,0.5,0.03,0.3,G,Deal,,",
                "B,Shops,600,0.5,0.01,0.15,,Deal,,",
                "G,Oil,260,0.5,0.02,0.4,,,,",
                "T,,150,,,,,Deal,0.1,0.3");
        Result result = Jobs.TAILSHARE.optimise(Job.of(book)
                .model(
                        "tranches",
                        Map.of(
                                "base",
                                Map.of(
                                        "name",
                                        "guarantees",
                                        "base",
                                        Map.of("name", "gaussian", "factor-correlation", 0.6))))
                .stress(Map.of("Oil", -2))
                .measure("es", ES)
                .optimise(Map.of("scale", List.of(0.2, 2), "limits", List.of(SAME_EXPOSURE))));
        EnumeratedDefaults law = new EnumeratedDefaults(
                EnumeratedDefaults.Obligor.on(z -> -1.2 + 0.8 * z, 0.3, 0.03),
                EnumeratedDefaults.Obligor.on(z -> -1.2 + 0.8 * z, 0.15, 0.01),
                EnumeratedDefaults.Obligor.on(z -> -2, 0.4, 0.02));
        Function<double[], Double> exact = x -> law.shortfall(
                states -> {
                    double a = states[0] + states[2] == 0 ? 200 : 0;
                    double b = states[1] == 0 ? 300 : 0;
                    double tranche = 150 * Math.max(0, Math.min(1, ((a + b) / 1000 - 0.1) / 0.2));
                    return x[0] * a + x[1] * b + x[2] * (states[2] == 0 ? 130 : 0) + x[3] * tranche;
                },
                0.99);
        double least = exact.apply(scales(result, book));
        Jobs.assertAgree("after", result.risk("es 0.99"), Figure.of(least));
        Jobs.assertAgree(
                "before", figure(result, "risk before", ""), Figure.of(exact.apply(new double[] {1, 1, 1, 1})));
        double onGrid = Double.POSITIVE_INFINITY;
        for (double a = 0.2; a <= 2; a += 0.05) {
            for (double b = 0.2; b <= 2; b += 0.05) {
                for (double g = 0.2; g <= 2; g += 0.05) {
                    double t = (1410 - 400 * a - 600 * b - 260 * g) / 150;
                    onGrid = t < 0.2 || t > 2 ? onGrid : Math.min(onGrid, exact.apply(new double[] {a, b, g, t}));
                }
            }
        }
        assertThat(least).isLessThan(1.01 * onGrid);
    }

    @Test
    void theWarningsAboutTodaysBookAreKept() {
        Result result = Jobs.TAILSHARE.optimise(Jobs.gaussian(LUMPY, Map.of("factor-correlation", 0))
                .estimator("importance-sampling", Map.of("precision", 1e-5, "max-scenarios", 20_000))
                .measure("es", ES)
                .optimise(Map.of("scale", List.of(0.5, 2), "frontier", 0, "limits", List.of(SAME_EXPOSURE))));
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Today's book: "));
    }

    @Test
    void limitsThatBindOnlyTogetherGainNothingAlone() {
        Table book = Jobs.table("id,ead,rwa,lgd,pd,rho", "A,100,50,1,0.01,0", "B,200,100,1,0.04,0");
        Result result = Jobs.TAILSHARE.optimise(Jobs.gaussian(book, Map.of())
                .measure("el", Map.of())
                .optimise(Map.of(
                        "scale",
                        List.of(0.5, 1),
                        "limits",
                        List.of(Map.of("column", "ead", "min", 0.9), Map.of("column", "rwa", "min", 0.9)))));
        assertThat(detail(result, "gain from loosening", "ead at least 0.9")).isZero();
        assertThat(detail(result, "gain from loosening", "rwa at least 0.9")).isZero();
        // One more unit of A takes the place of one of B.
        assertThat(detail(result, "gain from loosening", "greatest scale")).isCloseTo(0.03, within(1e-5));
    }

    @Test
    void theModelsExposureCanBeLimitedWhereItIsNotTheColumn() {
        Job job = Jobs.gaussian(
                        Jobs.table("id,ead,undrawn,lgd,pd,rho", "A,100,0,1,0.01,0", "B,100,200,1,0.04,0"),
                        Map.of("ccf", 0.5))
                .measure("el", Map.of());
        Function<String, Result> holding = column -> Jobs.TAILSHARE.optimise(
                job.optimise(Map.of("scale", List.of(0, 2), "limits", List.of(Map.of("column", column, "min", 1)))));
        assertThat(holding.apply("exposure").controlTotals().get("exposure")).isCloseTo(300, within(1e-6));
        assertThat(holding.apply("ead").warnings()).anyMatch(warning -> warning.contains("column: exposure"));
    }

    /** With few scenarios and many loans, the search's own figure flatters the plan. */
    @Test
    void theOptimumIsMeasuredOnScenariosThatTheSearchNeverSaw() {
        Table book = Jobs.table("id,ead,lgd,pd,rho", 40, row -> "L" + row + ",10,1,0.02,0.1");
        BiFunction<Table, Integer, Job> job = (table, seed) -> Jobs.gaussian(table, Map.of())
                .estimator("monte-carlo", Map.of("scenarios", 2048, "own-sampler", true, "seed", seed))
                .measure("es", ES);
        Result result = Jobs.TAILSHARE.optimise(
                job.apply(book, 4).optimise(Map.of("scale", List.of(0, 3), "limits", List.of(SAME_EXPOSURE))));
        Table plan = resized(book, scales(result, book), "ead");
        Figure truth = Jobs.run(Jobs.gaussian(plan, Map.of()).measure("es", ES)).risk("es 0.99");
        Jobs.assertAgree("es", result.risk("es 0.99"), truth);
        assertThat(Jobs.run(job.apply(plan, 5)).risk("es 0.99").value()).isLessThan(0.9 * truth.value());
        // Equal loans are best held equally.
        assertThat(detail(result, "lower bound", ""))
                .isLessThan(Jobs.run(Jobs.gaussian(book, Map.of()).measure("es", ES))
                        .risk("es 0.99")
                        .value());
    }

    @Test
    void rowsSetTheirOwnScalesAndAStressHolds() {
        Table book = LUMPY.with("min_scale", new double[] {0.9, Double.NaN, 0, 0, 0, 1, 0})
                .with("max_scale", new double[] {2, 2, 1.1, 3, 3, 1, 2});
        Function<Table, Job> job = table -> Jobs.gaussian(table, Map.of("factor-correlation", 0))
                .stress(Map.of("Energy", -2))
                .measure("el", Map.of());
        Result result = Jobs.TAILSHARE.optimise(job.apply(book)
                .optimise(Map.of("scale", List.of(0.5, 1.5), "frontier", 0, "limits", List.of(SAME_EXPOSURE))));

        assertThat(detail(result, "scale", "A")).isEqualTo(0.9);
        assertThat(detail(result, "scale", "B")).isEqualTo(2);
        assertThat(detail(result, "scale", "F")).isEqualTo(1);
        assertThat(detail(result, "scale", "G")).isZero();
        Jobs.assertAgree(result, Jobs.run(job.apply(resized(book, scales(result, book), "ead"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {measure: var 0.99, scale: [0, 2]} | 'var 0.99' is not subadditive.*local minima
            {measure: es 0.9, scale: [0, 2]} | unknown measure 'es 0.9'
            {limits: [{column: ead, min: 1}]} | nothing says how far
            {scale: [2, 1]} | the least and then the greatest
            {scale: [-1, 1]} | line 5.*scale
            {scale: [0, .nan]} | line 5.*scale
            {scale: [0, 2], by: desk} | unknown column 'desk'
            {scale: [0, 2], limit: []} | unknown key 'limit'
            {scale: [0, 2], limits: [{column: ead}]} | a min or a max
            {scale: [0, 2], limits: [{column: sector, min: 1}]} | line 2, column sector.*not a number
            {scale: [0, 2], limits: [{column: ead, max: 1, where: {sector: Enrgy}}]} | 'Enrgy'.*Energy
            {scale: [0, 2], limits: [{column: ead, max: 1, where: {id: F}}]} | total of ead in id F is -60
            {scale: [0, 2], limits: [{column: ead, min: 3}]} | this limit cannot be met.*'ead at least 3'
            {scale: [0.5, 2], limits: [{column: ead, max: 0.6}, {column: lgd, max: 5}, {column: income, min: 1.2}]} | together[^']*'ead at most 0.6'[^']*'income at least 1.2'[^']*$
            """)
    void aJobThatCannotBeOptimisedIsRefusedAndStillRuns(String key, String message, @TempDir Path folder)
            throws IOException {
        Files.write(
                folder.resolve("loans.csv"),
                Stream.concat(
                                Stream.of(String.join(",", LUMPY.columns())),
                                IntStream.range(0, LUMPY.rows())
                                        .mapToObj(row -> LUMPY.columns().stream()
                                                .map(column ->
                                                        LUMPY.text(column).get(row))
                                                .collect(Collectors.joining(","))))
                        .toList());
        Path job = Files.write(
                folder.resolve("job.yaml"),
                List.of(
                        "portfolio: loans.csv",
                        "model: {name: gaussian, factor-correlation: 0}",
                        "measures:",
                        "  [el, {name: var, level: 0.99}]",
                        "optimise: " + key));
        assertThat(Command.inProcess("optimise", job).assertStatus(2).err().replace("today's", ""))
                .containsPattern(message);
        assertThat(folder.resolve("results")).doesNotExist();
        Command.inProcess("check", job).assertStatus(0);
    }

    @Test
    void theExampleGivesAPlanAndAReportThatCanBeReadBack(@TempDir Path folder)
            throws IOException, InterruptedException {
        Command done = Command.packaged(
                        "optimise",
                        Command.HOME.resolve("examples/rebalance/job.yaml"),
                        "--out",
                        folder,
                        "--set",
                        "estimator.precision=0.03")
                .assertStatus(0);
        assertThat(done.out()).contains("income at least 1", "largest trades");
        assertThat(Files.readAllLines(folder.resolve("plan.csv")))
                .hasSize(7)
                .first()
                .asString()
                .startsWith("part,scale,exposure_before");
        Result stored = Tailshare.readResult(folder.resolve("results.json"));
        Jobs.assertAddsUp(stored);
        assertThat(detail(stored, "risk before", ""))
                .isGreaterThan(stored.risk("es 0.999").value());
        assertThat(Browser.pageOf(folder.resolve("report.html"), folder))
                .contains("data-ready=\"true\"", ">The plan</text>", ">income at least 1</td>");
    }

    @Test
    void aLimitMayBeAnAmount() {
        Table book =
                Jobs.table("id,ead,lgd,pd,rho,count", "safe,2000,0.45,0.002,0.2,inf", "weak,1000,0.45,0.03,0.2,inf");
        Function<String, Job> job = key -> Jobs.gaussian(book, Map.of())
                .measure("es", ES)
                .optimise(Map.of(
                        "scale",
                        List.of(0.2, 1.5),
                        "limits",
                        List.of(SAME_EXPOSURE, Map.of("column", "ead", "where", Map.of("id", "safe"), key, 2500))));
        assertThatThrownBy(() -> Jobs.TAILSHARE.optimise(job.apply("max"))).hasMessageContaining("`max-amount: 2500`");
        assertThat(scales(Jobs.TAILSHARE.optimise(job.apply("max-amount")), book))
                .containsExactly(new double[] {1.25, 0.5}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ead", "exposure"})
    void aLoanThatIsNotHeldMeetsNoFloor(String column) {
        Table book = Jobs.table(
                "id,ead,lgd,pd,rho,pool,held,attach,detach",
                "own,1000,0.5,0.02,0.2,,,,",
                "other,2000,0.5,0.02,0.2,P,0,,",
                "t,100,,,,P,,0.05,0.1");
        double[] scales = scales(
                Jobs.TAILSHARE.optimise(Job.of(book)
                        .model("tranches", Map.of("base", "gaussian"))
                        .estimator("auto", Map.of("scenarios", 4096))
                        .measure("es", ES)
                        .optimise(Map.of(
                                "scale", List.of(0.5, 1.5), "limits", List.of(Map.of("column", column, "min", 1))))),
                book);
        assertThat(1000 * scales[0] + 100 * scales[2]).isCloseTo(1100, within(1e-3));
    }
}
