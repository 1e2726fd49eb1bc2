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
 * Arguments: how many books, the first seed, a bound on the scenarios of auto, and {@code auto} to leave out the forced run.
 */
public final class Calibration {
    private static final double FAR = 6;

    /** Looser than the default, so that samples are smaller and their errors harder to get right. */
    private static final double FORCED_PRECISION = 0.03;

    private Calibration() {}

    /** Runs the benchmark. */
    public static void main(String[] arguments) {
        List<String> numbers = new ArrayList<>(List.of(arguments));
        boolean onlyAuto = numbers.remove("auto");
        int books = numbers.isEmpty() ? 1000 : Integer.parseInt(numbers.get(0));
        long first = numbers.size() > 1 ? Long.parseLong(numbers.get(1)) : 1;
        Map<String, Object> bound =
                numbers.size() > 2 ? Map.of("max-scenarios", Long.parseLong(numbers.get(2))) : Map.of();
        Tailshare tailshare = Tailshare.builder().build();
        List<BookScore> auto = new ArrayList<>();
        List<BookScore> forced = new ArrayList<>();
        for (long seed = first; seed < first + books; seed++) {
            Book book = Book.of(seed);
            Truth truth;
            try {
                truth = book.truth().apply(tailshare);
            } catch (InputException undefined) { // such as pro-rata where every stand-alone VaR is zero
                System.err.println("book " + seed + " has no true figures: " + undefined.getMessage());
                continue;
            }
            auto.add(logged("auto", BookScore.of(book, truth, "auto", bound, tailshare)));
            if (!onlyAuto) {
                forced.add(logged(
                        "forced",
                        BookScore.of(
                                book, truth, "importance-sampling", Map.of("precision", FORCED_PRECISION), tailshare)));
            }
        }
        printTable("`auto`", auto);
        printTable("`importance-sampling`", forced);
    }

    private static void printTable(String run, List<BookScore> scores) {
        if (scores.isEmpty()) {
            return;
        }
        System.out.println(
                "| " + run
                        + " | Books | Refused | Sampled | Their figures | Inside the 95% interval | Beyond six errors, unwarned | Beyond six errors, warned | Books with a warning | Median time | Longest |");
        System.out.println("| --- ".repeat(11) + "|");
        print("All", scores);
        print(
                "Without VaR, `ec` or `tce`",
                scores.stream()
                        .filter(score -> Collections.disjoint(score.book().measures(), List.of("var", "ec", "tce")))
                        .toList());
        scores.stream()
                .collect(Collectors.groupingBy(score -> score.book().kind(), TreeMap::new, Collectors.toList()))
                .forEach(Calibration::print);
        System.out.println();
    }

    private static BookScore logged(String run, BookScore score) {
        score.refusal()
                .ifPresent(why -> System.err.printf(
                        "book %d, %s, %s, is refused: %s%n",
                        score.book().seed(), run, score.book().description(), why));
        if (score.worst() > 4.5
                || score.seconds() > 10
                || (run.equals("auto") && !score.warnings().isEmpty())) {
            System.err.printf(
                    Locale.ROOT,
                    "book %d, %s, %s, %.1f s: %s %s%n",
                    score.book().seed(),
                    run,
                    score.book().description(),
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
                "| %s | %d | %d | %d | %d | %.1f%% | %d | %d | %.1f%% | %.2f s | %.1f s |%n",
                name,
                scores.size(),
                scores.stream().filter(score -> score.refusal().isPresent()).count(),
                scores.stream().filter(BookScore::sampled).count(),
                scores.stream().mapToInt(score -> score.errors().size()).sum(),
                100 * BookScore.coverage(scores),
                far(scores, false),
                far(scores, true),
                100.0
                        * scores.stream()
                                .filter(score -> !score.warnings().isEmpty())
                                .count()
                        / scores.size(),
                seconds[seconds.length / 2],
                seconds[seconds.length - 1]);
    }

    private static long far(List<BookScore> scores, boolean warned) {
        return scores.stream()
                .filter(score -> score.warnings().isEmpty() != warned)
                .flatMap(score -> score.errors().values().stream())
                .filter(error -> Math.abs(error) > FAR)
                .count();
    }
}
