package org.tailshare.benchmarks;

import static org.tailshare.benchmarks.WholeProcess.BOOK;
import static org.tailshare.benchmarks.WholeProcess.CORRELATED;
import static org.tailshare.benchmarks.WholeProcess.ES;
import static org.tailshare.benchmarks.WholeProcess.EULER;
import static org.tailshare.benchmarks.WholeProcess.print;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The figures of docs/spark.md: the largest runs on one machine, and what Spark adds. */
record Scale(Timer timer, Books books) {
    /** A master and two workers in the driver's process, with executors in processes of their own, on loopback. */
    private static final String[] CLUSTER = {"--spark", "local-cluster[2,1,2048]"};

    private static final int BLOCKS = 2048;

    /** Two sizes of sample tell the part that more cores would share from the part that they would not. */
    void tenMillion() throws IOException, InterruptedException {
        String book = "portfolio: " + books.distinct(10_000_000);
        for (int scenarios : new int[] {2048, 12_288}) {
            Timer.Timing run = timer.run(
                    1,
                    "10g",
                    book,
                    CORRELATED,
                    ES,
                    EULER,
                    "estimator: {name: importance-sampling, scenarios: " + scenarios + "}");
            print(
                    "10,000,000 distinct loans, 10 GB, %,d scenarios: %.0f s, to %.2f%%",
                    scenarios, run.seconds(), 100 * run.diagnostic("relative standard error of the noisiest table"));
        }
    }

    void spark() throws IOException, InterruptedException {
        String[] job = {
            BOOK,
            CORRELATED,
            ES,
            EULER,
            "estimator: {name: monte-carlo, scenarios: " + 64 * BLOCKS + ", block-size: 64}"
        };
        double local = timer.time(3, "", "run", job);
        double few = onSpark(3, "", job);
        double each = onSpark(3, "-Dspark.default.parallelism=" + BLOCKS, job);
        print(
                "%,d blocks in each of two passes: %.1f s here, %.1f s on Spark, %.1f s with one Spark task for each",
                BLOCKS, local, few, each);
        print(
                "Spark adds %.1f s to a run, and %.1f ms of a core to a block that is a task of its own",
                few - local, 1000 * (each - few) / BLOCKS);

        job[4] = "estimator: {name: monte-carlo, scenarios: 20000000}";
        print("20,000,000 scenarios: %.1f s here, %.1f s on Spark", timer.time(1, "", "run", job), onSpark(1, "", job));

        print(
                "A billion scenarios of 3 loans, with 1 GB for the driver: %.0f s",
                onSpark(
                        1,
                        "-Xmx1g",
                        "portfolio: {units: {pd: fraction}, file: " + books.uncertainLosses() + "}",
                        "model: {name: gaussian, rho: 0.2}",
                        ES,
                        "decompositions: [euler]",
                        "estimator: {name: monte-carlo, scenarios: 1e9}"));
    }

    private double onSpark(int runs, String options, String... job) throws IOException, InterruptedException {
        String addOn = Path.of("runner-spark/target/spark").toAbsolutePath().toString();
        ProcessBuilder process = timer.process("-Dspark.executor.memory=2g " + options, "run", job);
        process.command().addAll(List.of(CLUSTER));
        process.environment()
                .putAll(Map.of(
                        "TAILSHARE_SPARK",
                        addOn,
                        "SPARK_HOME",
                        addOn,
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1"));
        return Timer.median(runs, process, timer.folder().resolve("log"));
    }
}
