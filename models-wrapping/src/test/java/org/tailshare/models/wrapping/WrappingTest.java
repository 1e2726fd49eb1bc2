package org.tailshare.models.wrapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

class WrappingTest {
    private static final Map<String, Object> PLAIN = Map.of("scenarios", 400_000, "own-sampler", true);
    private static final Map<String, Object> AIMED = Map.of("scenarios", 32_768);

    private static Job guarantees(Table book, Map<String, ?> base) {
        return Job.of(book).model("guarantees", Map.of("base", base));
    }

    static Stream<Map<String, Object>> bases() {
        return Stream.of(
                Map.of("name", "gaussian", "factor-correlation", 0.4),
                Map.of("name", "student-t", "dof", 5, "lgd-link", "frye-jacobs", "factor-correlation", 0.4),
                Map.of(
                        "name",
                        "gaussian",
                        "factor-correlation",
                        0.4,
                        "transitions",
                        Jobs.table("from,A,B,D", "A,0.85,0.11,0.04", "B,0.1,0.82,0.08"),
                        "spreads",
                        Jobs.table("rating,spread", "A,0.01", "B,0.04")),
                Map.of("name", "creditriskplus", "sector-variance", 0.8, "loss-unit", 1));
    }

    @ParameterizedTest
    @MethodSource("bases")
    void aimedSamplingAgreesWithTheSamplerAloneOverAnyBase(Map<String, Object> base) {
        Table book = Jobs.table(
                "id,obligor,ead,lgd,lgd_sd,pd,rating,duration,rho,sector,count,guarantor,guaranteed,pool,held,attach,detach",
                "giant,,2000,0.5,0.2,0.03,A,2,0.3,X,1,insurer,0.9,,,,",
                "loan,P,200,0.5,0,0.08,B,3,0.2,Y,1,bank,,Deal,,,",
                "bond,P,100,0.3,0.2,0.08,B,5,0.2,Y,1,,,Deal,0.5,,",
                "bank,,300,0.4,0,0.04,A,1,0.4,X,1,insurer,0.5,,,,",
                "cards,,600,0.5,0,0.06,B,1,0.1,Y,20,,,Deal,,,",
                "cars,,300,0.5,0,0.06,B,1,0.1,X,10,bank,0.7,,,,",
                "insurer,,0,0.5,0,0.05,A,1,0.5,Y,1,,,,,,",
                "bought,,-90,,,,,,,,,,,Deal,,0.05,0.15");
        Job job = Job.of(base.containsKey("loss-unit") ? book.without("lgd_sd") : book)
                .model("tranches", Map.of("base", Map.of("name", "guarantees", "base", base)))
                .measure("el", Map.of())
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of());
        Result aimed = Jobs.run(job.estimator("importance-sampling", AIMED));
        Jobs.assertAgree(aimed, Jobs.run(job.estimator("monte-carlo", PLAIN)));
        Jobs.assertAddsUp(aimed);
        assertThat(aimed.versions()).containsKeys("model tranches", "model guarantees", "model " + base.get("name"));
    }

    /** The double default has a chance of 1e-7 and makes nearly all of the shortfall, which is then the mean over the tail. */
    @Test
    void aRareDoubleDefaultIsFound() {
        Result result = Jobs.run(guarantees(
                        Jobs.table(
                                "id,ead,lgd,pd,guarantor",
                                "giant,1e9,1,0.001,insurer",
                                "insurer,0,1,0.0001,",
                                "small,10,1,0.05,"),
                        Map.of("name", "gaussian", "rho", 0))
                .measure("es", Map.of("level", 0.999)));
        Jobs.assertAgree("es", result.risk("es 0.999"), Figure.of(1e9 * 1e-7 / 0.001 + 10 - 10 * 0.95 * 1e-4));
        assertThat(result.risk("es 0.999").scenarioError()).isLessThan(1500);
    }

    /** In this model the chance of no default of a Poisson name is (1 + variance × PD)^(−1 / variance), given other sectors. */
    @Test
    void aPoissonGuarantorWithNoExposureDefaultsAllTheSame() {
        Result result = Jobs.run(guarantees(
                        Jobs.table("id,ead,lgd,pd,sector,guarantor", "a,100,1,0.1,X,g", "g,0,1,0.2,Y,"),
                        Map.of("name", "creditriskplus", "sector-variance", 0.5))
                .measure("el", Map.of()));
        Jobs.assertAgree("el", result.risk("el"), Figure.of(10 * (1 - Math.pow(1.1, -2))));
    }

    /**
     * A guarantor that never defaults only shrinks a loan, which the base can do itself. The book is large enough for most
     * trials to be skipped, and the scores show a bias or a false error over all its rows.
     */
    @Test
    void contributionsByTrialsMatchThoseOfThePlainModel() {
        Function<Boolean, Table> book =
                covered -> Jobs.table("id,ead,lgd,pd,rho,sector,guarantor,guaranteed", 1501, row -> {
                    double ead = row == 1500 ? 0 : Math.exp(2 * Math.sin(row * row)) * (row == 7 ? 30 : 1);
                    boolean backed = row % 3 == 0 && row < 1500;
                    return "L" + row + "," + ead * (backed && !covered ? 0.4 : 1) + ",0.5,"
                            + (row == 1500 ? 0 : Math.pow(10, -1.5 - row % 5 * 0.6)) + ",0.25,S" + row % 4 + ","
                            + (backed ? "L1500,0.6" : ",");
                });
        Map<String, Object> settings = Map.of("factor-correlation", 0.6);
        UnaryOperator<Job> asked = job -> job.measure("sd", Map.of())
                .measure("es", Map.of("level", 0.999))
                .decomposition("euler", Map.of());
        Result wrapped = Jobs.run(
                asked.apply(guarantees(book.apply(true), Map.of("name", "gaussian", "factor-correlation", 0.6)))
                        .estimator("importance-sampling", AIMED));
        Result plain = Jobs.run(asked.apply(Jobs.gaussian(book.apply(false), settings))
                .estimator("importance-sampling", Map.of("scenarios", 131_072, "seed", 2)));
        List<Contribution> rows = wrapped.splits().get(0).rows();
        double squares = 0;
        for (int row = 0; row < rows.size(); row++) {
            Figure found = rows.get(row).figure();
            Figure expected = plain.splits().get(0).rows().get(row).figure();
            assertThat(found.value()).as("%s", rows.get(row)).isCloseTo(expected.value(), withinPercentage(8));
            squares += expected.value() == 0
                    ? 0
                    : Math.pow(
                            (found.value() - expected.value())
                                    / Math.hypot(found.scenarioError(), expected.scenarioError()),
                            2);
        }
        assertThat(squares / rows.size()).isBetween(0.2, 3.0);
    }

    @Test
    void aWrappedModelIsAttributedStressedAndCompared() {
        Table covered = Jobs.table(
                "id,ead,pd,rho,sector,guarantor,guaranteed",
                "a,200,0.05,0.3,X,g,0.5",
                "b,150,0.03,0.2,Y,,",
                "c,90,0.04,0.3,Y,,",
                "g,0,0,0,X,,");
        Map<String, Object> base = Map.of("factor-correlation", 0.3, "lgd", 1);
        List<UnaryOperator<Job>> ways = List.of(
                job -> job.decomposition("hoeffding", Map.of()),
                job -> job.stress(Map.of("X", -2)).decomposition("euler", Map.of()),
                job -> job.decomposition("stand-alone", Map.of("by", "sector")).decomposition("incremental", Map.of()));
        for (UnaryOperator<Job> way : ways) {
            Jobs.assertAgree(
                    Jobs.run(way.apply(
                            guarantees(covered, Map.of("name", "gaussian", "factor-correlation", 0.3, "lgd", 1))
                                    .estimator("importance-sampling", AIMED)
                                    .measure("es", Map.of("level", 0.99)))),
                    Jobs.run(way.apply(Jobs.gaussian(covered.with("ead", new double[] {100, 150, 90, 0}), base)
                            .measure("es", Map.of("level", 0.99)))));
        }
    }

    /** Twenty independent sectors would have a million terms if each row were taken to depend on them all. */
    @Test
    void hoeffdingFindsTheFactorsThatBearOnEachRow() {
        Table book = Jobs.table(
                "id,ead,lgd,pd,rho,sector,guarantor,guaranteed",
                21,
                row -> row == 20
                        ? "g,0,1,0,0,S0,,"
                        : "L" + row + "," + (50 + row) + ",1,0.05,0.3,S" + row + ","
                                + (row % 2 == 0 ? "g,0.555" : ","));
        UnaryOperator<Job> asked = job -> job.estimator("importance-sampling", Map.of("scenarios", 8192))
                .measure("es", Map.of("level", 0.99))
                .decomposition("hoeffding", Map.of());
        double[] net = IntStream.range(0, 21)
                .mapToDouble(row -> row == 20 ? 0 : (50 + row) * (row % 2 == 0 ? 0.445 : 1))
                .toArray();
        Jobs.assertAgree(
                Jobs.run(asked.apply(guarantees(book, Map.of("name", "gaussian", "factor-correlation", 0)))),
                Jobs.run(asked.apply(Jobs.gaussian(book.with("ead", net), Map.of("factor-correlation", 0)))));
    }

    @Test
    void aBaseHasItsOwnValidation() {
        Table book = Jobs.table("id,ead,pd,guarantor", "a,1,0.1,b", "b,1,0.1,");
        UnaryOperator<Job> measured = job -> job.measure("el", Map.of());
        assertThatThrownBy(() -> Jobs.run(measured.apply(guarantees(book, Map.of("name", "gaussian", "roh", 0.2)))))
                .hasMessageContaining("base, roh")
                .hasMessageContaining("Did you mean 'rho'");
        assertThatThrownBy(() -> Jobs.run(measured.apply(guarantees(book, Map.of("name", "gausian")))))
                .hasMessageContaining("Did you mean 'gaussian'");
        assertThatThrownBy(() -> Jobs.run(measured.apply(Job.of(book).model("guarantees", Map.of()))))
                .hasMessageContaining("'base' is missing");
        assertThatThrownBy(() -> Jobs.run(
                        measured.apply(guarantees(book, Map.of("name", "gaussian", "rho", 0.2, "version", "9")))))
                .isInstanceOf(PluginException.class);
        assertThatThrownBy(() -> Jobs.run(
                        measured.apply(guarantees(book, Map.of("name", "gaussian", "rho", 0.2, "granular", true)))))
                .hasMessageContaining("it is a pool");
        assertThatThrownBy(() -> Jobs.run(measured.apply(guarantees(book, Map.of("name", "gaussian", "rho", 0.2)))
                        .estimator("asrf", Map.of())))
                .hasMessageContaining("ConditionalLosses");
    }

    /**
     * Each pool is large enough for its trials to be aimed as a group's, and a few loans are in none. Protection on the
     * first makes its loss flat near VaR, and most of the second's reaches the book only through a tranche.
     */
    @ParameterizedTest
    @MethodSource("bases")
    void loansOfLargePoolsAgreeWithTheSamplerAlone(Map<String, Object> base) {
        Table book = Jobs.table("id,kind,ead,lgd,pd,rating,duration,rho,sector,pool,held,attach,detach", 342, row -> {
            if (row >= 340) {
                return row == 340 ? "bought,Bought,-75,,,,,,,A,,0.06,0.14" : "held,Held,190,,,,,,,B,,0.1,0.3";
            }
            String pool = row < 150 ? "A," : row < 300 ? "B,0.2" : ",";
            int ead = row % 50 == 0 ? 60 : row % 5 == 1 ? 16 : 2;
            return row + ",K" + row / 150 + "-" + ead + "," + ead + ",0.5," + (row % 2 == 0 ? "0.04,A" : "0.08,B")
                    + ",2,0.2," + (row % 3 == 0 ? "X," : "Y,") + pool + ",,";
        });
        Job job = Job.of(book)
                .model("tranches", Map.of("base", base))
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.95))
                .decomposition("euler", Map.of("by", "kind"));

        Result aimed = Jobs.run(job.estimator("importance-sampling", AIMED));

        Jobs.assertAgree(aimed, Jobs.run(job.estimator("monte-carlo", PLAIN)));
        Jobs.assertAddsUp(aimed);
    }

    /**
     * Capital's window makes the run go on after the other measures are precise, so it then draws few of the scenarios far from
     * VaR again. The held tranche is most of the loss there.
     */
    @Test
    void capitalBesideOtherMeasuresOnManyLoansAgreesWithTheSamplerAlone() {
        Table book = Jobs.table("id,kind,ead,lgd,pd,rho,sector,pool,held,attach,detach", 1002, row -> switch (row) {
            case 0 -> "bought,Bought,-100,,,,,A,,0.04,0.12";
            case 1 -> "held,Held,400,,,,,B,,0.02,0.3";
            default ->
                row + ",K" + row % 4 + "," + (1 + Math.sqrt(row) / 10) + ",0.5,0.03,0.2,S" + row % 4
                        + (row % 2 == 0 ? ",A,,," : ",B,0.1,,");
        });
        Job job = Job.of(book)
                .model("tranches", Map.of("base", Map.of("name", "gaussian", "factor-correlation", 0.5)))
                .measure("el", Map.of())
                .measure("ec", Map.of("level", 0.97))
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of("by", "kind"));

        Result aimed = Jobs.run(job.estimator("importance-sampling", Map.of("precision", 0.005)));

        assertThat(aimed.warnings()).isEmpty();
        Jobs.assertAgree(aimed, Jobs.run(job.estimator("monte-carlo", PLAIN)));
        Jobs.assertAddsUp(aimed);
    }

    /**
     * Only the small pool's one large name can reach its tranche, which it then exhausts, and the other tranche is out
     * of all reach. So the shortfall is the mean loss over the tail's probability. Beside the large pool's loans that
     * name does not stand out.
     */
    @Test
    void theNameThatDominatesAHeldPoolIsFound() {
        Table book = Jobs.table("id,ead,lgd,pd,rho,pool,held,attach,detach", 423, row -> switch (row) {
            case 0 -> "junior,100,,,,Small,,0.5,0.6";
            case 1 -> "name,700,1,1e-8,0,Small,0,,";
            case 2 -> "senior,4e5,,,,Large,,0.9,1";
            default -> row + (row < 23 ? ",15,1,0.05,0.2,Small,0,," : ",1e4,1,0.05,0,Large,0,,");
        });

        Figure found = Jobs.run(Job.of(book)
                        .model("tranches", Map.of("base", Map.of("name", "gaussian")))
                        .measure("es", Map.of("level", 0.999))
                        .estimator("importance-sampling", AIMED))
                .risk("es 0.999");

        Jobs.assertAgree("es", found, Figure.of(100 * 1e-8 / 0.001));
        assertThat(found.scenarioError()).isLessThan(0.02 * found.value());
    }
}
