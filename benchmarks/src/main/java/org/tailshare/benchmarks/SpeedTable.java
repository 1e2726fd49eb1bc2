package org.tailshare.benchmarks;

import static org.tailshare.benchmarks.BankBook.Feature.BORROWERS;
import static org.tailshare.benchmarks.BankBook.Feature.MIGRATION;
import static org.tailshare.benchmarks.BankBook.Feature.OWN_LOADINGS;
import static org.tailshare.benchmarks.BankBook.Feature.RANDOM_LGD;
import static org.tailshare.benchmarks.WholeProcess.CORRELATED;
import static org.tailshare.benchmarks.WholeProcess.ES;
import static org.tailshare.benchmarks.WholeProcess.EULER;
import static org.tailshare.benchmarks.WholeProcess.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.tailshare.benchmarks.BankBook.Feature;

/**
 * The jobs that people run, each against its limit and its aim. The unit is the time that commit 4900dbc takes for the
 * example book on the same machine.
 */
record SpeedTable(Timer timer, Timer release, Books books) {
    private static final int BANK = 10_000;
    static final String VAR = "measures: [{name: var, level: 0.999}]";
    static final String COMMITTEE =
            "measures: [el, sd, {name: ec, level: 0.999}, {name: es, level: 0.99}, {name: es, level: 0.999}]";

    /** Writes the inputs for a number of loans, and returns the lines of the job. */
    private interface JobWriter {
        List<String> write(int loans) throws IOException, InterruptedException;
    }

    private record Row(String name, double limit, double aim, int loans, JobWriter job) {
        boolean isHuge() {
            return loans > BANK;
        }
    }

    private List<Row> rows() {
        AtomicInteger seed = new AtomicInteger(1);
        return List.of(
                new Row("ES by loan and sector", 1, 0.6, BANK, bank(ES, EULER)),
                new Row(
                        "The same with the seeds 2 to 8",
                        1,
                        0.6,
                        BANK,
                        loans -> bank(ES + "\n" + WholeProcess.seed(seed.incrementAndGet()), EULER)
                                .write(loans)),
                new Row("EL, SD, capital and ES at two levels", 6, 2, BANK, bank(COMMITTEE, EULER)),
                new Row("VaR", 3, 1.2, BANK, bank(VAR, EULER)),
                new Row("VaR of 200 loans", 4, 1.2, 200, bank(VAR, EULER)),
                new Row("Random LGD", 3, 1.2, BANK, bank(ES, EULER, RANDOM_LGD)),
                new Row("Migration", 4, 1.6, BANK, bank(ES, EULER, MIGRATION)),
                new Row("Own loadings on 35 factors", 2.4, 1.2, BANK, bank(ES, EULER, OWN_LOADINGS)),
                new Row(
                        "Shared interactions",
                        4,
                        2,
                        BANK,
                        bank(ES, "decompositions: [{name: hoeffding, share-interactions: true}]")),
                new Row("Time slices", 1.6, 0.8, BANK, bank(ES, "decompositions: [time-slices]")),
                new Row("What `init` writes, 2,000 loans in 80 sectors", 12, 4, 2000, this::starter),
                new Row(
                        "A million loans that all differ, 2 GB heap",
                        20,
                        8,
                        1_000_000,
                        loans -> List.of("portfolio: " + books.distinct(loans), CORRELATED, ES, EULER)),
                new Row(
                        "Two loans",
                        0.4,
                        0.24,
                        2,
                        loans -> List.of(
                                "portfolio: " + books.distinct(loans),
                                "model: {name: gaussian, factor-correlation: 0}",
                                ES,
                                "decompositions: [euler]")));
    }

    /** Prints the table in Markdown. */
    void run() throws IOException, InterruptedException {

        print(
                "| Job | Seconds | One unit | Units | Limit | Aim | Ten times the loans |%n| --- | --- | --- | --- | --- | --- | --- |");
        for (Row row : rows()) {
            // A shared machine's speed drifts, so the unit is measured again beside every run.
            double[] units = new double[row.isHuge() ? 3 : 7];
            double[] times = new double[units.length];
            for (int run = 0; run < units.length; run++) {
                units[run] = release.time(1, "", "run", WholeProcess.BOOK, CORRELATED, ES, EULER);
                times[run] = seconds(row.job(), row.loans(), 1);
            }
            double unit = Timer.median(units);
            double seconds = Timer.median(times);
            // Ten million loans do not fit the heap, so that row is compared with a tenth of itself.
            double tenfold = row.isHuge()
                    ? seconds / seconds(row.job(), row.loans() / 10, 1)
                    : seconds(row.job(), 10 * row.loans(), 1) / seconds;
            print(
                    "| %s | %.2f | %.2f s | %.2f%s | %s | %s | %.1f times |",
                    row.name(),
                    seconds,
                    unit,
                    seconds / unit,
                    seconds / unit > row.limit() ? ", over" : "",
                    row.limit(),
                    row.aim(),
                    tenfold);
        }
        double parts = 0;
        for (Feature feature : List.of(RANDOM_LGD, MIGRATION, BORROWERS, OWN_LOADINGS)) {
            parts += seconds(bank(ES, EULER, feature), BANK, 1);
        }
        print(
                "%nRandom LGD, migration, borrowers and own loadings: %.1f s together, %.1f s one after another",
                seconds(bank(ES, EULER, Feature.values()), BANK, 3), parts);
    }

    private double seconds(JobWriter job, int loans, int runs) throws IOException, InterruptedException {
        return timer.time(runs, loans > 10 * BANK ? "2g" : "", "run", lines(job.write(loans)));
    }

    private JobWriter bank(String measures, String decompositions, Feature... features) {
        return loans -> Stream.concat(
                        new BankBook(loans, features).write(books).stream(), Stream.of(measures, decompositions))
                .toList();
    }

    private List<String> starter(int loans) throws IOException, InterruptedException {
        Path job = timer.folder().resolve("starter.yaml");
        Files.deleteIfExists(job);
        Path book = timer.folder().resolve(books.sectors(loans, 80));
        Timer.median(
                1,
                new ProcessBuilder(timer.program().toString(), "init", book.toString(), "--out", job.toString()),
                timer.folder().resolve("log"));
        return Files.readAllLines(job);
    }

    private static String[] lines(List<String> job) {
        return job.toArray(String[]::new);
    }
}
