package org.tailshare.runner.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Doubt;
import org.tailshare.runner.job.Assumption;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.pipeline.Pipeline;
import org.tailshare.runner.plan.Attempt;
import org.tailshare.runner.plan.JobLines;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;

/** The job that {@code init} writes. It answers each doubt of a run with a line, marked as assumed, unless only the user can. */
public final class StarterJob {
    private static final int MOST_GROUPS = 60;
    private static final int MOST_CHOICES = 8;
    private static final String ASSUMED = Assumption.MARK + ": ";

    private final FileTable table;
    private final JobText portfolio = new JobText();
    private final JobText model = new JobText();
    private final List<String> questions = new ArrayList<>();

    /**
     * Drafts the job, and plans it until no doubt is left that a line can settle.
     *
     * @param path the loan file, as the job names it
     * @param job where the job is to lie
     */
    public StarterJob(Survey survey, String path, Path job, Pipeline pipeline) {
        table = survey.table();
        draftPortfolio(survey, path);
        draftModel();
        Attempt attempt;
        do {
            attempt = pipeline.attempt(Document.draft(text(), job));
        } while (assume(attempt));
        for (Doubt doubt : attempt.doubts()) {
            Doubt.Answer first = doubt.answers().get(0);
            if (first.value().isPresent()) {
                section(first, attempt).propose(first.key(), first.value().get(), "NEEDED: " + doubt.cause());
            }
            questions.add(doubt.fault().toString());
        }
    }

    /** Returns whether some doubt had a likeliest answer that was not yet taken. */
    private boolean assume(Attempt attempt) {
        boolean any = false;
        for (Doubt doubt : attempt.doubts()) {
            Doubt.Answer first = doubt.answers().get(0);
            JobText section = section(first, attempt);
            if (first.isComplete() && !section.has(first.key(), first.value().orElseThrow())) {
                section.set(first.key(), first.value().orElseThrow(), ASSUMED + doubt.cause() + otherwise(doubt));
                any = true;
            }
        }
        return any;
    }

    private static String otherwise(Doubt doubt) {
        return new Doubt("", "", doubt.answers().subList(1, doubt.answers().size()))
                .fault(answer -> answer.instruction() + " instead")
                .message();
    }

    private JobText section(Doubt.Answer answer, Attempt attempt) {
        return attempt.lines()
                        .owner(answer)
                        .filter(owner -> owner.keys().get(0).equals("model"))
                        .isPresent()
                ? model
                : portfolio;
    }

    /** Returns the job file. */
    public String text() {
        boolean standAlone = !table.has("obligor") && !portfolio.has("columns", Map.of("obligor", ""));
        return """
                # A Tailshare job. Paths are relative to this file, and `tailshare plugins NAME` explains each setting.
                # The results repeat each line that is marked as assumed. Once you have confirmed one, delete its comment.

                portfolio:
                """
                + portfolio.text()
                + (standAlone
                        ? "  # " + ASSUMED
                                + "each row is a borrower of its own. Else name the column obligor under columns.\n"
                        : "")
                + "\nmodel:\n"
                + model.text()
                + rest();
    }

    /** Returns what the user must settle before the job can run. */
    public List<String> openQuestions() {
        return List.copyOf(questions);
    }

    /** A sure guess is written out. Among several the user chooses, since a wrong one gives wrong figures. */
    private void draftPortfolio(Survey survey, String path) {
        portfolio.set("file", path, "");
        survey.sheet()
                .ifPresent(sheet -> portfolio.set(
                        "sheet", sheet, ASSUMED + "this sheet looks most like loans, and no other is read."));
        for (ColumnGuesses.Guess guess : survey.guesses()) {
            Map<String, String> column = Map.of(guess.column(), guess.headers().get(0));
            String others = guess.headers().stream()
                    .skip(1)
                    .limit(MOST_CHOICES)
                    .map(header -> " or " + JobLines.yaml(header))
                    .collect(Collectors.joining());
            if (guess.sure()) {
                portfolio.set("columns", column, ASSUMED + "from its header" + others);
            } else {
                portfolio.propose("columns", column, "PROPOSED" + others);
            }
        }
        String headers = table.columns().stream()
                .flatMap(column -> table.header(column).stream())
                .map(Header::shown)
                .collect(Collectors.joining(", "));
        Stream.of("ead", table.has("rating") ? "rating" : "pd")
                .filter(column -> !table.has(column)
                        && survey.guesses().stream()
                                .noneMatch(guess -> guess.column().equals(column)))
                .forEach(column -> portfolio.propose("columns", Map.of(column, "HEADER"), "one of: " + headers));
        if (!table.has("ead")) {
            questions.add("No column was recognised as ead. Name it under columns: in the job.");
        }
        if (!table.has("pd") && !table.has("rating")) {
            portfolio.propose(
                    "join",
                    new TreeMap<>(Map.of("file", "borrowers.csv", "on", "HEADER")),
                    "to take pd or rating from another table");
            questions.add(
                    "No column was recognised as pd. Name it under columns: in the job, or join a table that has it.");
        }
        portfolio.propose("where", Map.of("HEADER", List.of("VALUE")), "to keep only some rows");
    }

    private void draftModel() {
        boolean betas = hasFamily("beta.");
        if (hasFamily("weight.") || (table.has("pd_sd") && !table.has("rho") && !betas)) {
            model.set("name", "creditriskplus", "");
            if (!table.has("pd_sd")) {
                model.set("sector-variance", 1, ASSUMED + "replace it with your own, one number or a map by sector");
            }
        } else {
            model.set("name", "gaussian", "");
            if (betas) {
                model.set("factor-correlation", 0, ASSUMED + "independent factors; or give a number or a matrix file");
            } else if (!table.has("rho")) {
                model.set(
                        "rho",
                        "basel-corporate",
                        ASSUMED + "Basel's asset correlation for corporates; or give a number or a rho column");
            }
        }
        if (!table.has("pd") && table.has("rating")) {
            model.propose("ratings", "ratings.csv", "NEEDED: a table with the columns rating and pd");
            questions.add("There is no column pd. Give the model a ratings table.");
        }
    }

    private boolean hasFamily(String prefix) {
        return table.columns().stream()
                .anyMatch(column -> column.toLowerCase(Locale.ROOT).startsWith(prefix));
    }

    private String rest() {
        String groups = table.columns().stream()
                .filter(column -> column.equals("sector") || column.equals("rating") || !Survey.KNOWN.contains(column))
                .filter(column -> table.header(column)
                        .map(table::text)
                        .filter(StarterJob::isGrouping)
                        .isPresent())
                .limit(3)
                .map(column -> "  - {name: euler, by: " + JobLines.yaml(column) + "}\n")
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
                + JobLines.yaml(someFactor())
                + ": -3}   # in standard deviations; if it fixes every factor, drop hoeffding\n";
    }

    private String someFactor() {
        return table.columns().stream()
                .filter(column -> column.matches("(?i)(beta|weight)\\..+"))
                .map(column -> column.substring(column.indexOf('.') + 1))
                .findFirst()
                .orElseGet(() -> table.header("sector")
                        .map(header -> table.text(header).get(0))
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
}
