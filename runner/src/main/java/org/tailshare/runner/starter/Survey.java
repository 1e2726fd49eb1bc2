package org.tailshare.runner.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.InputException;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Purpose;

/**
 * What a loan file seems to hold, before any job says so.
 *
 * @param table read with the guesses that are sure
 * @param sheet the sheet that looks most like loans, if there are several
 */
public record Survey(FileTable table, Optional<String> sheet, List<ColumnGuesses.Guess> guesses) {
    static final List<String> KNOWN = List.of(
            "id",
            "obligor",
            "ead",
            "undrawn",
            "lgd",
            "recovery",
            "lgd_sd",
            "pd",
            "pd_sd",
            "rating",
            "count",
            "rho",
            "sector",
            "income");

    /** Reads a file. */
    public static Survey of(Path file) {
        List<String> sheets = FileTable.sheets(file);
        List<Survey> readable = new ArrayList<>();
        for (String sheet : sheets.size() > 1 ? sheets : List.<String>of()) {
            try {
                readable.add(of(file, Optional.of(sheet)));
            } catch (InputException noTable) {
                // A cover or a page of notes. If all are, the first one's fault is reported.
            }
        }
        return readable.stream()
                .max(Comparator.comparingInt(Survey::likeness)
                        .thenComparingInt(survey -> survey.table().rows()))
                .orElseGet(() -> of(file, Optional.empty()));
    }

    private static Survey of(Path file, Optional<String> sheet) {
        Map<String, Object> options = new HashMap<>();
        sheet.ifPresent(name -> options.put("sheet", name));
        FileTable table = FileTable.open(file, options, Purpose.positions(KNOWN));
        List<ColumnGuesses.Guess> guesses = ColumnGuesses.of(table, KNOWN);
        Map<String, String> sure = guesses.stream()
                .filter(ColumnGuesses.Guess::sure)
                .collect(Collectors.toMap(
                        ColumnGuesses.Guess::column, guess -> guess.headers().get(0)));
        options.put("columns", sure);
        Survey survey = new Survey(
                sure.isEmpty() ? table : FileTable.open(file, options, Purpose.positions(KNOWN)), sheet, guesses);
        survey.table().leftOut();
        return survey;
    }

    /** Loans have an exposure above all, and then a credit quality. */
    private int likeness() {
        int exposure = table.has("ead")
                ? 6
                : guesses.stream().anyMatch(guess -> guess.column().equals("ead")) ? 4 : 0;
        return exposure
                + (table.has("pd") || table.has("rating") ? 3 : 0)
                + (int) Stream.of("id", "obligor", "lgd").filter(table::has).count();
    }
}
