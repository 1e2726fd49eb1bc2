package org.tailshare.benchmarks;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times the packaged program, start-up and output included. */
record Timer(Path program, Path folder) {
    /** The median of some runs, and the results.json of the last. */
    record Timing(double seconds, String results) {
        double diagnostic(String name) {
            Matcher number = Pattern.compile(Pattern.quote("\"" + name + "\":") + "([-\\d.E]+)")
                    .matcher(results);
            return number.find() ? Double.parseDouble(number.group(1)) : Double.NaN;
        }
    }

    /** Runs a job that is given as the lines of its file. */
    Timing run(int runs, String heap, String... job) throws IOException, InterruptedException {
        double seconds = time(runs, heap, "run", job);
        try (Reader results = Files.newBufferedReader(folder.resolve("results/results.json"))) {
            CharBuffer start = CharBuffer.allocate(8192);
            results.read(start);
            return new Timing(seconds, start.flip().toString());
        }
    }

    double time(int runs, String heap, String command, String... job) throws IOException, InterruptedException {
        return median(runs, process(heap.isEmpty() ? "" : "-Xmx" + heap, command, job), folder.resolve("log"));
    }

    ProcessBuilder process(String javaOptions, String command, String... job) throws IOException {
        Path file = Files.write(folder.resolve("job.yaml"), List.of(job));
        ProcessBuilder process = new ProcessBuilder(program.toString(), command, file.toString());
        process.environment().put("TAILSHARE_JAVA_OPTS", javaOptions);
        return process;
    }

    static double median(int runs, ProcessBuilder process, Path log) throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            removeResults(process.command());
            long start = System.nanoTime();
            if (process.redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start()
                            .waitFor()
                    != 0) {
                throw new IOException(process.command() + " failed: " + Files.readString(log));
            }
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        return median(seconds);
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** Jobs and releases share a folder here, and none replaces the results of another. */
    private static void removeResults(List<String> command) throws IOException {
        for (String word : command) {
            Path results = Path.of(word).resolveSibling("results");
            if (word.endsWith(".yaml") && Files.isDirectory(results)) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(results)) {
                    for (Path file : files) {
                        Files.delete(file);
                    }
                }
            }
        }
    }
}
