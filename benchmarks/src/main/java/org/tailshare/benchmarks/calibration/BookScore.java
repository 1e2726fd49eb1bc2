package org.tailshare.benchmarks.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/**
 * How one book's sampled figures stand against the truth.
 *
 * @param errors by figure, how many of its standard errors it is off. Those that are right with no error are left out
 * @param refusal why the program would not run the book, if so
 */
record BookScore(
        Book book,
        Map<String, Double> errors,
        List<String> warnings,
        boolean sampled,
        double seconds,
        Optional<String> refusal) {
    static BookScore of(Book book, Truth truth, String estimator, Map<String, ?> settings, Tailshare tailshare) {
        Map<String, Object> seeded = new HashMap<>(settings);
        seeded.put("seed", book.seed());
        Job job = book.job().estimator(estimator, seeded);
        long start = System.nanoTime();
        try {
            Result result = tailshare.run(job);
            double seconds = (System.nanoTime() - start) / 1e9;
            // What is said of the input before the run is no warning of a wrong figure.
            List<String> warnings = new ArrayList<>(result.warnings());
            warnings.removeAll(tailshare.check(job));
            // An exact run has no excuse, and its warnings are about the model.
            boolean sampled = result.distribution().isSampled();
            return new BookScore(
                    book,
                    errors(Truth.figures(result), truth),
                    sampled ? warnings : List.of(),
                    sampled,
                    seconds,
                    Optional.empty());
        } catch (InputException refused) {
            return new BookScore(
                    book,
                    Map.of(),
                    List.of(),
                    false,
                    (System.nanoTime() - start) / 1e9,
                    Optional.of(String.valueOf(refused.getMessage())));
        }
    }

    private static Map<String, Double> errors(Map<String, Figure> figures, Truth truth) {
        double largest =
                truth.values().values().stream().mapToDouble(Math::abs).max().orElseThrow();
        Map<String, Double> errors = new LinkedHashMap<>();
        for (String key : (truth.whole() ? figures : truth.values()).keySet()) {
            Figure figure = Objects.requireNonNull(figures.get(key), key);
            double known = truth.values().getOrDefault(key, 0.0); // A factor term that vanishes is left out.
            double slack = truth.relative() * Math.abs(known) + truth.absolute() * largest;
            double error = figure.standardError().orElse(0);
            if (!(Math.abs(figure.value() - known) <= slack && error <= slack)) {
                double off = (figure.value() - known) / Math.max(error, slack);
                errors.put(key, Double.isNaN(off) ? Double.POSITIVE_INFINITY : off);
            }
        }
        return errors;
    }

    double worst() {
        return errors.values().stream().mapToDouble(Math::abs).max().orElse(0);
    }

    /** Returns the share of some books' figures whose 95% interval holds the truth. */
    static double coverage(List<BookScore> scores) {
        return scores.stream()
                .flatMap(score -> score.errors().values().stream())
                .mapToDouble(error -> Math.abs(error) <= 1.96 ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
