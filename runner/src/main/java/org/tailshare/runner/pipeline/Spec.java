package org.tailshare.runner.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Portfolio;
import org.tailshare.runner.table.SourceFile;

/**
 * A job whose names and settings have all been checked.
 *
 * @param files the job file and every table file
 * @param tables the tables that came from files
 */
public record Spec(
        Portfolio portfolio,
        Step model,
        Step estimator,
        List<Step> measures,
        List<Step> decompositions,
        List<SourceFile> files,
        List<FileTable> tables) {
    /** Returns every plugin that the job uses. */
    public List<Step> steps() {
        return Stream.of(List.of(model, estimator), measures, decompositions)
                .flatMap(List::stream)
                .toList();
    }
}
