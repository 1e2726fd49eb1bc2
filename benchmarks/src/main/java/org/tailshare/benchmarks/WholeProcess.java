package org.tailshare.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Tailshare;

/** The whole-process figures of docs/performance.md. Arguments: {@code [--ccruncher PATH] [group …]}. */
public final class WholeProcess {
    static final String BOOK = "portfolio: " + Loan.FOLDER.resolve("loans.csv");
    static final String CORRELATED =
            "model: {name: gaussian, factor-correlation: " + Loan.FOLDER.resolve("sectors.csv") + "}";
    private static final String GLOBAL = "model: {name: gaussian, global-rho: 0.1}";
    static final String ES = "measures: [{name: es, level: 0.999}]";
    static final String EULER = "decompositions: [euler, {name: euler, by: sector}]";

    private final Timer timer;
    private final Books books;

    private WholeProcess(Path folder) {
        timer = new Timer(Path.of("distribution/target/tailshare/bin/tailshare").toAbsolutePath(), folder);
        books = new Books(folder);
    }

    /** Runs the named groups, or all but gcpm and the two longest. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> groups = new ArrayList<>(List.of(arguments));
        int flag = groups.indexOf("--ccruncher");
        Optional<Path> peer = flag < 0 ? Optional.empty() : Optional.of(Path.of(groups.remove(flag + 1)));
        groups.remove("--ccruncher");
        Predicate<String> wanted = group -> groups.isEmpty() || groups.contains(group);
        WholeProcess benchmarks = new WholeProcess(
                Files.createDirectories(Path.of("benchmarks/target/work").toAbsolutePath()));
        Timer release = new Timer(
                Path.of("benchmarks/target/baseline/distribution/target/tailshare/bin/tailshare")
                        .toAbsolutePath(),
                benchmarks.timer.folder());
        if (wanted.test("speed")) {
            new SpeedTable(benchmarks.timer, release, benchmarks.books).run();
        }
        if (wanted.test("bank")) {
            new BankTable(new RatioTable(benchmarks.timer), release).run();
        }
        if (wanted.test("peer")) {
            new Peers(benchmarks.timer).simulation(peer);
        }
        if (groups.contains("gcpm")) {
            new Peers(benchmarks.timer).gcpm();
        }
        if (wanted.test("wrapping")) {
            new WrappingTable(new RatioTable(benchmarks.timer), benchmarks.books).run();
        }
        if (wanted.test("change")) {
            new ChangeTable(new RatioTable(benchmarks.timer), benchmarks.books).run();
        }
        if (wanted.test("decision")) {
            new DecisionTable(new RatioTable(benchmarks.timer), benchmarks.books).run();
        }
        if (wanted.test("tail")) {
            benchmarks.tail();
        }
        if (wanted.test("creditriskplus")) {
            benchmarks.creditRiskPlus();
        }
        if (wanted.test("attribution")) {
            benchmarks.attribution();
        }
        if (wanted.test("what-if")) {
            benchmarks.whatIf();
        }
        if (wanted.test("large")) {
            benchmarks.large();
        }
        Scale scale = new Scale(benchmarks.timer, benchmarks.books);
        if (groups.contains("ten-million")) {
            scale.tenMillion();
        }
        if (groups.contains("spark")) {
            scale.spark();
        }
    }

    static String seed(int seed) {
        return "estimator: {name: auto, seed: " + seed + "}";
    }

    private void tail() throws IOException, InterruptedException {
        Timer.Timing global = timer.run(5, "", BOOK, GLOBAL, ES, EULER);
        report("Global factor and 20 sectors", global, global);
        report(
                "The same with hoeffding",
                timer.run(5, "", BOOK, GLOBAL, ES, EULER.replace("]", ", hoeffding]")),
                global);
    }

    private void creditRiskPlus() throws IOException, InterruptedException {
        String job =
                "measures: [{name: var, level: 0.999}, {name: es, level: 0.999}]\ndecompositions: [euler]\nmodel: {name: creditriskplus, lgd: 1, sector-variance: 0.3, loss-unit: ";
        for (Timer.Timing run : List.of(
                timer.run(
                        5,
                        "",
                        "portfolio: {units: {pd: fraction}, file: " + books.poisson(3000, 3, 0.4) + "}",
                        job + "30000}"),
                timer.run(1, "2g", "portfolio: " + books.poisson(1_000_000, 50, 0.02), job + "4000}"))) {
            print(
                    "CreditRisk+, 3,000 loans and then 1,000,000 in 2 GB: %.2f s on %,.0f points",
                    run.seconds(), run.diagnostic("lattice points"));
        }
    }

    private void attribution() throws IOException, InterruptedException {
        Timer.Timing euler = timer.run(5, "", BOOK, CORRELATED, ES, "decompositions: [euler]");
        report("euler", euler, euler);
        report(
                "incremental for every loan",
                timer.run(3, "", BOOK, CORRELATED, ES, "decompositions: [incremental]"),
                euler);
    }

    private void whatIf() throws IOException, InterruptedException {
        Timer.Timing base = timer.run(5, "", BOOK, CORRELATED, ES, EULER);
        Path job = timer.folder().resolve("job.yaml");
        ProcessBuilder quotes = new ProcessBuilder(
                timer.program().toString(),
                "what-if",
                job.toString(),
                timer.folder().resolve(books.distinct(1000)).toString());
        print(
                "The run with all outputs: %.2f s. what-if for 1,000 candidates: %.2f s",
                base.seconds(), Timer.median(5, quotes, timer.folder().resolve("log")));
        print(
                "The run with csv and json only: %.2f s",
                timer.run(5, "", BOOK, CORRELATED, ES, EULER, "outputs: [csv, json]")
                        .seconds());
        Pricer pricer = Tailshare.builder().build().price(Job.read(job));
        double[] millis = new double[500];
        for (int i = 0; i < millis.length; i++) {
            Table candidate = Table.of(
                    "candidate",
                    List.of("sector", "ead", "lgd", "pd", "rho"),
                    List.of(List.of("Autos", 1e4 * (i + 1), 0.45, 0.01, 0.2)));
            long start = System.nanoTime();
            pricer.quote(candidate);
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        print("One quote from Java: the first %.0f ms, the median %.1f ms", millis[0], Timer.median(millis));
    }

    private void large() throws IOException, InterruptedException {
        print(
                "pykhtin, 100,000 distinct loans, 1 GB: %.2f s",
                timer.time(
                        3,
                        "1g",
                        "run",
                        "portfolio: " + books.distinct(100_000),
                        CORRELATED,
                        ES,
                        EULER,
                        "estimator: pykhtin"));
        print(
                "check, 1,000,000 rows, 2 GB: %.2f s",
                timer.time(3, "2g", "check", "portfolio: " + books.distinct(1_000_000), CORRELATED, ES));
        String[] million = {
            "portfolio: " + books.poisson(1_000_000, 50, 0.02),
            "model: {name: creditriskplus, lgd: 1, sector-variance: 0.3, loss-unit: 4000}",
            ES,
            EULER,
            "outputs: [csv, json]"
        };
        double plain = timer.time(3, "2g", "run", million);
        million[4] = "outputs: [csv, json, html, xlsx]";
        print(
                "A million positions: %.1f s with csv and json, %.1f s with a report of %,d bytes and a workbook",
                plain,
                timer.time(3, "2g", "run", million),
                Files.size(timer.folder().resolve("results/report.html")));
        String model = "model: {name: scenario-file, losses: " + books.scenarios(1_000_000, 200) + "}";
        print(
                "scenario-file, 1,000,000 by 200, 1 GB: %.1f s",
                timer.time(1, "1g", "run", "portfolio: positions.csv", model, ES, "decompositions: [euler]"));
    }

    private static void report(String name, Timer.Timing timing, Timer.Timing base) {
        print(
                "%s: %.2f s, %.2f times its base, %,.0f scenarios",
                name, timing.seconds(), timing.seconds() / base.seconds(), timing.diagnostic("scenarios"));
    }

    @com.google.errorprone.annotations.FormatMethod
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
