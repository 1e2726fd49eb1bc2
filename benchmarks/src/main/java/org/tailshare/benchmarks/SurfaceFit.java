package org.tailshare.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/** Fits the table of the diversification factor to simulations of random granular books, and tests it on others. */
public final class SurfaceFit {
    private static final Path TABLE =
            Path.of("estimators/src/main/resources/org/tailshare/estimators/analytic/diversification-factor.csv");
    private static final List<Double> LEVELS = List.of(0.9, 0.95, 0.99, 0.995, 0.999, 0.9999, 0.99999);
    private static final int FITTED = 200;
    private static final int HELD_OUT = 100;

    /** One book at one level: the terms of the exponent, each times ln x, and the logarithm of the true factor. */
    private record Observation(List<Double> terms, double logFactor) {}

    private SurfaceFit() {}

    /** Rewrites the table, and prints its error outside the fit. */
    public static void main(String[] arguments) throws IOException {
        Tailshare tailshare = Tailshare.builder().threads(1).build();
        List<List<Observation>> books = IntStream.range(0, FITTED + HELD_OUT)
                .parallel()
                .mapToObj(seed -> observe(tailshare, seed))
                .toList();
        List<String> lines = new ArrayList<>(List.of("level,a,b,c,d"));
        for (int index = 0; index < LEVELS.size(); index++) {
            int level = index;
            List<Observation> all = books.stream().map(book -> book.get(level)).toList();
            OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
            regression.setNoIntercept(true);
            regression.newSampleData(
                    all.stream()
                            .limit(FITTED)
                            .mapToDouble(Observation::logFactor)
                            .toArray(),
                    all.stream()
                            .limit(FITTED)
                            .map(one -> one.terms().stream()
                                    .mapToDouble(term -> term)
                                    .toArray())
                            .toArray(double[][]::new));
            double[] fit = regression.estimateRegressionParameters();
            lines.add(LEVELS.get(level)
                    + Arrays.stream(fit)
                            .mapToObj(value -> String.format(Locale.ROOT, ",%.5f", value))
                            .collect(Collectors.joining()));
            double[] errors = all.stream()
                    .skip(FITTED)
                    .mapToDouble(one -> Math.expm1(IntStream.range(0, fit.length)
                                    .mapToDouble(i -> fit[i] * one.terms().get(i))
                                    .sum()
                            - one.logFactor()))
                    .toArray();
            WholeProcess.print(
                    "Level %s: root mean square error %.1f%%, largest %.1f%%",
                    LEVELS.get(level),
                    100
                            * Math.sqrt(Arrays.stream(errors)
                                    .map(error -> error * error)
                                    .average()
                                    .orElseThrow()),
                    100 * Arrays.stream(errors).map(Math::abs).max().orElseThrow());
        }
        Files.write(TABLE, lines);
    }

    /** 2 to 25 sectors of uneven size, PDs from 0.1% to 10%, asset correlations from 10% to 24%, tied by one factor. */
    private static List<Observation> observe(Tailshare tailshare, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int sectors = random.nextInt(2, 26);
        double unevenness = random.nextDouble(3);
        double common = random.nextDouble();
        double[] ties = random.doubles(sectors, -0.15, 0.15)
                .map(noise -> Math.sqrt(Math.max(0, Math.min(0.99, common + noise))))
                .toArray();
        List<String> names = IntStream.range(0, sectors).mapToObj(k -> "S" + k).toList();
        Table book = Table.of(
                "book",
                List.of("sector", "ead", "pd", "rho"),
                names.stream()
                        .map(name -> List.of(
                                name,
                                Math.exp(unevenness * random.nextDouble(-1, 1)),
                                Math.pow(10, random.nextDouble(-3, -1)),
                                random.nextDouble(0.1, 0.24)))
                        .toList());
        Table matrix = Table.of(
                "matrix",
                Stream.concat(Stream.of("factor"), names.stream()).toList(),
                IntStream.range(0, sectors)
                        .mapToObj(k -> Stream.<Object>concat(
                                        Stream.of(names.get(k)),
                                        IntStream.range(0, sectors).mapToObj(j -> j == k ? 1 : ties[j] * ties[k]))
                                .toList())
                        .toList());
        Job job = Job.of(book)
                .model("gaussian", Map.of("lgd", 1, "granular", true, "factor-correlation", matrix))
                .measure("ec", Map.of("level", LEVELS));
        Result oneFactor = tailshare.run(job.estimator("asrf", Map.of()));
        Result described = tailshare.run(job.estimator("diversification-factor", Map.of()));
        Result simulated =
                tailshare.run(job.estimator("importance-sampling", Map.of("scenarios", 32_768, "seed", seed)));
        return LEVELS.stream()
                .map(level -> {
                    double index = Objects.requireNonNull(
                            described.diagnostics().get("capital diversification index at " + level));
                    double correlation =
                            Objects.requireNonNull(described.diagnostics().get("average correlation at " + level));
                    double log = Math.log(correlation + (1 - correlation) * index);
                    return new Observation(
                            List.of(log, log * (1 - correlation), log * (1 - index), log * log),
                            Math.log(simulated.risk("ec " + level).value()
                                    / oneFactor.risk("ec " + level).value()));
                })
                .toList();
    }
}
