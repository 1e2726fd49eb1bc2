package org.tailshare.runner.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.tailshare.api.InputException;
import org.tailshare.api.Workers;
import org.tailshare.runner.pipeline.Outcome;
import org.tailshare.runner.plan.Spec;

/** Writes the result files all together or not at all. */
public final class ResultFiles {
    /** Writes one file's content, and leaves the stream open. */
    @FunctionalInterface
    interface Content {
        void write(Outcome outcome, OutputStream out) throws IOException;
    }

    private static final String PLAN = "plan.csv";

    private final OutputFolder folder;
    private final Map<String, Content> files = new LinkedHashMap<>();

    /**
     * Makes sure, before any computing, that the results can go to a folder without touching any file but this job's earlier results.
     *
     * @param withPlan whether the book is optimised, so that its plan is written whatever the outputs
     * @throws InputException if they cannot
     */
    public ResultFiles(Path folder, Spec spec, boolean withPlan) throws IOException {
        files.put(
                PLAN, (outcome, out) -> new PlanView(outcome, outcome.optimum().orElseThrow()).writeCsv(out));
        files.put("measures.csv", CsvFiles::measures);
        files.put("contributions.csv", CsvFiles::contributions);
        files.put("details.csv", CsvFiles::details);
        files.put("results.json", JsonFile::write);
        files.put("report.html", ReportFile::write);
        files.put("results.xlsx", WorkbookFile::write);
        Predicate<String> unwanted = name -> name.equals(PLAN)
                ? !withPlan
                : spec.options().names(Spec.OUTPUTS).stream().noneMatch(name::endsWith);
        files.keySet().removeIf(unwanted);
        this.folder = new OutputFolder(folder, "run", spec.jobFile(), spec.files(), files.keySet());
    }

    /** Returns the names of the files. */
    public Set<String> names() {
        return files.keySet();
    }

    /** Writes the files aside and side by side, and only then moves them all into place. */
    public void write(Outcome outcome, Workers workers) throws IOException {
        folder.write(staging -> {
            List<String> names = List.copyOf(files.keySet());
            try {
                workers.sum("Writing", names.size(), task -> {
                    String name = names.get(names.size() - 1 - task); // The workbook takes longest, so it goes first.
                    try {
                        staging.write(
                                name,
                                out -> Objects.requireNonNull(files.get(name)).write(outcome, out));
                    } catch (IOException failed) {
                        throw new UncheckedIOException(failed);
                    }
                    return new double[0];
                });
            } catch (UncheckedIOException failed) {
                throw Objects.requireNonNull(failed.getCause());
            }
        });
    }
}
