package org.tailshare.benchmarks.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tailshare.api.InputException;
import org.tailshare.runner.Tailshare;

/**
 * Prints the coverage of the errors on hard books: as auto runs them, and with importance sampling forced on them all.
 * Arguments: how many books, and the first seed.
 */
public final class Calibration {
    private static final double FAR = 6;

    /** Looser than the default, so that samples are smaller and their errors harder to get right. */
    private static final double FORCED_PRECISION = 0.03;

    private Calibration() {}

    /** Runs the benchmark. */
    public static void main(String[] arguments) {
        int books = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 640;
        long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
        Tailshare tailshare = Tailshare.builder().build();
        List<BookScore> auto = new ArrayList<>();
        List<BookScore> forced = new ArrayList<>();
        for (long seed = first; seed < first + books; seed++) {
            HardBook book = new HardBook(seed);
            try {
                Map<String, Double> truth = Truth.of(book, tailshare);
                auto.add(logged("auto", BookScore.of(seed, book, truth, "auto", Map.of(), tailshare)));
                forced.add(logged(
                        "forced",
                        BookScore.of(
                                seed,
                                book,
                                truth,
                                "importance-sampling",
                                Map.of("precision", FORCED_PRECISION),
                                tailshare)));
            } catch (InputException refused) { // such as pro-rata where every stand-alone VaR is zero
                System.err.println("book " + seed + " is refused: " + refused.getMessage());
            }
        }
        System.out.println(
                "| Run | Books | Sampled | Their figures | Inside the 95% interval | Beyond six errors, unwarned | Books with a warning | Median time | Longest |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        print("`auto`", auto);
        print("`importance-sampling`", forced);
        print(
                "The same, without VaR, `ec` or `tce`",
                forced.stream()
                        .filter(score -> Collections.disjoint(score.book().measures, List.of("var", "ec", "tce")))
                        .toList());
        forced.stream()
                .collect(Collectors.groupingBy(score -> score.book().kind, TreeMap::new, Collectors.toList()))
                .forEach((kind, some) ->
                        print(kind.name().toLowerCase(Locale.ROOT).replace('_', ' '), some));
    }

    private static BookScore logged(String run, BookScore score) {
        if (score.worst() > 4.5
                || score.seconds() > 10
                || (run.equals("auto") && !score.warnings().isEmpty())) {
            System.err.printf(
                    Locale.ROOT,
                    "book %d, %s, %s, %.1f s: %s %s%n",
                    score.seed(),
                    run,
                    score.book(),
                    score.seconds(),
                    score.errors().entrySet().stream()
                            .filter(figure -> Math.abs(figure.getValue()) > 4.5)
                            .map(figure -> String.format(Locale.ROOT, "%s %+.1f", figure.getKey(), figure.getValue()))
                            .toList(),
                    score.warnings());
        }
        return score;
    }

    private static void print(String name, List<BookScore> scores) {
        if (scores.isEmpty()) {
            return;
        }
        double[] seconds =
                scores.stream().mapToDouble(BookScore::seconds).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.1f%% | %d | %.1f%% | %.2f s | %.1f s |%n",
                name,
                scores.size(),
                scores.stream().filter(BookScore::sampled).count(),
                scores.stream().mapToInt(score -> score.errors().size()).sum(),
                100 * BookScore.coverage(scores),
                scores.stream()
                        .filter(score -> score.warnings().isEmpty())
                        .flatMap(score -> score.errors().values().stream())
                        .filter(error -> Math.abs(error) > FAR)
                        .count(),
                100.0
                        * scores.stream()
                                .filter(score -> !score.warnings().isEmpty())
                                .count()
                        / scores.size(),
                seconds[seconds.length / 2],
                seconds[seconds.length - 1]);
    }
}
