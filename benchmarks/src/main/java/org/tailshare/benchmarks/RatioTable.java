package org.tailshare.benchmarks;

import static org.tailshare.benchmarks.WholeProcess.print;

import java.io.IOException;

/** A table in Markdown of pairs of commands, each with the ratio of their times and its limit. */
record RatioTable(Timer timer) {
    private static final int RUNS = 5;

    /** Runs a command once, and returns its seconds. */
    @FunctionalInterface
    interface Timed {
        double seconds() throws IOException, InterruptedException;
    }

    void start(String second) {
        print("| Job | Seconds | %s | Ratio | Limit |%n| --- | --- | --- | --- | --- |", second);
    }

    /** Returns a run that splits some measures by loan and sector. */
    Timed run(String book, String model, String measures) {
        return () -> timer.time(1, "", "run", "portfolio: " + book, "model: " + model, measures, WholeProcess.EULER);
    }

    void add(String name, int limit, Timed first, Timed second) throws IOException, InterruptedException {
        double[] seconds = medians(first, second);
        double ratio = seconds[0] / seconds[1];
        print(
                "| %s | %.2f | %.2f | %.1f%s | %d |",
                name, seconds[0], seconds[1], ratio, ratio > limit ? ", over" : "", limit);
    }

    /** The two take turns, since a shared machine's speed drifts. */
    static double[] medians(Timed first, Timed second) throws IOException, InterruptedException {
        double[] with = new double[RUNS];
        double[] without = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            with[run] = first.seconds();
            without[run] = second.seconds();
        }
        return new double[] {Timer.median(with), Timer.median(without)};
    }
}
