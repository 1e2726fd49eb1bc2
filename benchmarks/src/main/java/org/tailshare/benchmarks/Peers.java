package org.tailshare.benchmarks;

import static org.tailshare.benchmarks.WholeProcess.BOOK;
import static org.tailshare.benchmarks.WholeProcess.CORRELATED;
import static org.tailshare.benchmarks.WholeProcess.ES;
import static org.tailshare.benchmarks.WholeProcess.EULER;
import static org.tailshare.benchmarks.WholeProcess.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times other programs on the same work as ours, whole process against whole process. */
record Peers(Timer timer) {
    private static final int SCENARIOS = 1_000_000;

    /** Without CCruncher, a conventional engine in plain Java stands in. */
    void simulation(Optional<Path> ccruncher) throws IOException, InterruptedException {
        double theirs = ccruncher.isPresent()
                ? Baseline.ccruncher(ccruncher.get().toAbsolutePath(), timer.folder(), SCENARIOS)
                : SCENARIOS / Baseline.plainJava();
        Timer.Timing plain = timer.run(
                5, "", BOOK, CORRELATED, ES, EULER, "estimator: {name: monte-carlo, scenarios: " + SCENARIOS + "}");
        print(
                "A million plain scenarios: %.2f s, against %.1f s for %s, or %.1f times as long",
                plain.seconds(),
                theirs,
                ccruncher.isPresent() ? "CCruncher with antithetic sampling" : "plain Java, extrapolated",
                theirs / plain.seconds());
        print(
                "Extrapolated, 1%% precision takes %,.0f plain scenarios",
                SCENARIOS * Math.pow(plain.diagnostic("relative standard error of the noisiest table") / 0.01, 2));
    }

    /** Needs Rscript with the package GCPM, whose own sample book both programs solve. */
    void gcpm() throws IOException, InterruptedException {
        Path log = timer.folder().resolve("log");
        Timer.median(1, rscript("export"), log);
        double theirs = Timer.median(3, rscript("time"), log);
        Matcher theirQuantile = Pattern.compile("VaR (\\d+) from").matcher(Files.readString(log));
        Timer.Timing ours = timer.run(
                5,
                "",
                "portfolio: {file: gcpm.csv, units: {pd: fraction}, columns: {id: Number, weight.A: A, weight.B: B, weight.C: C}}",
                "model: {name: creditriskplus, loss-unit: 20000, sector-variance: {A: 0.2, B: 0.3, C: 0.4}}",
                "measures: [el, sd, {name: var, level: 0.999}, {name: tce, level: 0.999}]",
                "decompositions: [euler, {name: euler, by: business}]");
        double quantile = Files.readAllLines(timer.folder().resolve("results/measures.csv")).stream()
                .filter(line -> line.startsWith("var 0.999,"))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
                .sum();
        if (!theirQuantile.find() || Double.parseDouble(theirQuantile.group(1)) != quantile) {
            throw new IOException("GCPM's VaR is not " + quantile + ", so the two did not solve the same book");
        }
        print(
                "CreditRisk+: %.2f s, against %.1f s for GCPM, or %.1f times as long",
                ours.seconds(), theirs, theirs / ours.seconds());
    }

    private ProcessBuilder rscript(String task) {
        return new ProcessBuilder(
                        "Rscript", Path.of("benchmarks/gcpm.R").toAbsolutePath().toString(), task, "gcpm.csv")
                .directory(timer.folder().toFile());
    }
}
