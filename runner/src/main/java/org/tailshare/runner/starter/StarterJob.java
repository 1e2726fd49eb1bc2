package org.tailshare.runner.starter;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;

/**
 * The job that {@code init} writes, with each assumption marked.
 *
 * @param path the loan file, as the job names it
 */
public record StarterJob(Survey survey, String path) {
    private static final int MOST_GROUPS = 60;
    private static final int MOST_CHOICES = 8;

    /** Returns the job file. */
    public String text() {
        return "# A Tailshare job. Paths are relative to this file, and `tailshare plugins NAME` explains each setting.\n\n"
                + portfolio() + model() + rest();
    }

    /** Returns what the user must settle before the job can run. */
    public List<String> openQuestions() {
        return Stream.of(
                        line(
                                !table().has("ead"),
                                "No column was recognised as ead. Name it under columns: in the job."),
                        line(
                                !table().has("pd"),
                                table().has("rating")
                                        ? "There is no column pd. Give the model a ratings table."
                                        : "No column was recognised as pd. Name it under columns: in the job, or join a table that has it."))
                .filter(question -> !question.isEmpty())
                .map(String::strip)
                .toList();
    }

    private FileTable table() {
        return survey.table();
    }

    private static String line(boolean wanted, String text) {
        return wanted ? text + "\n" : "";
    }

    private String portfolio() {
        FileTable table = table();
        return "portfolio:\n  file: " + quoted(path) + "\n"
                + survey.sheet()
                        .map(sheet -> "  sheet: " + quoted(sheet)
                                + "   # ASSUMED: of all the sheets, this looks most like loans\n")
                        .orElse("")
                + line(
                        table.leftOut().containsKey("totals"),
                        "  totals: skip   # ASSUMED: the rows that look like totals are no loans; else say keep")
                + line(
                        !table.has("id"),
                        "  # ASSUMED: no id column, so loans are named by row number; else add id: HEADER under columns")
                + line(
                        !table.has("obligor"),
                        "  # ASSUMED: each row is a borrower of its own; else add obligor: HEADER under columns")
                + columns()
                + line(
                        !table.has("pd") && !table.has("rating"),
                        "  # join: {file: borrowers.csv, on: HEADER}   # to take pd or rating from another table")
                + "  # where: {HEADER: [VALUE]}   # to keep only some rows\n";
    }

    /** A sure guess is written out. Among several the user chooses, since a wrong one gives wrong figures. */
    private String columns() {
        boolean anySure = survey.guesses().stream().anyMatch(ColumnGuesses.Guess::sure);
        List<String> unguessed = Stream.of("ead", table().has("rating") ? "rating" : "pd")
                .filter(column -> !table().has(column)
                        && survey.guesses().stream()
                                .noneMatch(guess -> guess.column().equals(column)))
                .toList();
        if (survey.guesses().isEmpty() && unguessed.isEmpty()) {
            return "  # columns: {ead: Drawn amount}   # if a header is not recognised\n";
        }
        return line(
                        !unguessed.isEmpty(),
                        "  # The file has: "
                                + Text.onTerminal(table().columns().stream()
                                        .flatMap(column -> table().header(column).stream())
                                        .map(Header::shown)
                                        .collect(Collectors.joining(", "))))
                + (anySure ? "  columns:\n" : "  # columns:\n")
                + survey.guesses().stream()
                        .map(guess -> (guess.sure() ? "    " : "  #   ") + guess.column() + ": "
                                + quoted(guess.headers().get(0)) + "   # "
                                + (guess.sure() ? "ASSUMED from its header" : "PROPOSED")
                                + guess.headers().stream()
                                        .skip(1)
                                        .limit(MOST_CHOICES)
                                        .map(header -> " or " + quoted(header))
                                        .collect(Collectors.joining())
                                + "\n")
                        .collect(Collectors.joining())
                + unguessed.stream()
                        .map(column -> "  #   " + column + ": HEADER\n")
                        .collect(Collectors.joining());
    }

    private boolean hasFamily(String prefix) {
        return table().columns().stream()
                .anyMatch(column -> column.toLowerCase(Locale.ROOT).startsWith(prefix));
    }

    private String model() {
        FileTable table = table();
        boolean betas = hasFamily("beta.");
        String head = hasFamily("weight.") || (table.has("pd_sd") && !table.has("rho") && !betas)
                ? "  name: creditriskplus\n"
                        + line(
                                !table.has("pd_sd"),
                                "  sector-variance: 1   # ASSUMED: replace it with your own, one number or a map by sector")
                : "  name: gaussian\n"
                        + line(
                                !betas && !table.has("rho"),
                                "  rho: basel-corporate   # ASSUMED: Basel's asset correlation for corporates; or give a number or a rho column")
                        + line(
                                betas,
                                "  factor-correlation: 0   # ASSUMED: independent factors; or give a number or a matrix file")
                        + line(
                                !betas && table.has("sector"),
                                "  factor-correlation: 0.5   # ASSUMED between any two sectors; replace it with your own, or a matrix file");
        return "\nmodel:\n" + head
                + line(!table.has("pd") && table.has("rating"), "  # ratings: ratings.csv   # columns rating and pd")
                + line(
                        !table.has("lgd") && !table.has("recovery"),
                        "  # lgd: 0.45   # ASSUMED until you give one: every default loses the whole exposure")
                + line(
                        table.has("undrawn"),
                        "  # ccf: 0.75   # ASSUMED until you give one: undrawn amounts do not count");
    }

    private String rest() {
        String groups = table().columns().stream()
                .filter(column -> column.equals("sector") || column.equals("rating") || !Survey.KNOWN.contains(column))
                .filter(column -> table().header(column)
                        .map(table()::text)
                        .filter(StarterJob::isGrouping)
                        .isPresent())
                .limit(3)
                .map(column -> "  - {name: euler, by: " + quoted(column) + "}\n")
                .collect(Collectors.joining());
        return """

                estimator: {name: auto, precision: 0.01, seed: 1}   # exact if that is quick, else simulated to 1%

                measures:   # also sd, var, tce and spectral
                  - el   # expected loss
                  - {name: ec, level: 0.999, allocate: es}   # capital: VaR less expected loss, shared out as ES is
                  - {name: es, level: [0.99, 0.999]}   # expected shortfall

                decompositions:
                  - euler   # each loan's contribution
                """
                + groups
                + "  - {name: hoeffding, share-interactions: true}   # what each factor explains\n\n# stress: {"
                + quoted(someFactor())
                + ": -3}   # in standard deviations; if it fixes every factor, drop hoeffding\n";
    }

    private String someFactor() {
        return table().columns().stream()
                .filter(column -> column.matches("(?i)(beta|weight)\\..+"))
                .map(column -> column.substring(column.indexOf('.') + 1))
                .findFirst()
                .orElseGet(() -> table().header("sector")
                        .map(header -> table().text(header).get(0))
                        .orElse("ECONOMY"));
    }

    /** A few repeated names, and not numbers. */
    private static boolean isGrouping(List<String> cells) {
        List<String> names = cells.stream().distinct().limit(MOST_GROUPS + 1).toList();
        return names.size() > 1
                && names.size() <= MOST_GROUPS
                && names.size() < cells.size()
                && names.stream().anyMatch(name -> name.codePoints().anyMatch(Character::isLetter));
    }

    /** YAML reads the escapes that a terminal is shown. */
    private static String quoted(String text) {
        return '"' + Text.onTerminal(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }
}
