package org.tailshare.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.table.FileTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a commented starter job for a loan file.")
final class InitCommand extends Subcommand {
    private static final List<String> KNOWN = List.of(
            "id", "obligor", "ead", "lgd", "lgd_sd", "pd", "pd_sd", "rating", "count", "rho", "sector", "income");
    private static final int MOST_GROUPS = 60;

    @Parameters(index = "0", paramLabel = "PORTFOLIO", description = "The loan file: CSV or xlsx.")
    private Path portfolio = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The job to write. Default: job.yaml beside the loan file.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Path job = out == null ? portfolio.resolveSibling("job.yaml") : out;
        if (Files.exists(job)) {
            throw new InputException(
                    job.toString(), "this file exists, and init replaces nothing. Name another with --out.");
        }
        FileTable table = FileTable.open(portfolio, Map.of("totals", "skip"), KNOWN);
        String path = Objects.requireNonNull(job.toAbsolutePath().normalize().getParent())
                .relativize(portfolio.toAbsolutePath().normalize())
                .toString();
        List<String> missing =
                Stream.of("ead", "pd").filter(column -> !table.has(column)).toList();
        Files.writeString(
                job,
                "# A Tailshare job. Paths are relative to this file, and `tailshare plugins NAME` explains each setting.\n\n"
                        + portfolio(path, missing, table) + model(table) + rest(table),
                StandardOpenOption.CREATE_NEW);
        out().println(Text.onTerminal("Wrote " + job + ". Read its assumptions, then: tailshare run " + job));
        warn(missing.stream()
                .map(column -> "No column was recognised as " + column + ". Name it under columns: in the job"
                        + (column.equals("pd") ? ", or give the model a ratings table." : "."))
                .toList());
        return 0;
    }

    private static String portfolio(String path, List<String> missing, FileTable table) {
        return "portfolio:\n  file: " + quoted(path) + "\n"
                + (table.skipsTotals()
                        ? "  totals: skip   # ASSUMED: the row labelled as a total is no loan; else say keep\n"
                        : "")
                + (table.has("id")
                        ? ""
                        : "  # ASSUMED: no id column, so loans are named by row number; else add columns: {id: HEADER}\n")
                + (table.has("obligor")
                        ? ""
                        : "  # ASSUMED: each row is a borrower of its own; else add columns: {obligor: HEADER}\n")
                + (missing.isEmpty()
                        ? "  # columns: {ead: Drawn amount}   # if a header is not recognised\n"
                        : "  # The file has: " + Text.onTerminal(String.join(", ", table.columns()))
                                + "\n  # columns: {"
                                + missing.stream()
                                        .map(column -> column + ": HEADER")
                                        .collect(Collectors.joining(", ")) + "}\n")
                + (table.has("lgd") ? "" : "  # ASSUMED: no lgd column, so every default loses the whole exposure.\n");
    }

    private static String model(Table table) {
        Predicate<String> hasFamily = prefix -> table.columns().stream()
                .anyMatch(column -> column.toLowerCase(Locale.ROOT).startsWith(prefix));
        if (hasFamily.test("weight.") || (table.has("pd_sd") && !table.has("rho") && !hasFamily.test("beta."))) {
            return "\nmodel:\n  name: creditriskplus\n"
                    + (table.has("pd_sd")
                            ? ""
                            : "  sector-variance: 1   # ASSUMED: replace it with your own, one number or a map by sector\n");
        }
        boolean betas = hasFamily.test("beta.");
        return "\nmodel:\n  name: gaussian\n"
                + (betas || table.has("rho")
                        ? ""
                        : "  rho: basel-corporate   # ASSUMED: Basel's asset correlation for corporates; or give a number or a rho column\n")
                + (betas
                        ? "  factor-correlation: 0   # ASSUMED: independent factors; or give a number or a matrix file\n"
                        : "")
                + (!betas && table.has("sector")
                        ? "  factor-correlation: 0.5   # ASSUMED between any two sectors; replace it with your own, or a matrix file\n"
                        : "")
                + (!table.has("pd") && table.has("rating")
                        ? "  # ratings: ratings.csv   # columns rating and pd\n"
                        : "");
    }

    private static String rest(Table table) {
        String groups = table.columns().stream()
                .filter(column -> column.equals("sector") || column.equals("rating") || !KNOWN.contains(column))
                .filter(column -> isGrouping(table.text(column)))
                .limit(3)
                .map(column -> "  - {name: euler, by: " + quoted(column) + "}\n")
                .collect(Collectors.joining());
        return """

                estimator: {name: auto, precision: 0.01, seed: 1}   # exact if that is quick, else simulated to 1%

                measures:
                  - {name: es, level: [0.99, 0.999]}   # expected shortfall; also el, sd, var, ec, tce, spectral

                decompositions:
                  - euler   # each loan's contribution
                """
                + groups
                + "  - {name: hoeffding, share-interactions: true}   # what each factor explains\n\n# stress: {"
                + quoted(someFactor(table))
                + ": -3}   # in standard deviations; if it fixes every factor, drop hoeffding\n";
    }

    private static String someFactor(Table table) {
        return table.columns().stream()
                .filter(column -> column.matches("(?i)(beta|weight)\\..+"))
                .map(column -> column.substring(column.indexOf('.') + 1))
                .findFirst()
                .orElseGet(() -> table.has("sector") ? table.text("sector").get(0) : "ECONOMY");
    }

    /** A few repeated names, and not numbers. */
    private static boolean isGrouping(List<String> cells) {
        List<String> names = cells.stream().distinct().limit(MOST_GROUPS + 1).toList();
        return names.size() > 1
                && names.size() <= MOST_GROUPS
                && names.size() < cells.size()
                && names.stream().anyMatch(name -> name.codePoints().anyMatch(Character::isLetter));
    }

    private static String quoted(String text) {
        return '"' + Text.onTerminal(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }
}
