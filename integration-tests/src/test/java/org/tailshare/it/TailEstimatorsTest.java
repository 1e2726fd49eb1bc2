package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailshare.testing.Jobs.gaussian;
import static org.tailshare.testing.Jobs.table;

import com.example.frailty.SectorFrailtyModel;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.HardBooks;
import org.tailshare.testing.Jobs;

/** The fast estimators against exact answers, on books chosen to be awkward. */
class TailEstimatorsTest {
    static Stream<String> books() {
        return HardBooks.BY_NAME.keySet().stream().sorted();
    }

    private static double error(Figure figure) {
        return figure.standardError().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("books")
    void importanceSamplingIsUnbiasedForEveryKindOfFigure(String book) {
        Job job = HardBooks.shortfall(book)
                .measure("el", Map.of())
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.99))
                .measure("spectral", Map.of())
                .decomposition("hoeffding", Map.of());
        Result sampled = Jobs.run(job.estimator("importance-sampling", Map.of("scenarios", 65_536)));
        Jobs.assertAddsUp(sampled);
        Jobs.assertAgree(sampled, Jobs.run(job.estimator("convolution", Map.of())));
        assertThat(sampled.diagnostics()).containsKey("effective sample size");
    }

    @ParameterizedTest
    @MethodSource("books")
    void theSaddlepointIsCloseOnConcentratedBooks(String book) {
        Job job = HardBooks.shortfall(book).measure("el", Map.of()).decomposition("hoeffding", Map.of());
        Result exact = Jobs.run(job.estimator("convolution", Map.of()));
        Result saddle = Jobs.run(job.estimator("saddlepoint", Map.of()));
        Jobs.assertAddsUp(saddle);
        for (Result.Split split : exact.splits()) {
            for (Contribution row : split.rows()) {
                Result.Risk risk = exact.risks().get(row.measure());
                assertThat(Jobs.value(saddle, split.label(), risk.label(), row.part(), row.driver()))
                        .isCloseTo(
                                row.figure().value(),
                                within(0.01 * risk.figure().value()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"convolution", "saddlepoint", "conditional-normal"})
    void beyondThreeFactorsConditionalMethodsSampleAndSayHowWell(String estimator) {
        // Two of the four factors are unused, so the answer is known from quadrature on the other two.
        Function<Table, Job> job = book -> gaussian(book, Map.of())
                .estimator(estimator, Map.of())
                .measure("es", Map.of("level", 0.99))
                .measure("sd", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
        Result byQuadrature =
                Jobs.run(job.apply(table("count,ead,pd,beta.A,beta.B", "150,150,0.05,0.3,0.1", "120,240,0.03,0,0.3")));
        Result sampled = Jobs.run(job.apply(table(
                "count,ead,pd,beta.A,beta.B,beta.C,beta.D", "150,150,0.05,0.3,0.1,0,0", "120,240,0.03,0,0.3,0,0")));
        assertThat(byQuadrature.risk("sd").standardError()).isEmpty();
        assertThat(sampled.risk("sd").standardError()).isPresent();
        Jobs.assertAddsUp(sampled);
        Jobs.assertAgree(sampled, byQuadrature);
    }

    @Test
    void enumerationAgreesWithTheLatticeAndRoundingKeepsExpectedLoss() {
        Job job = gaussian(Jobs.smallBook(), Map.of())
                .measure("el", Map.of())
                .measure("var", Map.of("level", 0.99))
                .measure("es", Map.of())
                .decomposition("euler", Map.of())
                .decomposition("hoeffding", Map.of());
        Result enumerated = Jobs.run(job.estimator("convolution", Map.of()));
        Jobs.assertAgree(Jobs.run(job.estimator("convolution", Map.of("loss-unit", 5))), enumerated);
        Result rounded = Jobs.run(job.estimator("convolution", Map.of("loss-unit", 7)));
        Jobs.assertAddsUp(rounded);
        assertThat(rounded.risk("el").value()).isCloseTo(enumerated.risk("el").value(), within(1e-9));
        assertThat(rounded.notes()).anyMatch(note -> note.contains("approximation"));
    }

    @Test
    void autoSaysWhichMethodItUsesAndWhy() {
        Function<Job, String> choice = job -> String.join(
                " ", Jobs.run(job.measure("es", Map.of("level", 0.99))).notes());
        Table irregular = table("ead,pd", 300, i -> Math.sqrt(i + 2) + ",0.01");
        assertThat(choice.apply(gaussian(table("ead,pd", 12, i -> Math.sqrt(i + 2) + ",0.01"), Map.of("rho", 0.2))))
                .contains("auto uses convolution");
        assertThat(choice.apply(gaussian(table("ead,pd", 300, i -> 1 + i % 3 + ",0.01"), Map.of("rho", 0.2))))
                .contains("auto uses convolution");
        assertThat(choice.apply(gaussian(irregular, Map.of("rho", 0.2)))).contains("auto uses importance-sampling");
        assertThat(choice.apply(Job.of(irregular).model("creditriskplus", Map.of("sector-variance", 1, "lgd", 1))))
                .contains("auto uses exact");
    }

    @Test
    void anOutsideModelGetsTheSameMethods() {
        Tailshare tailshare =
                Tailshare.builder().plugin(new SectorFrailtyModel()).build();
        Job job = Job.of(table(
                        "sector,ead,pd",
                        400,
                        i -> "S" + i % 2 + "," + (1 + i % 5) + "," + (i % 3 == 0 ? 0.0005 : 0.02)))
                .model("sector-frailty", Map.of())
                .measure("es", Map.of())
                .decomposition("euler", Map.of("by", "pd"))
                .decomposition("hoeffding", Map.of());
        Result aimed = tailshare.run(job.estimator("importance-sampling", Map.of("scenarios", 32_768)));
        Jobs.assertAgree(aimed, tailshare.run(job.estimator("convolution", Map.of())));
        Figure safeLoans = Jobs.row(aimed, "euler by pd", "es 0.999", "5.0E-4", "");
        assertThat(error(safeLoans)).isLessThan(0.01 * safeLoans.value());
    }
}
