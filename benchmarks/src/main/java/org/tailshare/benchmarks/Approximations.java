package org.tailshare.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Contribution;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/** Prints each approximation's error in ES 99.9% on a granular and a concentrated book, for docs/choosing.md. */
public final class Approximations {
    private static final List<String> ESTIMATORS = List.of(
            "saddlepoint", "conditional-normal", "pykhtin", "granularity-adjustment", "diversification-factor", "asrf");

    private Approximations() {}

    /** Prints a Markdown table. */
    public static void main(String[] arguments) {
        Tailshare tailshare = Tailshare.builder().build();
        List<Job> jobs = List.of(job(4000, 0), job(100, 60));
        List<Result> references = jobs.stream()
                .map(job -> tailshare.run(job.estimator("importance-sampling", Map.of("scenarios", 2_000_000))))
                .toList();
        WholeProcess.print(
                "References: %s",
                references.stream().map(result -> result.risk("es 0.999")).toList());
        for (String estimator : ESTIMATORS) {
            WholeProcess.print(
                    "| `%s` | %s |",
                    estimator,
                    IntStream.range(0, jobs.size())
                            .mapToObj(book -> errors(
                                    tailshare, jobs.get(book).estimator(estimator, Map.of()), references.get(book)))
                            .collect(Collectors.joining(" | ")));
        }
    }

    /** Two sectors, correlated 50%, each with a good and a weak pool of 100 and one single name. */
    private static Job job(int poolSize, double largeName) {
        List<List<?>> rows = new ArrayList<>();
        for (String sector : List.of("A", "B")) {
            rows.add(List.of(sector, poolSize, 100, 0.003));
            rows.add(List.of(sector, poolSize, 100, 0.02));
            rows.add(List.of(sector, 1, largeName, 0.005));
        }
        return Job.of(Table.of("book", List.of("sector", "count", "ead", "pd"), rows))
                .model("gaussian", Map.of("lgd", 1, "rho", 0.2, "factor-correlation", 0.5))
                .measure("es", Map.of("level", 0.999))
                .decomposition("euler", Map.of());
    }

    /** The error of the total, and the summed absolute errors of the contributions, both relative to the total. */
    private static String errors(Tailshare tailshare, Job job, Result reference) {
        try {
            Result result = tailshare.run(job);
            double total = reference.risk("es 0.999").value();
            List<Contribution> rows = reference.splits().get(0).rows();
            double misplaced = IntStream.range(0, rows.size())
                    .mapToDouble(row -> Math.abs(
                            result.splits().get(0).rows().get(row).figure().value()
                                    - rows.get(row).figure().value()))
                    .sum();
            return String.format(
                    Locale.ROOT,
                    "%+.1f%% | %.1f%%%s",
                    100 * (result.risk("es 0.999").value() / total - 1),
                    100 * misplaced / total,
                    result.warnings().isEmpty() ? "" : ", warns");
        } catch (InputException refused) {
            return "refuses | ";
        }
    }
}
