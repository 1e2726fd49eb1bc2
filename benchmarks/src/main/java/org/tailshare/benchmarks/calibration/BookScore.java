package org.tailshare.benchmarks.calibration;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/**
 * How one book's sampled figures stand against the truth.
 *
 * @param errors by figure, how many of its standard errors it is off. Those that are right with no error are left out
 */
record BookScore(
        long seed, HardBook book, Map<String, Double> errors, List<String> warnings, boolean sampled, double seconds) {
    /** The truth is itself good to about this share of a figure, and to the next share of the largest. */
    private static final double RELATIVE = 2e-7;

    private static final double ABSOLUTE = 1e-9;

    static BookScore of(
            long seed,
            HardBook book,
            Map<String, Double> truth,
            String estimator,
            Map<String, ?> settings,
            Tailshare tailshare) {
        Map<String, Object> seeded = new HashMap<>(settings);
        seeded.put("seed", seed);
        long start = System.nanoTime();
        Result result = tailshare.run(book.job().estimator(estimator, seeded));
        double seconds = (System.nanoTime() - start) / 1e9;
        double largest = truth.values().stream().mapToDouble(Math::abs).max().orElseThrow();
        Map<String, Double> errors = new LinkedHashMap<>();
        Truth.figures(result).forEach((key, figure) -> {
            double known = truth.getOrDefault(key, 0.0); // A factor term that vanishes is left out.
            double slack = RELATIVE * Math.abs(known) + ABSOLUTE * largest;
            double error = figure.standardError().orElse(0);
            if (Math.abs(figure.value() - known) > slack || error > slack) {
                errors.put(key, (figure.value() - known) / Math.max(error, slack));
            }
        });
        // An exact run has no excuse, and its warnings are about the model.
        boolean sampled = result.distribution().isSampled();
        return new BookScore(seed, book, errors, sampled ? result.warnings() : List.of(), sampled, seconds);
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
