package org.tailshare.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailshare.testing.Jobs.table;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Each way of saving work, against the same book in a form that is solved without it. */
class ShortcutsTest {
    private static final String[] KINDS = {"1,0.01,0.2", "2,0.002,0.15", "-1,0.005,0.1", "3,1e-6,0.3"};
    private static final String HEADER = "id,desk,count,ead,pd,rho";

    /** Loans of four kinds, one to a row, and a last name of some size. */
    private static Table singles(int each, int name) {
        return table(HEADER, 4 * each + 1, i -> i < 4 * each ? i + ",D" + i % 4 + ",1," + KINDS[i % 4] : last(name));
    }

    private static Table pools(int each, int name) {
        return table(HEADER, 5, i -> {
            String[] kind = KINDS[i % 4].split(",", 2);
            return i < 4
                    ? i + ",D" + i + "," + each + "," + each * Integer.parseInt(kind[0]) + "," + kind[1]
                    : last(name);
        });
    }

    private static String last(int size) {
        return "name,Name,1," + size + ",0.002,0.2";
    }

    private static Job byDesk(Table book, String measure) {
        return Jobs.gaussian(book, Map.of("lgd", 1))
                .measure(measure, Map.of("level", 0.999))
                .decomposition("euler", Map.of("by", "desk"));
    }

    private static boolean says(Result result, String words) {
        return Stream.concat(result.notes().stream(), result.warnings().stream())
                .anyMatch(line -> line.contains(words));
    }

    @Test
    void manyLoansBesideADominantNameAgreeWithPools() {
        Result shortcut = Jobs.run(byDesk(singles(5000, 600), "es").estimator("auto", Map.of("precision", 0.003)));

        Jobs.assertAddsUp(shortcut);
        Jobs.assertAgree(
                shortcut,
                Jobs.run(byDesk(pools(5000, 600), "es").estimator("importance-sampling", Map.of("precision", 0.001))));
    }

    @Test
    void randomVisitsAgreeWithConvolution() {
        Result sampled =
                Jobs.run(byDesk(singles(1000, 60), "es").estimator("importance-sampling", Map.of("precision", 0.003)));
        Jobs.assertAddsUp(sampled);
        Jobs.assertAgree(
                sampled, Jobs.run(byDesk(pools(1000, 60), "es").estimator("convolution", Map.of("loss-unit", 1))));
    }

    /** Sizes are far from any lattice, so E[X | L] is smooth, and a fine lattice gives it. */
    private static Table oddLoans(int loans, int sectors) {
        return table(
                "id,desk,sector,ead,pd,rho",
                loans,
                i -> i + ",D" + i % 3 + ",S" + i % sectors + "," + (1000 + i * 7919 % 4001) + "," + 0.004 * (1 + i % 5)
                        + ",0.2");
    }

    @Test
    void aWideWindowGivesTheContributionsAtVarItself() {
        Job job = byDesk(oddLoans(300, 1), "var");
        Result sampled = Jobs.run(
                job.decomposition("euler", Map.of("label", "loans")).estimator("importance-sampling", Map.of()));
        Result exact = Jobs.run(job.estimator("convolution", Map.of("loss-unit", 20)));
        assertThat(sampled.warnings()).isEmpty();
        Jobs.assertAddsUp(sampled);
        Jobs.assertAgree(sampled, exact);
    }

    @Test
    void aSmallBooksVarIsFinishedOnALatticeAndAgreesWithSampling() {
        Job job = Jobs.gaussian(oddLoans(100, 5), Map.of("lgd", 1, "factor-correlation", 0.3))
                .measure("var", Map.of("level", 0.999))
                .decomposition("euler", Map.of());
        Result finished = Jobs.run(job);
        assertThat(says(finished, "finished by convolution")).isTrue();
        Jobs.assertAddsUp(finished);
        Jobs.assertAgree(finished, Jobs.run(job.estimator("importance-sampling", Map.of("precision", 0.02))));
    }

    @Test
    void theDeviationOfManyLoansAndItsSplitAgreeWithPools() {
        Job sampled = Jobs.gaussian(singles(1000, 60), Map.of("lgd", 1))
                .measure("sd", Map.of())
                .measure("es", Map.of("level", 0.99))
                .decomposition("euler", Map.of("by", "desk"))
                .estimator("importance-sampling", Map.of());
        Result exact = Jobs.run(Jobs.gaussian(pools(1000, 60), Map.of("lgd", 1))
                .measure("sd", Map.of())
                .decomposition("euler", Map.of("by", "desk"))
                .estimator("convolution", Map.of("loss-unit", 1)));
        Jobs.assertAgree(Jobs.run(sampled), exact);
    }
}
