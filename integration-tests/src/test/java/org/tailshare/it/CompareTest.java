package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

class CompareTest {
    private static final Path EVERY_CAUSE = Path.of("src/test/compared/every-cause");
    private static final String ES = "es 0.99";
    private static final String HEADER = "id,desk,sector,ead,lgd,lgd_sd,pd,rho";
    private static final List<String> CAUSES =
            List.of("repaid", "exposure", "credit quality", "recovery", "other data", "model", "new business");

    @TempDir
    Path folder;

    private static Result compare(Job before, Job after) {
        return Jobs.TAILSHARE.compare(List.of(before, after), List.of("desk"));
    }

    private static Figure change(Result result, String measure, String driver) {
        return Jobs.row(result, "change", measure, "", driver);
    }

    private static String loan(int number, double size, double pd, double deviation) {
        return "L" + number + ",D" + number % 3 + ",S" + number % 5 + "," + size * (20 + number * 37 % 101) + ",0.45,"
                + deviation + "," + pd * (1 + number % 4) + ",0.2";
    }

    private static Job sampled(Table book, int seed) {
        return Jobs.gaussian(book, Map.of("factor-correlation", 0.4))
                .estimator("importance-sampling", Map.of("scenarios", 8192, "seed", seed))
                .measure("es", Map.of("level", 0.99))
                .measure("ec", Map.of("level", 0.99));
    }

    private static Job exact(String... lines) {
        return Jobs.gaussian(Jobs.table(lines), Map.of()).measure("es", Map.of("level", 0.99));
    }

    @Test
    void matchesAnEnumerationOfEveryMixedBook() throws IOException {
        Result result = compare(Job.read(EVERY_CAUSE.resolve("old.yaml")), Job.read(EVERY_CAUSE.resolve("job.yaml")));
        for (String line : Files.readAllLines(EVERY_CAUSE.resolve("expected.csv")).stream()
                .filter(row -> row.startsWith("change"))
                .toList()) {
            String[] cells = line.split(",", -1);
            assertThat(Jobs.value(result, cells[0], cells[1], cells[2], cells[3]))
                    .as(line)
                    .isCloseTo(Double.parseDouble(cells[4]), within(Double.parseDouble(cells[5])));
        }
        assertThat(result.diagnostics()).containsEntry("books computed", 34.0);
        Jobs.assertAddsUp(result);
    }

    @Test
    void swappingSampledJobsNegatesEveryPart() {
        Job before = sampled(Jobs.table(HEADER, 150, row -> loan(row, 1, 0.005, 0.2)), 1);
        Job after = sampled(
                Jobs.table(HEADER, 150, row -> loan(159 - row, row % 2 + 1, row % 7 == 0 ? 0.01 : 0.005, 0.2)), 1);
        Result forth = compare(before, after);
        Result back = compare(after, before);
        for (Contribution row : forth.splits().get(1).rows()) {
            String driver =
                    Map.of("repaid", "new business", "new business", "repaid").getOrDefault(row.driver(), row.driver());
            if (CAUSES.contains(driver)) {
                assertThat(Jobs.value(
                                back,
                                "change by desk",
                                forth.risks().get(row.measure()).label(),
                                row.part(),
                                driver))
                        .as("%s", row)
                        .isCloseTo(-row.figure().value(), within(1e-9));
            }
        }
        assertThat(change(forth, ES, "exposure").value()).isGreaterThan(100);
        assertThat(forth.diagnostics()).containsEntry("books computed", 6.0);
        Jobs.assertAddsUp(forth);
    }

    @Test
    void equalJobsGiveExactZerosInAnyOrderAndAnySpelling() {
        Result result = compare(
                sampled(Jobs.table(HEADER, 60, row -> loan(row, 1, 0.005, 0.2)), 1),
                sampled(
                        Jobs.table(
                                HEADER + ",unread",
                                60,
                                row -> loan(59 - row, 1, 0.005, 0.2).replace("0.45", "0.450") + "," + row),
                        1));
        assertThat(result.splits().stream()
                        .flatMap(split -> split.rows().stream())
                        .filter(row -> CAUSES.contains(row.driver())))
                .hasSize(2 * 4 * 7)
                .allMatch(row -> row.figure().equals(Figure.of(0, 0)));
        assertThat(result.diagnostics()).containsEntry("books computed", 1.0);
    }

    /** The books are on a lattice, so convolution gives the truth. Of 240 t-scores on 31 degrees, 95% lie within 2.04. */
    @Test
    @Tag("long")
    void errorsAreHonestAndFarBelowThoseOfTheBooks() {
        IntFunction<String> rows =
                row -> "L" + row + ",D" + row % 2 + "," + (1 + row * 7 % 23) + ",1," + 0.004 * (1 + row % 3) + ",0.2";
        Table old = Jobs.table("id,desk,ead,lgd,pd,rho", 100, rows);
        Table now = Jobs.table(
                "id,desk,ead,lgd,pd,rho",
                100,
                row -> row == 3
                        ? "L3,D1,26,1,0.004,0.2"
                        : row == 6 ? "L6,D0,20,1,0.006,0.2" : rows.apply(row == 9 ? 100 : row));
        BiFunction<String, Map<String, ?>, Result> under = (name, settings) -> compare(
                Jobs.gaussian(old, Map.of()),
                Jobs.gaussian(now, Map.of())
                        .measure("es", Map.of("level", 0.99))
                        .estimator(name, settings));
        Result truth = under.apply("convolution", Map.of());
        List<Double> scores = new ArrayList<>();
        for (int seed = 1; seed <= 20; seed++) {
            // The fewest that a run to a precision stops at, since smaller batches are skewed.
            Result result = under.apply("importance-sampling", Map.of("scenarios", 16_384, "seed", seed));
            assertThat(change(result, ES, "credit quality").scenarioError())
                    .isLessThan(0.3 * result.risk(ES).scenarioError());
            result.splits()
                    .forEach(split -> split.rows().stream()
                            .filter(row -> CAUSES.contains(row.driver())
                                    && row.figure().scenarioError() > 0)
                            .forEach(row -> scores.add(Math.abs(row.figure().value()
                                            - Jobs.value(truth, split.label(), ES, row.part(), row.driver()))
                                    / row.figure().standardError().orElseThrow())));
        }
        assertThat(scores).hasSize(240).allMatch(score -> score < 6);
        assertThat(scores.stream().filter(score -> score > 2.04).count()).isLessThan(30);
    }

    /** To first order, a small loan that doubles adds its own contribution again. */
    @Test
    void aSmallChangeShowsInCapitalToo() {
        IntFunction<String> rows = row -> loan(row, 1 + row * 1e-4, 0.005, 0);
        Job before =
                sampled(Jobs.table(HEADER, 800, rows), 1).estimator("importance-sampling", Map.of("scenarios", 40_000));
        Job after = sampled(
                        Jobs.table(
                                HEADER, 800, row -> row == 11 ? loan(11, 2 * (1 + 11e-4), 0.005, 0) : rows.apply(row)),
                        1)
                .estimator("importance-sampling", Map.of("scenarios", 40_000));
        Result result = Jobs.TAILSHARE.compare(List.of(before, after), List.of());
        Figure own = Jobs.row(Jobs.run(before.decomposition("euler", Map.of())), "euler", "ec 0.99", "L11", "");
        Jobs.assertAgree("capital", change(result, "ec 0.99", "exposure"), own);
        assertThat(change(result, "ec 0.99", "exposure").standardError().orElseThrow())
                .isLessThan(0.3 * own.value());
    }

    static Stream<Arguments> models() {
        Map<String, Object> gaussian = Map.of("name", "gaussian", "factor-correlation", 0.4);
        return Stream.of(
                Arguments.of("student-t", Map.of("dof", 5, "lgd-rho", 0.3, "factor-correlation", 0)),
                Arguments.of("gaussian", Map.of("horizon", 2, "discount-rate", 0.1, "factor-correlation", 0)),
                Arguments.of(
                        "gaussian",
                        Map.of(
                                "factor-correlation",
                                0,
                                "transitions",
                                Jobs.table("from,A,B,D", "A,0.9,0.09,0.01", "B,0.1,0.85,0.05"),
                                "spreads",
                                Jobs.table("rating,spread", "A,0.01", "B,0.05"))),
                Arguments.of("guarantees", Map.of("base", gaussian)),
                Arguments.of("creditriskplus", Map.of("sector-variance", 0.6)));
    }

    /** The books have a pool, a hedge and random LGDs, and the new one a giant with a tiny PD in a sector of its own. */
    @ParameterizedTest
    @MethodSource("models")
    void eachEndAgreesWithARunOfItsOwn(String model, Map<String, ?> settings) {
        String header = HEADER + ",rating,duration,count,guarantor";
        boolean poisson = model.equals("creditriskplus");
        IntFunction<String> rows = row -> loan(row, row == 4 && !poisson ? -1 : 1, 0.005, poisson ? 0 : 0.2) + ","
                + (row % 2 == 0 ? "A" : "B") + ",3," + (row == 5 ? 12 : 1) + "," + (row == 7 ? "L8" : "");
        List<Job> jobs = Stream.of(
                        Jobs.table(header, 30, rows),
                        Jobs.table(
                                header,
                                31,
                                row -> row == 30 ? "giant,D0,Ships,90000,0.45,0,0.00001,0.2,A,3,1," : rows.apply(row)))
                .map(book -> Job.of(book)
                        .model(model, settings)
                        .estimator("importance-sampling", Map.of("scenarios", 20_000))
                        .measure("es", Map.of("level", 0.99)))
                .toList();
        Result result = Jobs.TAILSHARE.compare(jobs, List.of("desk"));
        for (int job = 0; job < 2; job++) {
            Result alone = Jobs.run(jobs.get(job)
                    .estimator("importance-sampling", Map.of("scenarios", 40_000, "seed", 2))
                    .decomposition("euler", Map.of("by", "desk")));
            for (Detail level : result.splits().get(1).details()) {
                if (level.driver().equals("job " + (job + 1))) {
                    Jobs.assertAgree(
                            level.toString(), level.figure(), Jobs.row(alone, "euler by desk", ES, level.part(), ""));
                }
            }
        }
        assertThat(result.splits().get(1).details()).hasSize(6);
        Jobs.assertAddsUp(result);
    }

    @Test
    void causesWhoseMixedBookIsInvalidAreMerged() {
        Job before = exact("id,desk,ead,pd,rho", "a,X,100,0.02,0.2", "b,X,50,0.03,0.2");
        Job after = Jobs.gaussian(
                        Jobs.table("id,desk,ead,rating,rho", "a,X,120,B,0.2", "b,X,50,B,0.2"),
                        Map.of("ratings", Jobs.table("rating,pd", "B,0.05")))
                .measure("es", Map.of("level", 0.99));
        Result result = compare(before, after);
        assertThat(result.splits().get(0).rows())
                .extracting(Contribution::driver)
                .containsExactly(
                        "(old)",
                        "repaid",
                        "exposure",
                        "credit quality + model",
                        "recovery",
                        "other data",
                        "new business");
        assertThat(result.warnings())
                .anyMatch(warning ->
                        warning.contains("are merged: credit quality + model") && warning.contains("'pd' is missing"));
        Jobs.assertAddsUp(result);
    }

    @Test
    void aRepaidGuarantorIsMergedWithTheEndOfItsGuarantee() {
        UnaryOperator<Job> guaranteed =
                job -> job.model("guarantees", Map.of("base", Map.of("name", "gaussian", "lgd", 1)))
                        .estimator("auto", Map.of("scenarios", 4096));
        Result result = compare(
                guaranteed.apply(exact("id,desk,ead,pd,rho,guarantor", "a,X,100,0.02,0.2,g", "g,X,0,0.01,0.2,")),
                guaranteed.apply(exact("id,desk,ead,pd,rho,guarantor", "a,X,100,0.02,0.2,")));
        assertThat(change(result, ES, "repaid + other data").value()).isPositive();
        Jobs.assertAddsUp(result);
    }

    @Test
    void aLoanCountsInItsNewestGroup() {
        Result result = compare(
                exact("id,desk,ead,pd,rho", "a,Old,100,0.02,0.2", "b,gone,50,0.03,0.2", "c,NEW,70,0.03,0.2"),
                exact("id,desk,ead,pd,rho", "a,New,100,0.02,0.2", "c,New,70,0.03,0.2"));
        assertThat(result.splits().get(1).rows()).extracting(Contribution::part).containsOnly("New", "gone");
        assertThat(Jobs.value(result, "change by desk", ES, "gone", "repaid"))
                .isEqualTo(-Jobs.value(result, "change by desk", ES, "gone", "(old)"))
                .isNegative();
        assertThat(result.notes()).anyMatch(note -> note.endsWith("newest group throughout: 1."));
    }

    @Test
    void booksThatCannotBeMatchedAreRefused() {
        Job numbered = exact("desk,ead,pd,rho", "X,100,0.02,0.2");
        assertThatThrownBy(() -> compare(numbered, exact("desk,ead,pd,rho", "X,200,0.02,0.2")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has no column id");
        assertThatThrownBy(() -> compare(
                        exact("id,desk,ead,pd,rho", "007,X,100,0.02,0.2"),
                        exact("id,desk,ead,pd,rho", "7,X,100,0.02,0.2")))
                .hasMessageContaining("none of its 1 ids")
                .hasMessageContaining("'007'");
        assertThatThrownBy(() -> Jobs.TAILSHARE.compare(List.of(numbered, numbered), List.of("dsk")))
                .hasMessageContaining("desk");
        assertThatThrownBy(() -> Jobs.TAILSHARE.compare(List.of(numbered), List.of()))
                .hasMessageContaining("two jobs or more");
        assertThat(change(compare(numbered, numbered.model("gaussian", Map.of("lgd", 0.5))), ES, "model")
                        .value())
                .as("one table needs no ids")
                .isCloseTo(-50, within(1e-6));
    }

    @Test
    void theWalkFromBaselAddsUpAndIsWrittenAndReadBack() throws IOException {
        List<String> names = List.of("irb", "correlations", "sectors", "names", "recoveries");
        List<Job> jobs = names.stream()
                .map(name -> Job.read(Jobs.ROOT.resolve("examples/concentration/" + name + ".yaml"))
                        .estimator("auto", Map.of("scenarios", 8192)))
                .toList();
        Result result = Jobs.TAILSHARE.compare(jobs, List.of("desk"));
        Jobs.assertAddsUp(result);
        assertThat(result.splits())
                .extracting(Result.Split::label)
                .containsExactly("change", "change by desk", "walk", "walk by desk");
        assertThat(12.5 * Jobs.value(result, "walk", "ec 0.999", "", "(old)"))
                .isCloseTo(Jobs.run(jobs.get(0)).modelDetails().get(0).figure().value(), withinPercentage(1e-6));
        assertThat(Jobs.value(result, "walk", "ec 0.999", "", "sectors")).isNegative();
        assertThat(Jobs.value(result, "walk", "ec 0.999", "", "names")).isPositive();
        Jobs.TAILSHARE.write(result, folder);
        assertThat(Tailshare.readResult(folder.resolve("results.json")).splits())
                .isEqualTo(result.splits());
    }

    @Test
    void theTerminalAndTheReportShowTheWalkAndKeepNamesAsText() throws Exception {
        String job = "model: gaussian\nmeasures: [{name: es, level: 0.99}]\nportfolio: ";
        String hostile = "</script><img src=x onerror=document.body.dataset.hacked=1>";
        Files.writeString(
                folder.resolve("old.csv"),
                "id,desk,ead,lgd,pd,rho\n=1+1," + hostile + ",100,1,0.02,0\nb,Y,10,1,0.03,0\n");
        Files.writeString(
                folder.resolve("new.csv"),
                "id,desk,ead,lgd,pd,rho\n=1+1," + hostile + ",150,1,0.02,0\nb,Y,10,1,0.03,0\n");
        Command command = Command.inProcess(
                        "compare",
                        Files.writeString(folder.resolve("q1.yaml"), job + "old.csv"),
                        Files.writeString(folder.resolve("q2.yaml"), job + "new.csv"),
                        "--by",
                        "desk")
                .assertStatus(0);
        assertThat(command.out())
                .containsPattern("q1 +100.60")
                .containsPattern("exposure +\\+50.00")
                .containsPattern("q2 +150.60")
                .contains("loans that moved most");
        assertThat(folder.resolve("results/details.csv"))
                .content()
                .contains("change,change in contribution,es 0.99,'=1+1,exposure,");
        String page = Browser.pageOf(folder.resolve("results/report.html"), folder);
        assertThat(page.lines()
                        .filter(line -> line.contains("<body"))
                        .findFirst()
                        .orElseThrow())
                .contains("data-ready=\"true\"")
                .doesNotContain("data-hacked");
        assertThat(Stream.of(
                        "Why did ES 99% move?",
                        "What changed for each desk?", "Which loans moved most?", ">&lt;/script&gt;&lt;img"))
                .allMatch(page::contains);
    }

    @Test
    void anLgdThatMovesToTheModelIsStillRecovery() {
        Job before = exact("id,desk,ead,pd,rho,lgd", "a,X,100,0.02,0.2,0.4", "b,Y,70,0.03,0.2,0.4");
        Table book = Jobs.table("id,desk,ead,pd,rho", "a,X,100,0.02,0.2", "b,Y,70,0.03,0.2");
        Result result = compare(before, Jobs.gaussian(book, Map.of("lgd", 0.5)).measure("es", Map.of("level", 0.99)));
        assertThat(change(result, ES, "model").value()).isZero();
        assertThat(change(result, ES, "recovery").value())
                .isCloseTo(change(result, ES, "(old)").value() / 4, within(1e-7));
    }

    @Test
    void aColumnThatOnlyOneTapeHasMakesNoCausesThatCancel() {
        Table sectors = Jobs.table("id,desk,sector,ead,pd,rho", "a,X,A,100,0.02,0.4", "b,Y,B,70,0.03,0.4");
        Result result = compare(
                Jobs.gaussian(sectors, Map.of("factor-correlation", 1)).measure("es", Map.of("level", 0.99)),
                Jobs.gaussian(sectors.without("sector"), Map.of()).measure("es", Map.of("level", 0.99)));
        assertThat(result.splits().get(0).rows())
                .filteredOn(row -> !row.driver().equals("(old)"))
                .isNotEmpty()
                .allSatisfy(row -> Jobs.assertAgree(row.driver(), row.figure(), Figure.of(0, 1e-5)));
    }
}
