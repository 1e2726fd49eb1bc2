package org.tailshare.benchmarks;

import static org.tailshare.benchmarks.WholeProcess.CORRELATED;
import static org.tailshare.benchmarks.WholeProcess.ES;
import static org.tailshare.benchmarks.WholeProcess.EULER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.tailshare.benchmarks.RatioTable.Timed;

/** The jobs of examples/whole-bank: against the unit of {@link SpeedTable}, against one run, and on one thread against two. */
record BankTable(RatioTable table, Timer release) {
    private static final int LARGE = 50_000;
    private static final String MODEL = "model={name: gaussian, factor-correlation: factors.csv, ratings: ratings.csv";

    /** Prints the tables in Markdown. */
    void run() throws IOException, InterruptedException {
        Path bank = write("bank", WholeBank.FACILITIES);
        Path job = bank.resolve("job.yaml");
        Path large = write("large-bank", LARGE).resolve("job.yaml");
        Timed unit = () -> release.time(1, "", "run", WholeProcess.BOOK, CORRELATED, ES, EULER);
        Timed once = command("run", job);
        table.start("One unit");
        table.add(
                "Defaults only",
                3,
                command("run", job, "--set", MODEL + "}", "--set", "portfolio.ignore=[lgd_sd, duration]"),
                unit);
        table.add(
                "With moving recoveries",
                3,
                command("run", job, "--set", MODEL + ", lgd-rho: 0.25}", "--set", "portfolio.ignore=[duration]"),
                unit);
        table.add("With migration too", 3, once, unit);
        table.add("The same for 50,000 facilities", 10, command("run", large), unit);
        table.add("Shared interactions of 60 factors", 12, command("run", bank.resolve("factors.yaml")), unit);
        table.start("One run");
        table.add("`what-if` for 20 candidates", 3, command("what-if", job, bank.resolve("candidates.csv")), once);
        table.add(
                "`compare` with the quarter before",
                8,
                command("compare", quarterBefore(job), job, "--by", "desk"),
                once);
        table.add(
                "`optimise` by industry",
                10,
                command(
                        "optimise",
                        job,
                        "--set",
                        "optimise={measure: es 0.999, by: industry, scale: [0.5, 1.5], limits: [{column: ead, min: 1, max: 1}, {column: income, min: 1}]}"),
                once);
        WholeProcess.print("%n| Job | One thread | Two threads | Ratio |%n| --- | --- | --- | --- |");
        double[] seconds =
                RatioTable.medians(command("run", large, "--threads", 1), command("run", large, "--threads", 2));
        WholeProcess.print(
                "| 50,000 facilities | %.2f | %.2f | %.2f |", seconds[0], seconds[1], seconds[0] / seconds[1]);
    }

    private Path write(String name, int facilities) throws IOException {
        Path folder = table.timer().folder().resolve(name);
        WholeBank.write(folder, facilities);
        WholeBank.writeRatings(new Books(folder));
        for (String job : List.of("job.yaml", "factors.yaml")) {
            Files.copy(WholeBank.EXAMPLE.resolve(job), folder.resolve(job), StandardCopyOption.REPLACE_EXISTING);
        }
        return folder;
    }

    /** Every exposure differs, a tenth of the LGDs and some ratings do, and one facility in 25 has been replaced since. */
    private static Path quarterBefore(Path job) throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        Books books = new Books(Objects.requireNonNull(job.getParent()));
        List<String> facilities = Files.readAllLines(job.resolveSibling("portfolio.csv"));
        List<String> header = List.of(facilities.get(0).split(",", -1));
        books.write("old-portfolio.csv", facilities.get(0), facilities.size() - 1, row -> {
            String[] cells = facilities.get(row + 1).split(",", -1);
            int ead = header.indexOf("ead");
            int lgd = header.indexOf("lgd");
            cells[header.indexOf("id")] += row % 25 == 0 ? "-old" : "";
            cells[ead] = "" + Math.round(Double.parseDouble(cells[ead]) * random.nextDouble(0.9, 1.1));
            cells[lgd] = Books.rounded(Double.parseDouble(cells[lgd]) + (random.nextInt(10) == 0 ? 0.05 : 0), 2);
            return String.join(",", cells);
        });
        List<String> borrowers = Files.readAllLines(job.resolveSibling("borrowers.csv"));
        books.write(
                "old-borrowers.csv",
                borrowers.get(0),
                borrowers.size() - 1,
                row -> row % 10 == 0 ? borrowers.get(row + 1).replace(",BB,", ",BBB,") : borrowers.get(row + 1));
        return Files.writeString(
                job.resolveSibling("before.yaml"),
                Files.readString(job).replaceAll("(portfolio|borrowers)\\.csv", "old-$0"));
    }

    private Timed command(Object... words) {
        List<String> command = new ArrayList<>(List.of(table.timer().program().toString()));
        for (Object word : words) {
            command.add(word.toString());
        }
        return () -> Timer.median(
                1, new ProcessBuilder(command), table.timer().folder().resolve("log"));
    }
}
